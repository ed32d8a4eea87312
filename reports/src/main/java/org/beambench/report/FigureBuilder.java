package org.beambench.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.analysis.verdict.History;
import org.beambench.analysis.verdict.Marks;
import org.beambench.draw.Axis;
import org.beambench.draw.BlockDiagram;
import org.beambench.draw.Curve;
import org.beambench.draw.Drawing;
import org.beambench.draw.LineChart;
import org.beambench.draw.Look;
import org.beambench.draw.Numbers;
import org.beambench.draw.RowChart;
import org.beambench.draw.Table;
import org.beambench.measure.Quantities;
import org.beambench.record.experiment.Diagram;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Plot;
import org.beambench.record.experiment.SettingNames;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.support.stats.Estimate;
import org.jspecify.annotations.Nullable;

/** Turns a logged experiment into its panels, tables and CSV files. */
final class FigureBuilder {

    private static final int MAX_TABLE_COLUMNS = 9;

    private final LoggedExperiment logged;
    private final Experiment experiment;
    private final Palette palette;
    private final Plot.Kind kind;
    private final List<String> remarks;
    private final List<String> rings = new ArrayList<>();
    private final Map<Display, List<LoggedExperiment.Value>> values = new LinkedHashMap<>();

    FigureBuilder(LoggedExperiment logged, Palette palette) {
        this.logged = logged;
        this.experiment = logged.experiment();
        this.palette = palette;
        this.kind = experiment.plot().kind();
        this.remarks = new ArrayList<>(Captions.remarks(logged));
    }

    Figure build(History history) {
        String settings = Captions.settings(logged);
        Display.of(experiment).forEach(display -> values.put(display, logged.values(display.quantity())));
        if (kind == Plot.Kind.LOSS) {
            settings += normaliseLosses();
        } else if (kind == Plot.Kind.CONVERGENCE) {
            settings += Traces.caption(experiment, logged.values(Quantities.SE));
        }
        Estimate.tooFewChannels(values.getOrDefault(Display.LEAD, List.of()).stream()
                        .map(LoggedExperiment.Value::estimate)
                        .toList())
                .filter(text -> !experiment.quick())
                .ifPresent(text -> remarks.add(
                        "On the paired differences: " + Character.toLowerCase(text.charAt(0)) + text.substring(1)));
        List<Figure.Panel> panels = new ArrayList<>();
        List<Table> numbers = new ArrayList<>();
        Diagram diagram = experiment.plot().diagram();
        if (diagram != null) {
            panels.add(new Figure.Panel(
                    experiment.id(),
                    new BlockDiagram(diagram, experiment.heading().title())));
        } else if (kind == Plot.Kind.COMPLEXITY) {
            panels.add(new Figure.Panel(experiment.id(), complexity()));
        } else if (kind == Plot.Kind.BEAMS) {
            panels.addAll(BeamPanels.of(logged));
            numbers.add(summaryTable(values));
        } else {
            panels.addAll(Frontiers.of(logged, palette));
            boolean frontier = !panels.isEmpty();
            for (Display display : values.keySet()) {
                // With a paired panel, the share stands in for the SE itself, which stays in the tables.
                // A frontier shows the SE already.
                if (frontier
                        ? !display.score() && !display.derived()
                        : !display.score() || !values.containsKey(Display.LEAD)) {
                    panels.addAll(charts(display, experiment.id() + (panels.isEmpty() ? "" : display.suffix())));
                }
                if (xAxis() != null) {
                    numbers.add(table(display, curves(display, experiment.series(), false)));
                }
            }
            if (xAxis() == null) {
                numbers.add(summaryTable(values));
            }
        }
        settings += rings.stream().distinct().map(text -> " " + text).collect(Collectors.joining());
        settings += efficiency(numbers);
        TuningView tuning = new TuningView(logged);
        remarks.addAll(tuning.remarks());
        RivalGroups.withoutValue(logged).ifPresent(remarks::add);
        SortedMap<String, byte[]> data = DataFiles.of(experiment, values);
        data.putAll(tuning.data());
        data.putAll(BeamPanels.data(logged));
        TrainingCurves training = new TrainingCurves(logged, palette);
        panels.addAll(training.panels());
        data.putAll(training.data());
        return new Figure(
                logged,
                panels,
                numbers,
                tuning.tables(),
                settings + tuning.budgets().map(text -> " " + text).orElse(""),
                remarks,
                history.sentence(logged),
                data);
    }

    /**
     * A plot of SE always has the energy efficiency among its numbers and data, and draws it only if asked. Returns
     * what the caption must then say.
     */
    private String efficiency(List<Table> numbers) {
        String power = Captions.power(logged.runs());
        if (values.containsKey(Display.EE) || kind != Plot.Kind.SE || power.isEmpty()) {
            return values.containsKey(Display.EE) ? power : "";
        }
        values.put(Display.EE, logged.values(Quantities.EE));
        Table table = xAxis() == null
                ? summaryTable(Map.of(Display.EE, logged.values(Quantities.EE)))
                : table(Display.EE, curves(Display.EE, experiment.series(), false));
        numbers.add(new Table(Display.EE.label() + "." + power, table.header(), 1, table.rows()));
        return "";
    }

