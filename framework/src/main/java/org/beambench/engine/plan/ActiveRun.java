package org.beambench.engine.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.beambench.engine.compute.Failures;
import org.beambench.engine.compute.WorkItem;
import org.beambench.record.job.Job;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Results;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.record.store.StoreException;
import org.beambench.support.text.LocalPaths;
import org.beambench.trial.DeclinedException;
import org.jspecify.annotations.Nullable;

/** One planned job on its way into the store. It is logged as running from when its first work item starts. */
final class ActiveRun implements WorkItem.Listener {
    private static final long FLUSH_NANOS = 1_000_000_000;

    private final Plan.Step step;
    private final Supplier<Run> beginning;
    private final FinalCheck check;
    private final RunStore store;
    private final Progress progress;
    private final long work;
    private final List<Metric> unlogged = new ArrayList<>();
    private @Nullable Run run;
    private long workDone;

    private long lastFlush = System.nanoTime();

    ActiveRun(Plan.Step step, long work, Supplier<Run> beginning, FinalCheck check, RunStore store, Progress progress) {
        this.step = step;
        this.beginning = beginning;
        this.check = check;
        this.store = store;
        this.progress = progress;
        this.work = work;
    }

    Job job() {
        return step.job();
    }

    synchronized Run run() {
        if (run == null) {
            Run begun = beginning.get();
            store.begin(begun);
            run = begun;
        }
        return run;
    }

    @Override
    public void started() {
        if (run().status() != Run.Status.RUNNING) {
            throw new CancellationException("another of this run's tasks failed");
        }
    }

    @Override
    public synchronized void logged(Metric point, double share) {
        unlogged.add(point);
        if (System.nanoTime() - lastFlush > FLUSH_NANOS) {
            flush();
        }
        advance((long) (share * work) - workDone);
    }

    private void flush() {
        store.append(run(), unlogged);
        unlogged.clear();
        lastFlush = System.nanoTime();
    }

    synchronized void itemDone(int of) {
        advance(work / of);
    }

    private void advance(long amount) {
        long bounded = Math.max(0, Math.min(amount, work - workDone));
        workDone += bounded;
        progress.advance(bounded);
    }

    /** Logs the results of all work items. If they cannot be logged, such as weights with NaN, the run fails. */
    synchronized Run finish(List<WorkItem.Result> parts, Map<String, String> notes) {
        Results results;
        try {
            results = WorkItems.join(step.job(), parts);
            results.notes().putAll(notes);
            check.apply(results);
        } catch (RuntimeException e) {
            return fail(e);
        }
        flush();
        advance(work);
        run = store.finish(run(), results);
        return run;
    }

    /** Fails the run, unless it has ended. A fault of the store is no fault of the run, and ends the whole command. */
    synchronized Run fail(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        if (cause instanceof StoreException fault) {
            throw fault;
        }
        if (run().status() == Run.Status.RUNNING) {
            cause = check.explain(cause);
            flush();
            advance(work);
            Optional<String> declined = DeclinedException.behind(cause);
            run = store.stop(
                    run(),
                    declined.isPresent() ? Run.Status.DECLINED : Run.Status.FAILED,
                    LocalPaths.strip(declined.orElse(Failures.describe(cause))));
            if (declined.isPresent()) {
                progress.warn(run.name() + " declines: " + declined.get());
            } else {
                progress.failed(run, cause);
            }
        }
        return run();
    }
}
