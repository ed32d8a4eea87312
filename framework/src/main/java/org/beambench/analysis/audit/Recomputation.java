package org.beambench.analysis.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.beambench.Weights;
import org.beambench.engine.compute.Failures;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.compute.WorkItem;
import org.beambench.engine.compute.Worker;
import org.beambench.engine.plan.Costs;
import org.beambench.engine.plan.Progress;
import org.beambench.engine.plan.WorkExecutor;
import org.beambench.engine.plan.WorkItems;
import org.beambench.record.job.Job;
import org.beambench.record.run.Results;
import org.beambench.record.run.Run;
import org.beambench.record.run.WeightsFile;
import org.beambench.record.store.RunStore;
import org.jspecify.annotations.Nullable;

/**
 * Computes jobs from their configuration alone, each once. Models are trained anew, unless a job names a logged one,
 * and nothing is logged.
 */
final class Recomputation {
    private final List<Run> runs;
    private final WorkExecutor executor;
    private final RunStore store;
    private final Resources resources;
    private final Costs costs;
    private final Progress progress;
    private final Map<Job, CompletableFuture<Results>> results = new HashMap<>();

    /**
     * Returns when all the runs' jobs have ended, well or not.
     *
     * @param purpose what the progress line says before their number
     */
    Recomputation(String purpose, List<Run> runs, RunStore store, Resources resources, int threads, Progress progress) {
        this.runs = runs;
        this.store = store;
        this.resources = resources;
        this.executor = WorkExecutor.local(new Worker(resources), threads);
        this.costs = new Costs(resources);
        this.progress = progress;
        List<Job> jobs = runs.stream()
                .map(run -> Objects.requireNonNull(run.job()))
                .distinct()
                .sorted(costs.order())
                .toList();
        progress.phase(
                purpose + " " + runs.size() + " runs",
                jobs.stream().mapToLong(costs::work).sum());
        try (executor) {
            CompletableFuture.allOf(jobs.stream().map(this::compute).toArray(CompletableFuture<?>[]::new))
                    .handle((done, failure) -> true)
                    .join();
        }
        progress.done();
    }

    /** What a run's job gives now, unless it fails. */
    Optional<Results> of(Run run) {
        return compute(Objects.requireNonNull(run.job()))
                .handle((done, failure) -> Optional.ofNullable(done))
                .join();
    }

    /** The results of all the runs that did not fail. */
    Map<Run, Results> all() {
        Map<Run, Results> all = new HashMap<>();
        runs.forEach(run -> of(run).ifPresent(fresh -> all.put(run, fresh)));
        return all;
    }

    /** Why it fails. */
    String failure(Run run) {
        return compute(Objects.requireNonNull(run.job()))
                .handle((done, failure) -> Failures.describe(Objects.requireNonNullElse(failure.getCause(), failure)))
                .join();
    }

    private CompletableFuture<Results> compute(Job job) {
        CompletableFuture<Results> known = results.get(job);
        if (known == null) {
            known = job.prerequisite()
                    .map(training -> compute(training).thenCompose(model -> submit(job, weights(model))))
                    .orElseGet(() -> submit(
                            job,
                            job.loggedModel()
                                    .map(store::find)
                                    .map(store.artifacts()::weights)
                                    .orElse(null)))
                    .thenApply(done -> {
                        progress.advance(costs.work(job));
                        return done;
                    });
            results.put(job, known);
        }
        return known;
    }

    private CompletableFuture<Results> submit(Job job, @Nullable Weights weights) {
        List<CompletableFuture<WorkItem.Result>> parts = WorkItems.split(job, weights, resources).stream()
                .map(item -> executor.submit(item, WorkItem.Listener.NONE))
                .toList();
        return CompletableFuture.allOf(parts.toArray(CompletableFuture<?>[]::new))
                .thenApply(done -> WorkItems.join(
                        job, parts.stream().map(CompletableFuture::join).toList()));
    }

    static Weights weights(Results model) {
        return WeightsFile.read(Objects.requireNonNull(model.artifacts().get(WeightsFile.FILE)));
    }
}
