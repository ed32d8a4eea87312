package org.beambench.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.beambench.config.BadInputException;
import org.beambench.config.Job;
import org.beambench.config.Json;
import org.beambench.config.Sha256;
import org.beambench.experiment.Experiment;
import org.beambench.experiment.PointRuns;
import org.beambench.logged.Comparison;
import org.beambench.logged.LoggedExperiment;
import org.beambench.logged.LoggedRuns;
import org.beambench.run.Build;
import org.beambench.run.Machine;
import org.beambench.run.Provenance;
import org.beambench.run.Results;
import org.beambench.run.Run;
import org.beambench.spec.Suggestions;
import org.beambench.store.RunStore;
import org.jspecify.annotations.Nullable;

/** Finds what a user wants compared, and logs that choice as a run, so that the report, bundles and MLflow carry it. */
public final class Comparisons {
    /** One side: evaluation runs by their swept value. */
    private record Side(String name, @Nullable String axis, SortedMap<Double, Run> runs) {}

    private final RunStore store;
    private final LoggedRuns logged;

    public Comparisons(RunStore store) {
        this.store = store;
        this.logged = new LoggedRuns(store);
    }

    /**
     * Compares two things, each a run's id, {@code EXPERIMENT:SERIES} with an experiment's id or its run's, or a bare
     * series, which is taken from the latest experiment that has it, and the other too if there is one.
     */
    public Comparison compare(String baseline, String candidate) {
        Side a = side(baseline, candidate);
        Side b = side(candidate, baseline);
        List<PointRuns.Entry> entries = new ArrayList<>();
        boolean byA = a.runs.size() >= b.runs.size();
        Side leading = byA ? a : b;
        leading.runs.forEach((x, run) -> partner(run, x, leading, byA ? b : a).ifPresent(other -> {
            add(entries, Comparison.A, x, byA ? run : other);
            add(entries, Comparison.B, x, byA ? other : run);
        }));
        if (entries.isEmpty()) {
            throw new BadInputException(
                    a.name + " and " + b.name + " have no point in common; compare two of their runs by id");
        }
        byte[] points = Json.bytes(new PointRuns(entries));
        String key = Sha256.of(points);
        return Comparison.of(
                store.reusable(key).orElseGet(() -> {
                    Run run = Run.beginComparison(
                            b.name + " (B) against " + a.name + " (A)",
                            key,
                            new Provenance(Build.current(), null, Machine.current()));
                    store.begin(run);
                    return store.finish(
                            run,
                            new Results(
                                    List.of(), new TreeMap<>(Map.of(PointRuns.FILE, points)), new TreeMap<>(), null));
                }),
                logged);
    }

    private static Optional<Run> partner(Run run, double x, Side own, Side other) {
        if (own.runs.size() == 1 && other.runs.size() == 1) {
            return other.runs.values().stream().findFirst();
        } else if (own.axis != null && own.axis.equals(other.axis)) {
            return Optional.ofNullable(other.runs.get(x));
        }
        Function<Run, String> conditions = one -> one.setup()
                .map(setup -> setup.scenario() + " " + setup.hardware())
                .orElseThrow();
        return other.runs.values().stream()
                .filter(one -> conditions.apply(one).equals(conditions.apply(run)))
                .findFirst();
    }

    /** Adds a run, and the timing of its setup and code: from this machine if there is one, and else from its own. */
    private void add(List<PointRuns.Entry> entries, String series, double x, Run run) {
        entries.add(new PointRuns.Entry(series, x, run.id()));
        Job timing = new Job.Timing(run.setup().orElseThrow());
        Provenance own = run.provenance();
        store.reusable(Code.key(timing, new Provenance(own.build(), own.plugin(), Machine.current())))
                .or(() -> store.reusable(Code.key(timing, own)))
                .ifPresent(timed -> entries.add(new PointRuns.Entry(series + Comparison.TIMED, x, timed.id())));
    }

    private Side side(String text, String other) {
        String[] parts = text.split(":", 2);
        if (parts.length == 2) {
            Run experiment = store.reported(parts[0]).orElseGet(() -> store.find(parts[0]));
            if (experiment.kind() != Run.Kind.EXPERIMENT || !experiment.finished()) {
                throw new BadInputException("run " + experiment.id() + " is not a finished experiment");
            }
            return series(logged.experiment(experiment), parts[1], text);
        }
        List<LoggedExperiment> experiments = logged.reported();
        Optional<LoggedExperiment> holder = experiments.stream()
                .filter(experiment -> !evaluations(experiment, text).isEmpty())
                .max(Comparator.<LoggedExperiment, Boolean>comparing(
                                experiment -> !evaluations(experiment, other).isEmpty())
                        .thenComparingLong(experiment -> experiment.run().startedMillis()));
        if (holder.isPresent()) {
            return series(holder.get(), text, holder.get().experiment().id() + ":" + text);
        } else if (!text.matches("\\p{XDigit}+")) {
            throw new BadInputException("\"" + text + "\" is neither a run nor a series with results; "
                    + Suggestions.forName(
                            text,
                            experiments.stream()
                                    .flatMap(one -> seriesOf(one).stream())
                                    .distinct()
                                    .toList()));
        }
        Run named = store.find(text);
        Run run = named.job() instanceof Job.Timing timing
                ? store.reusable(Code.key(new Job.Evaluation(timing.setup()), named.provenance()))
                        .orElse(named)
                : named;
        if (run.kind() != Run.Kind.EVALUATION || !run.finished()) {
            throw new BadInputException("run " + run.id() + " (" + run.name()
                    + ") has no SE to compare; name a finished evaluation, or EXPERIMENT:SERIES");
        }
        return new Side(
                run.name() + " " + run.id(),
                null,
                new TreeMap<>(Map.of(run.setup().orElseThrow().scenario().snrDb(), run)));
    }

    private static Side series(LoggedExperiment experiment, String series, String name) {
        SortedMap<Double, Run> runs = evaluations(experiment, series);
        if (runs.isEmpty()) {
            throw new BadInputException(experiment.experiment().id() + " has no SE for \"" + series + "\"; "
                    + Suggestions.forName(series, seriesOf(experiment)));
        }
        Experiment.Axis axis = experiment.experiment().axis();
        return new Side(name, axis == null ? null : axis.key(), runs);
    }

    private static List<String> seriesOf(LoggedExperiment experiment) {
        return experiment.evaluations().stream()
                .map(LoggedExperiment.Point::series)
                .distinct()
                .toList();
    }

    private static SortedMap<Double, Run> evaluations(LoggedExperiment experiment, String series) {
        SortedMap<Double, Run> runs = new TreeMap<>();
        experiment.evaluations().stream()
                .filter(point -> point.series().equals(series))
                .forEach(point -> runs.put(point.x(), point.run()));
        return runs;
    }
}
