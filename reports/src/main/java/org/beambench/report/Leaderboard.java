package org.beambench.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.beambench.Architecture;
import org.beambench.config.Json;
import org.beambench.config.Setup;
import org.beambench.draw.Axis;
import org.beambench.draw.Curve;
import org.beambench.draw.Drawing;
import org.beambench.draw.LineChart;
import org.beambench.draw.Look;
import org.beambench.draw.Numbers;
import org.beambench.draw.Table;
import org.beambench.experiment.Experiment;
import org.beambench.experiment.Plot;
import org.beambench.experiment.Style;
import org.beambench.logged.LoggedExperiment;
import org.beambench.logged.LoggedRuns;
import org.beambench.run.ChannelTable;
import org.beambench.run.Run;
import org.beambench.stats.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * Ranks every series that met the same channels under the same conditions, whichever experiment it is in.
 *
 * @param name the first experiment that it stands for
 * @param settings its conditions, in a sentence
 * @param tables one for each architecture, the best first
 * @param tradeOff SE against time, if two or more series were timed
 */
public record Leaderboard(String name, String settings, List<Figure.Panel> tables, Optional<Figure.Panel> tradeOff) {
    private static final Map<Architecture, String> TITLES = Map.of(
            Architecture.FULLY_CONNECTED, "Fully connected",
            Architecture.DYNAMIC_SUB_CONNECTED, "Dynamic sub-connected",
            Architecture.FIXED_SUB_CONNECTED, "Fixed sub-connected");

    private record Entry(
            Look look,
            Run run,
            ChannelTable results,
            @Nullable Run timing,
            @Nullable Estimate time) {
        Architecture architecture() {
            return run.setup().orElseThrow().architecture();
        }

        Estimate share() {
            return Estimate.ofRatio(results.column(ChannelTable.SE), results.column(ChannelTable.OPTIMUM));
        }
    }

    /** Of each experiment's points, the one with the most competitors gets a leaderboard. */
    static List<Leaderboard> of(List<LoggedExperiment> experiments, Palette palette) {
        Map<String, Run> timings = new HashMap<>();
        experiments.stream()
                .flatMap(experiment -> experiment.runs().stream())
                .filter(run -> run.finished() && run.kind() == Run.Kind.TIMING)
                .forEach(run -> timings.putIfAbsent(identity(run), run));
        List<LoggedExperiment> ranked = experiments.stream()
                .filter(one -> one.experiment().plot().kind() == Plot.Kind.SE
                        && !one.experiment().plot().unranked())
                .toList();
        Map<String, Map<String, Entry>> fields = new HashMap<>();
        for (LoggedExperiment experiment : ranked) {
            for (LoggedExperiment.Point point : experiment.evaluations()) {
                Map<String, Entry> rivals =
                        fields.computeIfAbsent(conditions(point.run()), key -> new LinkedHashMap<>());
                String identity = identity(point.run());
                if (!rivals.containsKey(identity)) {
                    rivals.put(
                            identity,
                            entry(
                                    experiment,
                                    point,
                                    look(experiment, point, palette, rivals.values()),
                                    timings.get(identity)));
                }
            }
        }
        Function<String, List<Entry>> field = key -> fields.getOrDefault(key, Map.of()).values().stream()
                .filter(entry -> TITLES.containsKey(entry.architecture()))
                .toList();
        Map<String, Leaderboard> boards = new LinkedHashMap<>();
        for (LoggedExperiment experiment : ranked) {
            experiment.evaluations().stream()
                    .map(point -> conditions(point.run()))
                    .distinct()
                    .max(Comparator.comparingInt(key -> field.apply(key).size()))
                    .filter(key -> field.apply(key).size() > 1)
                    .ifPresent(key -> boards.computeIfAbsent(
                            key, unused -> build(experiment.experiment().id(), field.apply(key))));
        }
        return List.copyOf(boards.values());
    }

    private static String conditions(Run run) {
        Setup setup = run.setup().orElseThrow();
        return run.channelSet() + Json.write(setup.scenario()) + Json.write(setup.hardware());
    }

    private static String identity(Run run) {
        return Json.write(run.setup().orElseThrow())
                + run.provenance().build().fingerprint()
                + run.provenance().plugin();
    }

    /** A series' look, with a label that tells it from its rivals: the same series under other settings may be one. */
    private static Look look(
            LoggedExperiment experiment, LoggedExperiment.Point point, Palette palette, Collection<Entry> rivals) {
        Look look = palette.of(experiment.experiment().series().stream()
                .filter(one -> one.id().equals(point.series()))
                .findFirst()
                .orElseThrow());
        Experiment.Axis axis = experiment.experiment().axis();
        boolean swept = axis != null
                && axis.key().matches("(options|training)\\..*")
                && point.run().params().containsKey(axis.key());
        String label = look.label() + (axis != null && swept ? ", " + axis.key() + " = " + Json.number(point.x()) : "");
        boolean taken = rivals.stream().anyMatch(rival -> rival.look.label().equals(label));
        return new Look(
                taken ? label + " (" + experiment.experiment().id() + ")" : label,
                look.color(),
                look.marker(),
                look.dashed());
    }

