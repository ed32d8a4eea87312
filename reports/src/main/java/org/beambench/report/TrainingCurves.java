package org.beambench.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.draw.Axis;
import org.beambench.draw.Curve;
import org.beambench.draw.LineChart;
import org.beambench.draw.Look;
import org.beambench.draw.Numbers;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.SettingNames;
import org.beambench.record.job.Job;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Run;
import org.beambench.support.stats.Estimate;
import org.beambench.support.text.Csv;
import org.beambench.support.text.Json;

/** The curves that scripts and plug-ins logged as they trained: a chart for each name, and one CSV file for all. */
final class TrainingCurves {

    private static final int WINDOWS = 50;

    /** What a curve's name gains for a later training seed. */
    private static final Pattern SEED = Pattern.compile("(.*)\\.seed(\\d+)");

    private record Model(Experiment.Series series, double x, Run run, List<Metric> points) {}

    private final Experiment experiment;
    private final Palette palette;
    private final List<Model> models = new ArrayList<>();

    TrainingCurves(LoggedExperiment logged, Palette palette) {
        this.experiment = logged.experiment();
        this.palette = palette;
        Set<String> seen = new HashSet<>();
        for (LoggedExperiment.Point point : logged.points()) {
            Run run = point.run().model() == null
                    ? point.run()
                    : logged.logged().byId(point.run().model());
            boolean own = Optional.ofNullable(run.job())
                    .flatMap(Job::asTraining)
                    .filter(job -> job.script() != null || run.provenance().plugin() != null)
                    .isPresent();
            if (own && run.finished() && seen.add(run.id())) {
                models.add(new Model(
                        experiment.series(point.series()),
                        point.x(),
                        run,
                        logged.logged().store().metrics(run).stream()
                                .sorted(Metric.ORDER)
                                .toList()));
            }
        }
    }

    List<Figure.Panel> panels() {
        SortedMap<String, List<Curve>> charts = new TreeMap<>();
        for (Model model : models) {
            boolean several = models.stream()
                            .filter(other -> other.series.id().equals(model.series.id()))
                            .count()
                    > 1;
            Look look = palette.of(model.series);
            String label = look.label()
                    + (several && experiment.axis() != null
                            ? ", " + SettingNames.stated(experiment.axis().key(), model.x)
                            : "");
            model.points.stream()
                    .collect(Collectors.groupingBy(Metric::key, TreeMap::new, Collectors.toList()))
                    .forEach((key, points) -> {
                        Matcher seed = SEED.matcher(key);
                        List<Curve> chart =
                                charts.computeIfAbsent(seed.matches() ? seed.group(1) : key, name -> new ArrayList<>());
                        Look own = several || seed.matches()
                                ? Palette.numbered(
                                        chart.size(), label + (seed.matches() ? ", seed " + seed.group(2) : ""))
                                : look;
                        chart.add(curve(
                                own,
                                points.stream()
                                        .map(point -> point((double) point.step(), point.value(), model.run.id()))
                                        .toList()));
                    });
        }
        List<Figure.Panel> panels = new ArrayList<>();
        Map<String, Integer> taken = new HashMap<>();
        charts.forEach((name, curves) -> {
            String plain = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_-]", "_");
            int count = taken.merge(plain, 1, Integer::sum);
            List<Curve.Point> all = curves.stream()
                    .flatMap(curve -> Stream.concat(curve.points().stream(), curve.background().stream()))
                    .toList();
            panels.add(new Figure.Panel(
                    experiment.id() + ".training." + plain + (count == 1 ? "" : "." + count),
                    new LineChart(
                            Axis.through(
                                    "Step of training",
                                    false,
                                    all.stream().map(Curve.Point::x).toList()),
                            Axis.around(
                                    name,
                                    false,
                                    all.stream().mapToDouble(point -> point.y().mean())),
                            curves)));
        });
        return panels;
    }

    private static Curve.Point point(double step, double value, String run) {
        return new Curve.Point(step, Estimate.single(value), Numbers.significant(value, 4), run);
    }

    /** A curve that is broken where steps are missing. A long one is drawn as the means of about 50 windows. */
    static Curve curve(Look look, List<Curve.Point> steps) {
        List<Double> gaps = IntStream.range(1, steps.size())
                .filter(i -> steps.get(i).x() > steps.get(i - 1).x() + 1)
                .mapToObj(i -> steps.get(i - 1).x() + 1)
                .toList();
        if (steps.size() <= 2 * WINDOWS) {
            return new Curve(look, steps, List.of(), gaps);
        }
        int size = steps.size() / WINDOWS;
        List<Curve.Point> means = new ArrayList<>();
        for (int from = 0; from + size <= steps.size(); from += size) {
            Curve.Point middle = steps.get(from + (size - 1) / 2);
            Estimate mean = Estimate.ofMean(steps.subList(from, from + size).stream()
                    .mapToDouble(point -> point.y().mean())
                    .toArray());
            means.add(new Curve.Point(middle.x(), mean, Display.LOSS.format(mean), middle.run()));
        }
        return new Curve(look, means, steps, gaps);
    }

    /** By path; empty if no curve was logged. */
    Map<String, byte[]> data() {
        Csv csv = new Csv(Stream.concat(
                        Stream.of("series", "x", "curve", "step", "value", "run_id"),
                        Stream.ofNullable(experiment.panels()).map(axis -> "panel"))
                .toList());
        for (Model model : models) {
            model.points.forEach(point -> csv.row(Stream.concat(
                            Stream.of(
                                    model.series.written(),
                                    Json.number(model.x),
                                    point.key(),
                                    Long.toString(point.step()),
                                    Json.number(point.value()),
                                    model.run.id()),
                            Stream.ofNullable(model.series.panel()).map(panel -> Json.number(panel.value())))
                    .toList()));
        }
        return models.stream().allMatch(model -> model.points.isEmpty())
                ? Map.of()
                : Map.of("data/" + experiment.id() + ".training.csv", csv.bytes());
    }
}
