package org.beambench.engine.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.beambench.Weights;
import org.beambench.engine.compute.WorkItem;
import org.beambench.engine.compute.Worker;
import org.beambench.engine.fingerprint.Code;
import org.beambench.record.experiment.Spec;
import org.beambench.record.job.Job;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.support.stats.Estimate;
import org.beambench.trial.DeclinedException;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a plan: first all that can share the cores, longest first; then the winners of any tuning; then the
 * timing pass.
 */
public final class Runner {
    /**
     * How a plan went.
     *
     * @param computed how many runs finished
     * @param reused how many were in the store
     * @param failed those that failed
     */
    public record Summary(int computed, int reused, List<Run> failed) {}

    private final Plan plan;
    private final RunStore store;
    private final Code code;
    private final Costs costs;
    private final Progress progress;
    private final ExperimentLog experiments;
    private final Map<Job, CompletableFuture<Run>> runs = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Map<String, Weights> weights = new ConcurrentHashMap<>();
    private final CompletableFuture<Void> broken = new CompletableFuture<>();

    private final boolean force;
    private int started;

    /**
     * Prepares to run.
     *
     * @param force whether the winners of a tuning are computed even if the store has them
     */
    public Runner(Plan plan, boolean force, RunStore store, Code code, Progress progress) {
        this.force = force;
        this.plan = plan;
        this.store = store;
        this.code = code;
        this.progress = progress;
        this.experiments = new ExperimentLog(store);
        this.costs = new Costs(code.resources());
    }

    /**
     * Runs the plan. A run that fails does not stop the others.
     *
     * @param alone runs the timing pass, having stopped whatever else this process does in the background
     */
    public Summary run(WorkExecutor executor, Worker worker, Consumer<Runnable> alone) {
        Plan last;
        try {
            compute(open(plan, false), executor);
            last = withWinners();
            compute(open(last, false), executor);
            List<Plan.Step> timings = open(last, true);
            if (!timings.isEmpty()) {
                alone.accept(() -> time(timings, worker));
            }
        } finally {
            progress.done();
        }
        last.specs().forEach(spec -> experiments.finish(spec, job -> runOf(job).join()));
        List<Run> stopped = runs.values().stream()
                .map(CompletableFuture::join)
                .filter(run -> !run.finished())
                .toList();
        // To decline is no failure, unless nothing at all was left to run.
        List<Run> failed = stopped.stream()
                .filter(run -> run.status() != Run.Status.DECLINED || stopped.size() == runs.size())
                .toList();
        return new Summary(started - stopped.size(), runs.size() - started, failed);
    }

    /** Takes over the runs that a plan reuses, and returns its steps that remain, with their experiments begun. */
    private List<Plan.Step> open(Plan stage, boolean timed) {
        List<Plan.Step> steps = stage.steps().stream()
                .filter(step -> step.job().timed() == timed && !runs.containsKey(step.job()))
                .toList();
        steps.stream()
                .filter(step -> step.reused() != null)
                .forEach(step -> runs.put(step.job(), CompletableFuture.completedFuture(step.reused())));
        List<Plan.Step> pending =
                steps.stream().filter(step -> step.reused() == null).toList();
        stage.specs().stream()
                .filter(spec -> pending.stream()
                        .anyMatch(step ->
                                step.experiment().equals(spec.experiment().id())))
                .forEach(experiments::begin);
        started += pending.size();
        return pending;
    }

    private Plan withWinners() {
        LoggedRuns logged = new LoggedRuns(store);
        Set<String> warnings = new LinkedHashSet<>();
        List<Spec> decided = plan.specs().stream()
                .map(spec -> spec.with(spec.experiment().decided((candidate, quantity) -> {
                    Run run = runOf(candidate.validation()).join();
                    Optional<Estimate> mean = logged.mean(run, quantity);
                    if (run.finished() && mean.isEmpty()) {
                        warnings.add("in " + spec.experiment().id() + ", candidates that have no value for "
                                + quantity.key() + " cannot win their tuning");
                    }
                    return mean;
                })))
                .toList();
        warnings.forEach(progress::warn);
        if (decided.equals(plan.specs())) {
            return plan;
        }
        return force
                ? Plan.of(decided, code, key -> List.of())
                : new ReusableRuns(store, code, progress::warn).plan(finished -> Plan.of(decided, code, finished));
    }