    private static Entry entry(
            LoggedExperiment experiment, LoggedExperiment.Point point, Look look, @Nullable Run timing) {
        LoggedRuns logged = experiment.logged();
        return new Entry(
                look,
                point.run(),
                logged.channels(point.run()),
                timing,
                timing == null ? null : Estimate.ofMean(logged.channels(timing).column(ChannelTable.TIME)));
    }

    private static Leaderboard build(String name, List<Entry> field) {
        List<Entry> entries = field.stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.share().mean()))
                .toList();
        List<Figure.Panel> tables = new ArrayList<>();
        for (Architecture architecture : Architecture.values()) {
            List<Entry> rivals = entries.stream()
                    .filter(entry -> entry.architecture() == architecture)
                    .toList();
            if (!rivals.isEmpty()) {
                tables.add(new Figure.Panel(
                        "leaderboard." + name + "." + Json.word(architecture),
                        table(TITLES.getOrDefault(architecture, ""), rivals)));
            }
        }
        List<Entry> timed = entries.stream().filter(entry -> entry.time != null).toList();
        List<Run> runs = entries.stream()
                .flatMap(entry -> Stream.concat(Stream.of(entry.run), Stream.ofNullable(entry.timing)))
                .toList();
        return new Leaderboard(
                name,
                Captions.settings(runs),
                tables,
                timed.size() < 2
                        ? Optional.empty()
                        : Optional.of(new Figure.Panel("leaderboard." + name + ".trade-off", tradeOff(timed))));
    }

    private static Table table(String title, List<Entry> rivals) {
        List<List<Table.Cell>> rows = new ArrayList<>();
        for (Entry entry : rivals) {
            ChannelTable results = entry.results;
            rows.add(List.of(
                    Table.Cell.of(entry.look.label()),
                    new Table.Cell(
                            Quantity.SE.format(Estimate.ofMean(results.column(ChannelTable.SE))), entry.run.id()),
                    new Table.Cell(Quantity.SHARE.format(entry.share()), entry.run.id()),
                    rows.isEmpty()
                            ? Table.Cell.NONE
                            : Table.Cell.of(
                                    Quantity.LEAD.format(rivals.get(0).results.leadOver(results))),
                    entry.time == null || entry.timing == null
                            ? Table.Cell.NONE
                            : new Table.Cell(Quantity.TIME.format(entry.time), entry.timing.id()),
                    results.has(ChannelTable.FLOPS_COUNTED)
                            ? Table.Cell.of(Numbers.compact(Estimate.ofMean(results.column(ChannelTable.FLOPS_COUNTED))
                                    .mean()))
                            : Table.Cell.NONE));
        }
        return new Table(
                title,
                List.of("Series", "SE (bit/s/Hz)", "Share (%)", "Behind the best", "Time (ms)", "Operations"),
                1,
                rows);
    }

    /** Each series is a point. A line joins those that no rival of their family beats in both SE and time. */
    private static Drawing tradeOff(List<Entry> bestFirst) {
        List<Curve> curves = new ArrayList<>();
        Map<Boolean, Deque<Curve.Point>> fronts = new TreeMap<>();
        for (Entry entry : bestFirst) {
            double milliseconds = 1000 * Objects.requireNonNull(entry.time).mean();
            Curve.Point point = new Curve.Point(
                    milliseconds, entry.share().times(100), Quantity.SHARE.format(entry.share()), entry.run.id());
            curves.add(new Curve(entry.look, List.of(point), List.of()));
            Deque<Curve.Point> front =
                    fronts.computeIfAbsent(entry.architecture().subConnected(), key -> new ArrayDeque<>());
            if (front.isEmpty() || milliseconds < front.getFirst().x()) {
                front.addFirst(point);
            }
        }
        Axis x = Axis.around(
                Quantity.TIME.label,
                true,
                curves.stream().mapToDouble(curve -> curve.points().get(0).x()));
        Axis y = Axis.around(
                Quantity.SHARE.label,
                false,
                curves.stream()
                        .map(curve -> curve.points().get(0).y())
                        .flatMapToDouble(se -> DoubleStream.of(se.low(), se.high())));
        fronts.forEach((sub, front) -> curves.add(new Curve(
                new Look(sub ? "Best sub-connected" : "Best fully connected", "#B8BEC6", Style.Marker.NONE, sub),
                front.stream()
                        .map(point -> new Curve.Point(
                                point.x(), Estimate.single(point.y().mean()), point.text(), point.run()))
                        .toList(),
                List.of())));
        return new LineChart(x, y, curves);
    }

    /** All its drawings. */
    public List<Figure.Panel> panels() {
        return Stream.concat(tables.stream(), tradeOff.stream()).toList();
    }
}