    /** One chart, or one for each value of the second swept key, whose names are numbered from the second on. */
    private List<Figure.Panel> charts(Display display, String name) {
        Experiment.Axis key = experiment.panels();
        Map<String, List<Experiment.Series>> groups = new LinkedHashMap<>();
        for (Experiment.Series series : experiment.series()) {
            Experiment.Panel panel = series.panel();
            String where = key == null || panel == null ? "" : ", at " + SettingNames.stated(key.key(), panel.value());
            groups.computeIfAbsent(where, unused -> new ArrayList<>()).add(series);
        }
        List<Figure.Panel> charts = new ArrayList<>();
        groups.forEach((where, members) -> charts.add(
                new Figure.Panel(name + Figure.Panel.suffix(charts.size()), chart(display, members, where))));
        return charts;
    }

    /** One divisor for all series keeps them comparable. Returns a sentence that states it. */
    private String normaliseLosses() {
        List<LoggedExperiment.Value> losses = values.getOrDefault(Display.LOSS, List.of());
        double largest = losses.stream()
                .mapToDouble(value -> Math.abs(value.estimate().mean()))
                .filter(size -> size > 0)
                .max()
                .orElse(1);
        values.put(
                Display.LOSS,
                losses.stream()
                        .map(one -> new LoggedExperiment.Value(
                                one.series(),
                                one.x(),
                                one.metric(),
                                Estimate.single(one.estimate().mean() / largest),
                                one.run()))
                        .toList());
        return " Losses are divided by the largest, " + Numbers.significant(largest, 6) + ".";
    }

    private List<Curve> curves(Display display, List<Experiment.Series> members, boolean inOwnPanel) {
        List<Curve> curves = new ArrayList<>();
        for (Experiment.Series series : members) {
            Look look = palette.of(series);
            Experiment.Panel panel = series.panel();
            if (inOwnPanel && panel != null) {
                look = look.labelled(panel.label());
            }
            List<LoggedExperiment.Value> own = values.getOrDefault(display, List.of()).stream()
                    .filter(value -> value.series().equals(series.id()))
                    .toList();
            List<Curve.Point> points = own.stream()
                    .map(value -> point(
                            display, value.x(), value.estimate(), value.run().id()))
                    .toList();
            if (!own.isEmpty()) {
                look = look.labelled(look.label()
                        + Marks.of(display.quantity().key(), own.get(0).run()));
            }
            if (display.equals(Display.LOSS) && !points.isEmpty()) {
                curves.add(TrainingCurves.curve(look, points));
            } else if (!points.isEmpty()) {
                Curve curve = new Curve(look, points, List.of());
                curves.add(
                        kind == Plot.Kind.CONVERGENCE && Traces.withoutIterates(own.get(0))
                                ? Traces.resultOnly(curve)
                                : curve);
            }
        }
        return curves;
    }

    private static Curve.Point point(Display display, double x, Estimate logged, String run) {
        return new Curve.Point(x, logged.times(display.quantity().factor()), display.format(logged), run);
    }

    private Drawing chart(Display display, List<Experiment.Series> members, String where) {
        List<Curve> curves = curves(display, members, true);
        List<LoggedExperiment.Value> own = values.getOrDefault(display, List.of());
        Set<String> measured = own.stream().map(LoggedExperiment.Value::series).collect(Collectors.toSet());
        List<String> drawn = members.stream()
                .map(Experiment.Series::id)
                .filter(measured::contains)
                .toList();
        ClaimedValues marks = ClaimedValues.of(
                experiment,
                display,
                kind == Plot.Kind.CONVERGENCE || xAxis() == null ? List.of() : own,
                drawn::indexOf);
        List<LineChart.Claimed> claimed = marks.rings();
        marks.caption().ifPresent(rings::add);
        Plot.Scale scale = display.derived() || experiment.measures().contains(display.quantity())
                ? null
                : experiment.plot().scale();
        boolean log = scale == null ? display.quantity().logarithmic() : scale == Plot.Scale.LOG;
        Experiment.Axis sweep = xAxis();
        // A convergence plot's second panel spreads the first iterations, and leaves out the poor starting values.
        boolean zoomed = kind == Plot.Kind.CONVERGENCE && display.equals(Display.SHARE);
        List<Curve> shown = !zoomed
                ? curves
                : curves.stream()
                        .map(curve -> new Curve(
                                curve.look(),
                                curve.points().stream()
                                        .filter(point -> point.x() > 0)
                                        .toList(),
                                List.of()))
                        .filter(curve -> !curve.points().isEmpty())
                        .toList();
        double floor = !zoomed
                ? Double.NEGATIVE_INFINITY
                : shown.stream()
                                .mapToDouble(curve -> curve.points()
                                        .get(curve.points().size() - 1)
                                        .y()
                                        .low())
                                .min()
                                .orElse(0)
                        - 15;
        Axis y = Axis.around(
                display.label() + (sweep == null ? where : ""),
                log,
                DoubleStream.concat(
                        claimed.stream().mapToDouble(LineChart.Claimed::y),
                        shown.stream()
                                .flatMap(curve -> Stream.concat(curve.points().stream(), curve.background().stream()))
                                .flatMapToDouble(point -> DoubleStream.of(
                                        point.y().low(),
                                        point.y().mean(),
                                        point.y().high()))
                                .map(value -> Math.max(floor, value))));
        if (sweep == null) {
            return new RowChart(y, shown);
        }
        List<Double> places = shown.stream()
                .flatMap(curve -> Stream.concat(curve.points().stream(), curve.background().stream()))
                .map(Curve.Point::x)
                .toList();
        return new LineChart(
                Axis.through(sweep.label() + where, zoomed || sweep.scale() == Plot.Scale.LOG, places),
                y,
                shown,
                claimed,
                marks.legend());
    }

