package org.beambench.engine.plan;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongSupplier;
import org.beambench.engine.compute.WorkItem;
import org.beambench.engine.compute.Worker;
import org.beambench.record.job.Job;
import org.beambench.record.run.Notes;
import org.beambench.record.run.Run;

/**
 * Times designs on the calling thread, when nothing else of ours runs. Jobs take turns, a few channels at a time, so
 * that a machine whose speed drifts treats all series alike.
 */
final class TimingPass {
    private static final long MAX_WARM_UP_NANOS = 5_000_000_000L;
    private static final long WARM_UP_ROUND_NANOS = 250_000_000;

    private final String id = UUID.randomUUID().toString().substring(0, 8);
    private final Worker worker;
    private final Map<ActiveRun, List<WorkItem>> items = new LinkedHashMap<>();

    TimingPass(Worker worker) {
        this.worker = worker;
    }

    void add(ActiveRun run, List<WorkItem> own) {
        items.put(run, own);
    }

    /** Ends every run that was added. */
    void run() {
        if (items.isEmpty()) {
            return;
        }
        items.keySet().forEach(ActiveRun::run);
        System.gc();
        warmUp();
        Map<ActiveRun, List<WorkItem.Result>> results = new HashMap<>();
        int turns = items.values().stream().mapToInt(List::size).max().orElse(0);
        for (int turn = 0; turn < turns; turn++) {
            for (Map.Entry<ActiveRun, List<WorkItem>> entry : items.entrySet()) {
                ActiveRun run = entry.getKey();
                if (turn < entry.getValue().size()) {
                    attempt(run, entry.getValue().get(turn))
                            .ifPresent(result -> results.computeIfAbsent(run, key -> new ArrayList<>())
                                    .add(result));
                    run.itemDone(entry.getValue().size());
                }
            }
        }
        items.keySet().stream()
                .filter(run -> run.run().status() == Run.Status.RUNNING)
                .forEach(run -> run.finish(Objects.requireNonNull(results.get(run)), Map.of(Notes.PASS, id)));
    }

    /** Runs every job in rounds, until the JIT compiler has worked for less than 5% of one. */
    private void warmUp() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        LongSupplier compileMillis = () -> compiler == null ? 0 : compiler.getTotalCompilationTime();
        long start = System.nanoTime();
        boolean settled = false;
        while (!settled && System.nanoTime() - start < MAX_WARM_UP_NANOS) {
            long roundStart = System.nanoTime();
            long compiled = compileMillis.getAsLong();
            items.forEach((run, list) -> {
                WorkItem first = list.get(0);
                long until = System.nanoTime() + WARM_UP_ROUND_NANOS / items.size();
                boolean alive;
                do {
                    alive = attempt(run, new WorkItem(forWarmUp(first.job()), 0, 1, first.weights()))
                            .isPresent();
                } while (alive && System.nanoTime() < until);
            });
            settled = (compileMillis.getAsLong() - compiled) * 1e6 < 0.05 * (System.nanoTime() - roundStart);
        }
    }

    /** A script's timed worker must not meet a channel twice, so our own code is warmed up with its other workers. */
    private static Job forWarmUp(Job job) {
        return job.usersScript().isPresent() ? new Job.Evaluation(job.trial().orElseThrow(), null) : job;
    }

    private Optional<WorkItem.Result> attempt(ActiveRun run, WorkItem item) {
        try {
            return Optional.of(worker.run(item, run));
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            run.fail(e);
            return Optional.empty();
        }
    }
}
