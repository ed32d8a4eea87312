package org.beambench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.analysis.compare.Comparison;
import org.beambench.analysis.compare.Outdated;
import org.beambench.draw.Axis;
import org.beambench.draw.Curve;
import org.beambench.draw.Drawing;
import org.beambench.draw.LineChart;
import org.beambench.draw.Look;
import org.beambench.draw.Numbers;
import org.beambench.draw.Table;
import org.beambench.record.experiment.Criterion;
import org.beambench.record.experiment.SettingNames;
import org.beambench.record.experiment.Style;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.run.Run;
import org.beambench.support.stats.Estimate;
import org.beambench.support.text.Json;
import org.beambench.support.text.ShellWords;

/**
 * A logged comparison as tables.
 *
 * @param comparison the comparison
 * @param panels how the values and the differences are spread over the channels, at one point
 * @param outdated says so if its series have other results by now
 */
public record ComparisonView(Comparison comparison, List<Figure.Panel> panels, Optional<Warning> outdated) {
    private static final int STEPS = 100;

    static ComparisonView of(Comparison comparison, List<LoggedExperiment> shown) {
        return new ComparisonView(
                comparison,
                panels(comparison),
                Outdated.of(comparison, shown).map(outdated -> warning(outdated, comparison.criterion())));
    }

    private static Warning warning(Outdated outdated, Criterion by) {
        Optional<String> command = Optional.of(outdated.again())
                .filter(sides -> !sides.isEmpty())
                .map(sides -> sides.stream()
                        .map(ShellWords::quote)
                        .collect(Collectors.joining(" ", "beambench compare ", by.score() ? "" : " --by " + by.key())));
        return new Warning(
                "The results of " + String.join(" and ", outdated.changed()) + " have changed since this comparison."
                        + (command.isPresent() ? " For the present ones, run:" : ""),
                command);
    }

    /** The point shown is the one at 10, as in the paper's SNR, or else the middle one. */
    private static List<Figure.Panel> panels(Comparison comparison) {
        List<Comparison.Row> rows = comparison.rows();
        if (rows.isEmpty()) {
            return List.of();
        }
        Comparison.Row row =
                rows.stream().filter(one -> one.x() == 10).findFirst().orElse(rows.get(rows.size() / 2));
        Display display = new Display(comparison.criterion().quantity());
        double factor = display.quantity().factor();
        double[] a = Arrays.stream(row.valuesA().byChannel())
                .map(value -> factor * value)
                .toArray();
        double[] b = Arrays.stream(row.valuesB().byChannel())
                .map(value -> factor * value)
                .toArray();
        String name = "comparison." + comparison.run().id();
        String where = swept(rows)
                .map(key -> ", at " + SettingNames.stated(key, row.x()))
                .orElse("");
        List<Figure.Panel> panels = new ArrayList<>(List.of(new Figure.Panel(
                name + ".distribution",
                distributions(
                        display.brief() + where,
                        List.of(
                                distribution(
                                        new Look("A: " + row.a().name(), "#0072B2", Style.Marker.SQUARE, true),
                                        a,
                                        row.a()),
                                distribution(
                                        new Look("B: " + row.b().name(), "#D55E00", Style.Marker.CIRCLE, false),
                                        b,
                                        row.b()))))));
        if (row.paired()) {
            String centres = "B − A: median " + display.format(Estimate.single(row.median()), 3) + ", mean "
                    + display.format(Estimate.single(row.difference().mean()), 3);
            List<Curve.Point> zero = Stream.of(0.0, 100.0)
                    .map(end -> new Curve.Point(
                            0, Estimate.single(end), "no difference", row.b().id()))
                    .toList();
            panels.add(new Figure.Panel(
                    name + ".differences",
                    distributions(
                            "B − A on the same channel" + display.unit(" (%s)") + where,
                            List.of(
                                    distribution(
                                            new Look(centres, "#D55E00", Style.Marker.CIRCLE, false),
                                            Estimate.minus(b, 1, a),
                                            row.b()),
                                    new Curve(
                                            new Look("No difference", "#8A929C", Style.Marker.NONE, true),
                                            zero,
                                            List.of())))));
        }
        return panels;
    }

