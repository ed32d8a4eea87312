package org.beambench.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.Function;
import org.beambench.analysis.verdict.Caveats;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.compute.Worker;
import org.beambench.engine.fingerprint.Code;
import org.beambench.engine.plan.Cluster;
import org.beambench.engine.plan.Costs;
import org.beambench.engine.plan.MemoryBudget;
import org.beambench.engine.plan.Plan;
import org.beambench.engine.plan.ReusableRuns;
import org.beambench.engine.plan.Runner;
import org.beambench.engine.plan.WorkExecutor;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Spec;
import org.beambench.record.job.Job;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.mlflow.LiveSync;
import org.beambench.record.mlflow.ServerAddress;
import org.beambench.record.mlflow.Sync;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.report.Report;
import org.beambench.spec.SpecLoader;
import org.beambench.support.error.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Plans, runs and reports experiments. */
abstract class ComputeVerb extends Verb {
    @Option(names = "--quick", order = 1, description = "Use small sizes and few channels. The report says so.")
    private boolean quick;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 2,
            description = "Override a key of the spec, such as test.channels=500. Repeatable.")
    private List<String> overrides = new ArrayList<>();

    @Option(
            names = "--force",
            order = 3,
            description = "Compute again what the store has already. Earlier runs are kept.")
    private boolean force;

    @Option(
            names = "--dry-run",
            order = 4,
            description = "Check the specs and list the runs, without computing or writing.")
    private boolean dryRun;

    @Option(
            names = "--spark-master",
            paramLabel = "URL",
            order = 51,
            description = "Compute on this Spark cluster. Timings are still taken here.")
    private @Nullable String sparkMaster;

    @Option(
            names = "--run-scripts",
            order = 47,
            description = "To repeat a logged run, execute the scripts that were stored with it.")
    private boolean runScripts;

    @Option(
            names = "--reply",
            hidden = true,
            description = "Give the first experiment's results to the Python package.")
    private boolean reply;

    @Mixin
    private final ScriptTimeout timeout = new ScriptTimeout();

    @Mixin
    private final ThreadsOption threads = new ThreadsOption();

    @Mixin
    private final TrackingOption tracking = new TrackingOption();

    @Mixin
    private final PluginOption plugins = new PluginOption();

    /** The ids or files to run. */
    abstract List<String> references(SpecLoader loader);

    @Override
    int run() {
        int threadCount = threads.count();
        Resources resources = plugins.load(this, timeout);
        Code code = new Code(resources);
        Planner planner = planner(resources, code);
        Optional<ServerAddress> server = tracking.optional(this);
        Plan plan = planner.plan(key -> List.of());
        plan.specs().forEach(spec -> announce(spec, resources));
        List<Job> shown = List.of();
        // While it is open nothing is deleted, so the runs that the plan reuses are still there at the end.
        try (RunStore store = RunStore.exists(workspace) ? RunStore.openToRead(workspace) : null) {
            if (store != null) {
                plan = force ? plan : new ReusableRuns(store, code, this::warn).plan(planner::plan);
                shown = shownBeside(plan, store);
            }
            return carryOut(plan, shown, code, server, threadCount);
        }
    }

    private int carryOut(Plan plan, List<Job> shown, Code code, Optional<ServerAddress> server, int threadCount) {
        Resources resources = code.resources();
        MemoryBudget.require(plan, shown, new Costs(resources), threadCount);
        if (dryRun) {
            return list(plan, code);
        }
        Report.requirePlace(workspace);
        long start = System.nanoTime();
        try (RunStore store = RunStore.open(workspace);
                LiveSync live = server.map(address -> new LiveSync(SyncVerb.open(store, address), this::warn))
                        .orElse(null)) {
            Runner.Summary summary =
                    compute(plan, store, code, threadCount, live == null ? Runnable::run : live::whilePaused);
            err().println(summary.computed() + " runs computed, " + summary.reused() + " reused"
                    + (summary.failed().isEmpty() ? "" : ", " + summary.failed().size() + " failed") + ", in "
                    + ConsoleProgress.span(System.nanoTime() - start) + ".");
            for (Spec spec : plan.specs()) {
                store.reported(spec.experiment().id())
                        .ifPresent(run -> Caveats.of(new LoggedRuns(store).experiment(run))
                                .forEach(this::warn));
            }
            if (!store.reported().isEmpty()) {
                writeReport(store);
            }
            if (live != null) {
                Sync.Outcome outcome = live.finish();
                err().println(SyncVerb.summary(this, outcome));
                if (outcome.sent() > 0) {
                    // Again, now with the links.
                    refreshReport(store);
                }
            }
            if (reply && !plan.specs().isEmpty()) {
                store.reported(plan.specs().get(0).experiment().id())
                        .ifPresent(run -> Client.reply(out(), Client.Results.of(store, run)));
            }
            return summary.failed().isEmpty() ? 0 : Main.FAILED;
        }
    }

    @FunctionalInterface
    private interface Planner {
        /** Plans, given the finished runs that may stand for a job. */
        Plan plan(Function<Job, List<Run>> finished);
    }

    private Planner planner(Resources resources, Code code) {
        SpecLoader loader = loader(resources);
        List<String> references = references(loader);
        String first = references.get(0);
        if (references.size() == 1 && Replay.canName(first) && !loader.knows(first) && RunStore.exists(workspace)) {
            if (quick || !overrides.isEmpty()) {
                throw new BadInputException("a logged run is repeated as it was, so it takes no --quick or --set");
            }
            try (RunStore store = RunStore.openToRead(workspace)) {
                if (runScripts) {
                    resources.scripts().allowStored(store.artifacts()::blob);
                }
                Replay replay = new Replay(store, first, resources);
                return finished -> replay.plan(code, finished);
            }
        }
        List<Spec> specs = loader.load(references, overrides, quick).stream()
                .map(spec -> spec.withFlags(plugins.shown()))
                .toList();
        specs.stream().flatMap(spec -> spec.notices().stream()).distinct().forEach(err()::println);
        return finished -> Plan.of(specs, code, finished);
    }

    /** Says what is known before any work: who declines, and what a trainer makes of its settings. */
    private void announce(Spec spec, Resources resources) {
        for (Experiment.Series series : spec.experiment().series()) {
            for (Experiment.Point point : series.points()) {
                if (point.declined() != null) {
                    warn(series.id() + " declines: " + point.declined());
                } else {
                    point.job()
                            .trainingBehind()
                            .flatMap(resources::caveat)
                            .ifPresent(text -> warn(series.style().label() + ": " + text));
                }
            }
        }
    }

    /** The jobs of the experiments that the report will show beside the plan's. */
    private static List<Job> shownBeside(Plan plan, RunStore store) {
        return store.reported().stream()
                .filter(run -> plan.specs().stream()
                        .noneMatch(spec -> spec.experiment().id().equals(run.experiment())))
                .filter(run -> store.artifacts().intact(run, Experiment.FILE).isPresent())
                .flatMap(run -> store.artifacts().experiment(run).jobs())
                .toList();
    }

    private Runner.Summary compute(Plan plan, RunStore store, Code code, int threadCount, Consumer<Runnable> alone) {
        Resources resources = code.resources();

        store.inputLocations().remember(resources.files().paths());
        Worker worker = new Worker(resources);
        Thread onInterrupt = new Thread(store::abandon);
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        try (WorkExecutor executor =
                cluster(plan, resources).orElseGet(() -> WorkExecutor.local(worker, threadCount))) {
            Runner.Summary summary = new Runner(plan, force, store, code, new ConsoleProgress(err(), verbose))
                    .run(executor, worker, alone);
            // Scripts may have opened further files meanwhile.
            store.inputLocations().remember(resources.files().paths());
            return summary;
        } finally {
            try {
                Runtime.getRuntime().removeShutdownHook(onInterrupt);
            } catch (IllegalStateException shuttingDown) {
                err().println("Finished runs are kept; the same command resumes.");
            }
        }
    }

    private Optional<WorkExecutor> cluster(Plan plan, Resources resources) {
        Optional<Cluster> cluster = ServiceLoader.load(Cluster.class, Cluster.class.getClassLoader())
                .findFirst();
        if (sparkMaster != null && cluster.isEmpty()) {
            throw new BadInputException(
                    "this jar has no Spark; use the launcher in a checkout, or give spark-submit the jar"
                            + " from \"mvn -Pspark package\"");
        }
        return cluster.filter(one -> (sparkMaster != null || one.submitted())
                        && !plan.pending().isEmpty())
                .map(one -> one.connect(sparkMaster, plugins.jars(), resources));
    }

    private int list(Plan plan, Code code) {
        plan.pending().forEach(step -> code.obstacle(step.job(), Map.of()).ifPresent(this::warn));
        Listing listing = new Listing("action", "experiment", "name");
        for (Plan.Step step : plan.steps()) {
            Run reused = step.reused();
            listing.add(reused == null ? "compute" : "reuse " + reused.id(), step.experiment(), step.name());
        }
        listing.print(out(), Listing.Format.TEXT);
        err().println(plan.pending().size() + " runs to compute, "
                + (plan.steps().size() - plan.pending().size()) + " to reuse."
                + (plan.specs().stream()
                                .flatMap(spec -> spec.experiment().points())
                                .anyMatch(Experiment.Point::undecided)
                        ? " The winners of the tuning come on top."
                        : ""));
        return 0;
    }
}
