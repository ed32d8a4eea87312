package org.beambench.analysis.compare;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.beambench.Quantity;
import org.beambench.analysis.verdict.History;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.job.Job;
import org.beambench.record.job.Setup;
import org.beambench.record.logged.Gap;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.Run;
import org.beambench.record.run.RunKey;
import org.beambench.record.store.RunStore;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.Suggestions;
import org.jspecify.annotations.Nullable;

/**
 * One side of a comparison.
 *
 * @param name for people
 * @param axis the swept key, if there is one
 * @param points by their swept value
 * @param quantities those that its experiment declares
 */
record Side(String name, @Nullable String axis, NavigableMap<Double, Point> points, List<Quantity> quantities) {
    /**
     * One point, which has either a finished evaluation or a gap.
     *
     * @param setup what it should measure
     */
    record Point(Setup setup, @Nullable Run run, @Nullable Gap gap) {}

    /**
     * Finds what a text names: a run's id, {@code EXPERIMENT:SERIES} with an experiment's id or its run's, or a bare
     * series. That is taken from the latest experiment that has it, and the other side's too if there is one. Whether
     * its runs finished plays no part in the choice, or an older success would hide a new failure.
     */
    static Side named(String text, String other, LoggedRuns logged) {
        RunStore store = logged.store();
        String[] parts = text.split(":", 2);
        if (parts.length == 2) {
            Run experiment = store.named(parts[0]);
            if (experiment.kind() != Run.Kind.EXPERIMENT || !experiment.finished()) {
                throw new BadInputException("run " + experiment.id() + " is not a finished experiment");
            }
            return ofSeries(logged.experiment(experiment), parts[1], text);
        }
        List<LoggedExperiment> experiments = logged.reported();
        Optional<LoggedExperiment> holder = experiments.stream()
                .filter(experiment -> evaluatedSeries(experiment).contains(text))
                .max(Comparator.<LoggedExperiment, Boolean>comparing(
                                experiment -> evaluatedSeries(experiment).contains(other))
                        .thenComparingLong(experiment -> experiment.run().startedMillis()));
        if (holder.isPresent()) {
            return ofSeries(holder.get(), text, holder.get().experiment().id() + ":" + text);
        }
        experiments.forEach(experiment -> requirePanel(experiment, text));
        if (!text.matches("\\p{XDigit}+")) {
            throw new BadInputException("\"" + text + "\" is neither a run nor a series with results; "
                    + Suggestions.forName(
                            text,
                            experiments.stream()
                                    .flatMap(one -> evaluatedSeries(one).stream())
                                    .distinct()
                                    .toList()));
        }
        return ofRun(store.find(text), logged);
    }

    /** A timing stands for the evaluation of its setup. */
    private static Side ofRun(Run named, LoggedRuns logged) {
        Run run = named.kind() == Run.Kind.TIMING
                ? logged.store()
                        .reusable(RunKey.of(new Job.Evaluation(named.setup().orElseThrow(), null), named.provenance()))
                        .orElse(named)
                : named;
        if (run.kind() != Run.Kind.EVALUATION || !run.finished()) {
            throw new BadInputException("run " + run.id() + " (" + run.name()
                    + ") has no SE to compare; name a finished evaluation, or EXPERIMENT:SERIES");
        }
        Setup setup = run.setup().orElseThrow();
        return new Side(
                run.name() + " " + run.id(),
                SINGLE_RUN,
                new TreeMap<>(Map.of(setup.scenario().snrDb(), new Point(setup, run, null))),
                new History(logged)
                        .experiments().stream()
                                .filter(one -> one.runs().stream()
                                        .anyMatch(own -> own.id().equals(run.id())))
                                .flatMap(one -> one.experiment().declared().stream())
                                .distinct()
                                .toList());
    }

    private static Side ofSeries(LoggedExperiment logged, String series, String name) {
        Map<Double, Run> runs = new HashMap<>();
        logged.evaluations().stream()
                .filter(point -> point.series().equals(series))
                .forEach(point -> runs.put(point.x(), point.run()));
        Map<Double, Gap> gaps = new HashMap<>();
        logged.gaps().stream()
                .filter(gap -> gap.series().equals(series))
                .forEach(gap -> gaps.putIfAbsent(gap.x(), gap));
        NavigableMap<Double, Point> points = new TreeMap<>();
        for (Experiment.Series one : logged.experiment().series()) {
            for (Experiment.Point point : one.id().equals(series) ? one.points() : List.<Experiment.Point>of()) {
                if (point.job().scores()) {
                    Run run = runs.get(point.x());
                    points.put(
                            point.x(),
                            new Point(
                                    point.job().trial().orElseThrow(), run, run == null ? gaps.get(point.x()) : null));
                }
            }
        }
        if (points.isEmpty()) {
            requirePanel(logged, series);
            throw new BadInputException(logged.experiment().id() + " has no SE for \"" + series + "\"; "
                    + Suggestions.forName(series, evaluatedSeries(logged)));
        }
        Experiment.Axis axis = logged.experiment().axis();
        return new Side(
                name,
                axis == null ? null : axis.key(),
                points,
                logged.experiment().declared());
    }

    private static void requirePanel(LoggedExperiment logged, String series) {
        List<String> ids = evaluatedSeries(logged).stream()
                .filter(id -> id.startsWith(series + "@"))
                .toList();
        if (!ids.isEmpty()) {
            throw new BadInputException(
                    logged.experiment().id() + " has " + series + " in panels; name one: " + String.join(", ", ids));
        }
    }

    private static List<String> evaluatedSeries(LoggedExperiment logged) {
        return logged.experiment().series().stream()
                .filter(series ->
                        series.points().stream().anyMatch(point -> point.job().scores()))
                .map(Experiment.Series::id)
                .toList();
    }

    /** Stands for the axis of a side that was named by a run's id. */
    private static final String SINGLE_RUN = "(run)";

    /** The name of its objective, which an experiment has one of. */
    String objective() {
        return points.values().iterator().next().setup.task().objective().name();
    }

    /** Whether the user asked for just this point, so that the other side's further points are not missing here. */
    boolean singleRun() {
        return SINGLE_RUN.equals(axis);
    }

    /** The place of this side's point that belongs beside one of the other's. */
    Optional<Double> partnerOf(double x, Side other) {
        if (points.size() == 1 && other.points.size() == 1) {
            return Optional.of(points.firstKey());
        } else if (axis != null && axis.equals(other.axis)) {
            return Optional.of(x).filter(points::containsKey);
        }
        Setup wanted = Objects.requireNonNull(other.points.get(x)).setup;
        return points.entrySet().stream()
                .filter(entry -> entry.getValue()
                        .setup
                        .task()
                        .conditions()
                        .equals(wanted.task().conditions()))
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