    private Experiment.@Nullable Axis xAxis() {
        return kind == Plot.Kind.LOSS ? new Experiment.Axis("batch", "Batch", Plot.Scale.LINEAR) : experiment.axis();
    }

    /** A row for each series. Of a dense curve it shows some values; the CSV has all. */
    private Table table(Display display, List<Curve> curves) {
        Experiment.Axis axis = Objects.requireNonNull(xAxis());
        List<Double> all = curves.stream()
                .flatMap(curve -> curve.points().stream())
                .map(Curve.Point::x)
                .distinct()
                .sorted()
                .toList();
        List<Double> places = all.size() <= MAX_TABLE_COLUMNS
                ? all
                : IntStream.range(0, MAX_TABLE_COLUMNS)
                        .mapToObj(i -> all.get(i * (all.size() - 1) / (MAX_TABLE_COLUMNS - 1)))
                        .toList();
        List<List<Table.Cell>> rows = new ArrayList<>();
        for (Curve curve : curves) {
            Map<Double, Table.Cell> cells = new HashMap<>();
            curve.points().forEach(point -> cells.put(point.x(), new Table.Cell(point.text(), point.run())));
            Stream<Table.Cell> numbers = places.stream().map(x -> cells.getOrDefault(x, Table.Cell.NONE));
            rows.add(Stream.concat(Stream.of(Table.Cell.of(curve.look().label())), numbers)
                    .toList());
        }
        List<String> header = Stream.concat(
                        Stream.of(axis.label()), places.stream().map(Numbers::tick))
                .toList();
        return new Table(display.label(), header, 1, rows);
    }

    /** Without a sweep, one table has a column for each quantity. */
    private Table summaryTable(Map<Display, List<LoggedExperiment.Value>> columns) {
        List<List<Table.Cell>> rows = new ArrayList<>();
        for (Experiment.Series series : experiment.series()) {
            List<Table.Cell> row =
                    new ArrayList<>(List.of(Table.Cell.of(series.style().label())));
            columns.forEach((display, column) -> row.add(cell(column, series, display::format)));
            rows.add(row);
        }
        return new Table(
                "",
                Stream.concat(Stream.of("Series"), columns.keySet().stream().map(Display::label))
                        .toList(),
                1,
                rows);
    }

    private static Table.Cell cell(
            List<LoggedExperiment.Value> column, Experiment.Series series, Function<Estimate, String> format) {
        return column.stream()
                .filter(value -> value.series().equals(series.id()))
                .map(value -> new Table.Cell(
                        format.apply(value.estimate()) + Marks.of(value.metric(), value.run()),
                        value.run().id()))
                .findFirst()
                .orElse(Table.Cell.NONE);
    }

    private Table complexity() {
        List<List<LoggedExperiment.Value>> columns = Stream.of(
                        Quantities.ITERATIONS, Quantities.FLOPS_FORMULA, Quantities.FLOPS_COUNTED)
                .map(logged::values)
                .toList();
        List<List<Table.Cell>> rows = new ArrayList<>();
        for (Experiment.Series series : experiment.series()) {
            List<Table.Cell> row = new ArrayList<>(List.of(
                    Table.Cell.of(series.style().label()),
                    Table.Cell.of(Objects.requireNonNullElse(series.style().note(), "–"))));
            columns.forEach(column -> row.add(cell(column, series, Numbers::compact)));
            rows.add(row);
        }
        return new Table("", List.of("Scheme", "Complexity", "Iterations", "By formula", "Counted"), 2, rows);
    }
}