    /** The setting whose value is each row's x. One row alone does not tell. */
    private static Optional<String> swept(List<Comparison.Row> rows) {
        if (rows.size() < 2) {
            return Optional.empty();
        }
        Set<String> keys = new TreeSet<>(rows.get(0).b().params().keySet());
        for (Comparison.Row row : rows) {
            Map<String, String> settings = row.b().params();
            keys.removeIf(key -> !Json.number(row.x()).equals(settings.get(key)));
        }
        return keys.stream().findFirst();
    }

    private static Curve distribution(Look look, double[] values, Run run) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        int steps = Math.min(STEPS, sorted.length);
        return new Curve(
                look,
                IntStream.rangeClosed(0, steps)
                        .mapToObj(step -> {
                            int count = Math.max(1, (int) ((long) step * sorted.length / steps));
                            double percent = 100.0 * count / sorted.length;
                            return new Curve.Point(
                                    sorted[count - 1],
                                    Estimate.single(percent),
                                    Numbers.significant(percent, 3) + "% of the channels",
                                    run.id());
                        })
                        .distinct()
                        .toList(),
                List.of());
    }

    private static Drawing distributions(String label, List<Curve> curves) {
        return new LineChart(
                Axis.around(
                        label,
                        false,
                        curves.stream()
                                .flatMap(curve -> curve.points().stream())
                                .mapToDouble(Curve.Point::x)),
                Axis.around("Channels at or below (%)", false, DoubleStream.of(0, 100)),
                curves);
    }

    public Table results() {
        Display display = new Display(comparison.criterion().quantity());
        List<List<Table.Cell>> rows = new ArrayList<>();
        for (Comparison.Row row : comparison.rows()) {
            List<Table.Cell> cells = new ArrayList<>(List.of(
                    Table.Cell.of(Numbers.tick(row.x())),
                    new Table.Cell(display.format(row.valuesA().mean()), row.a().id()),
                    new Table.Cell(display.format(row.valuesB().mean()), row.b().id()),
                    Table.Cell.of(display.format(row.difference(), 3)),
                    cell(row.median(), median -> display.format(Estimate.single(median), 3)),
                    cell(row.p(), p -> p < 0.001 ? "< 0.001" : Numbers.fixed(p, 3)),
                    cell(row.winRate(), rate -> Numbers.fixed(100 * rate, 0) + "%"),
                    cell(row.timeRatio(), ratio -> Numbers.significant(ratio, 3)),
                    cell(row.operationsRatio(), ratio -> Numbers.significant(ratio, 3))));
            for (String key : comparison.measureKeys()) {
                Comparison.Measured measured = row.measures().get(key);
                cells.add(measured == null ? Table.Cell.NONE : Table.Cell.of(Numbers.compact(measured.difference())));
            }
            rows.add(cells);
        }
        return new Table(
                "",
                Stream.concat(
                                Stream.of(
                                        swept(comparison.rows())
                                                .map(SettingNames::axisLabel)
                                                .orElse("At"),
                                        display.name() + " of A",
                                        display.name() + " of B",
                                        "B − A" + display.unit(" (%s)"),
                                        "Median",
                                        "p",
                                        "B wins",
                                        "Time B/A",
                                        "Operations B/A"),
                                comparison.measureKeys().stream().map(key -> "B − A in " + key))
                        .toList(),
                1,
                rows);
    }

    private static Table.Cell cell(double value, DoubleFunction<String> format) {
        return Double.isFinite(value) ? Table.Cell.of(format.apply(value)) : Table.Cell.NONE;
    }

    public Table differences() {
        List<List<Table.Cell>> rows = comparison.differences().entrySet().stream()
                .map(entry -> Stream.concat(Stream.of(entry.getKey()), entry.getValue().stream())
                        .map(Table.Cell::of)
                        .toList())
                .toList();
        return new Table("", List.of("Setting that differs", "A", "B"), 3, rows);
    }

    public String path() {
        return "figures/comparison." + comparison.run().id() + ".tex";
    }
}
