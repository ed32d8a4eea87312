package org.beambench.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.beambench.Weights;
import org.beambench.compute.Failures;
import org.beambench.compute.Task;
import org.beambench.compute.Toolbox;
import org.beambench.compute.Worker;
import org.beambench.config.Job;
import org.beambench.plan.Costs;
import org.beambench.plan.Progress;
import org.beambench.plan.TaskExecutor;
import org.beambench.plan.Tasks;
import org.beambench.run.Results;
import org.beambench.run.Run;
import org.beambench.run.WeightsFile;
import org.jspecify.annotations.Nullable;

/** Computes jobs from their configuration alone, each once. Models are trained anew, and nothing is logged. */
final class Recomputation {
    private final List<Run> runs;
    private final TaskExecutor executor;
    private final Costs costs;
    private final Progress progress;
    private final Map<Job, CompletableFuture<Results>> results = new HashMap<>();

    /**
     * Returns when all the runs' jobs have ended, well or not.
     *
     * @param purpose what the progress line says before their number
     */
    Recomputation(String purpose, List<Run> runs, Toolbox tools, int threads, Progress progress) {
        this.runs = runs;
        this.executor = TaskExecutor.local(new Worker(tools), threads);
        this.costs = new Costs(tools);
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
                    .orElseGet(() -> submit(job, null))
                    .thenApply(done -> {
                        progress.advance(costs.work(job));
                        return done;
                    });
            results.put(job, known);
        }
        return known;
    }

    private CompletableFuture<Results> submit(Job job, @Nullable Weights weights) {
        List<CompletableFuture<Task.Result>> parts = Tasks.split(job, weights).stream()
                .map(task -> executor.submit(task, Task.Listener.NONE))
                .toList();
        return CompletableFuture.allOf(parts.toArray(CompletableFuture<?>[]::new))
                .thenApply(done -> Tasks.join(
                        job, parts.stream().map(CompletableFuture::join).toList()));
    }

    static Weights weights(Results model) {
        return WeightsFile.read(Objects.requireNonNull(model.artifacts().get(WeightsFile.FILE)));
    }
}