    private void compute(List<Plan.Step> steps, WorkExecutor executor) {
        if (steps.isEmpty()) {
            return;
        }
        progress.phase(
                "Computing " + steps.size() + " runs",
                steps.stream().mapToLong(step -> costs.work(step.job())).sum());
        List<Plan.Step> ordered = steps.stream()
                .sorted(Comparator.comparing(Plan.Step::job, costs.order()))
                .toList();
        for (List<Plan.Step> wave : Waves.of(ordered, code.resources())) {
            CompletableFuture<List<CompletableFuture<Run>>> begun = CompletableFuture.allOf(
                            wave.stream().map(this::modelOf).toArray(CompletableFuture<?>[]::new))
                    .thenApply(trained -> submit(wave, executor));
            for (int i = 0; i < wave.size(); i++) {
                int index = i;
                runs.put(
                        wave.get(i).job(),
                        begun.thenCompose(all -> all.get(index)).whenComplete((ended, fault) -> {
                            if (fault != null) {
                                broken.completeExceptionally(fault);
                            }
                        }));
            }
        }
        try {
            CompletableFuture.anyOf(
                            broken, CompletableFuture.allOf(runs.values().toArray(CompletableFuture<?>[]::new)))
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Submits a wave whose models are there, and returns its runs in its order. */
    private List<CompletableFuture<Run>> submit(List<Plan.Step> wave, WorkExecutor executor) {
        List<ActiveRun> all = new ArrayList<>();
        Map<ActiveRun, List<WorkItem>> items = new LinkedHashMap<>();
        for (Plan.Step step : wave) {
            Optional<Run> model = modelOf(step).join();
            ActiveRun run = activate(step, model);
            all.add(run);
            if (!failsWithItsModel(run, model)) {
                items.put(
                        run,
                        wave.size() == 1
                                ? WorkItems.split(step.job(), weightsOf(model), code.resources())
                                : WorkItems.split(step.job(), weightsOf(model), Waves.bundleSize(step.job())));
            }
        }
        List<ActiveRun> live = List.copyOf(items.keySet());
        List<List<CompletableFuture<WorkItem.Result>>> bundles = IntStream.range(
                        0, items.values().stream().mapToInt(List::size).max().orElse(0))
                .mapToObj(turn ->
                        items.values().stream().map(own -> own.get(turn)).toList())
                .map(bundle -> wave.size() == 1
                        ? List.of(executor.submit(bundle.get(0), live.get(0)))
                        : executor.submit(bundle, live))
                .toList();
        return all.stream()
                .map(run -> live.contains(run)
                        ? ended(
                                run,
                                bundles.stream()
                                        .map(bundle -> bundle.get(live.indexOf(run)))
                                        .toList())
                        : CompletableFuture.completedFuture(run.run()))
                .toList();
    }

    private static CompletableFuture<Run> ended(ActiveRun run, List<CompletableFuture<WorkItem.Result>> items) {
        List<CompletableFuture<WorkItem.Result>> parts = items.stream()
                .map(item -> item.whenComplete((result, failure) -> {
                    if (failure == null) {
                        run.itemDone(items.size());
                    } else {
                        run.fail(failure);
                    }
                }))
                .toList();
        return CompletableFuture.allOf(parts.toArray(CompletableFuture<?>[]::new))
                .handle((done, failure) -> failure == null
                        ? run.finish(parts.stream().map(CompletableFuture::join).toList(), Map.of())
                        : run.fail(failure));
    }

    private void time(List<Plan.Step> steps, Worker worker) {
        progress.phase(
                "Timing " + steps.size() + " runs",
                steps.stream().mapToLong(step -> costs.work(step.job())).sum());
        TimingPass pass = new TimingPass(worker);
        List<ActiveRun> active = new ArrayList<>();
        for (Plan.Step step : steps) {
            Optional<Run> model = modelOf(step).join();
            ActiveRun run = activate(step, model);
            active.add(run);
            if (!failsWithItsModel(run, model)) {
                pass.add(run, WorkItems.split(step.job(), weightsOf(model), code.resources()));
            }
        }
        pass.run();
        active.forEach(run -> runs.put(run.job(), CompletableFuture.completedFuture(run.run())));
    }

    private ActiveRun activate(Plan.Step step, Optional<Run> model) {
        Supplier<Run> beginning = () -> {
            Run run = Run.begin(
                    step.name(),
                    step.experiment(),
                    experiments.attemptOf(step.experiment()),
                    step.key(),
                    step.job(),
                    code.provenance(step.job()),
                    model.map(Run::id).orElse(null));
            step.job().scripts().stream()
                    .findFirst()
                    .ifPresent(script -> store.inputLocations()
                            .rememberScript(run, code.resources().scripts().entry(script)));
            return run;
        };
        FinalCheck check = new FinalCheck(step.job(), () -> weightsOf(model), code.resources());
        return new ActiveRun(step, costs.work(step.job()), beginning, check, store, progress);
    }

    private static boolean failsWithItsModel(ActiveRun run, Optional<Run> model) {
        Optional<Run> failed = model.filter(training -> !training.finished());
        failed.ifPresent(training -> run.fail(
                training.status() == Run.Status.DECLINED
                        ? new DeclinedException(training.briefError())
                        : new IllegalStateException("its model, run " + training.id() + ", failed to train")));
        return failed.isPresent();
    }

    private CompletableFuture<Optional<Run>> modelOf(Plan.Step step) {
        return step.job()
                .prerequisite()
                .map(training -> runOf(training).thenApply(Optional::of))
                .orElseGet(() -> CompletableFuture.completedFuture(
                        step.job().loggedModel().map(store::find)));
    }

    private CompletableFuture<Run> runOf(Job job) {
        return Objects.requireNonNull(runs.get(job));
    }

    private @Nullable Weights weightsOf(Optional<Run> model) {
        return model.map(training -> weights.computeIfAbsent(
                        training.id(), id -> store.artifacts().weights(training)))
                .orElse(null);
    }
}
