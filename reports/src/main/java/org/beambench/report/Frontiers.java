package org.beambench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.beambench.Quantity;
import org.beambench.analysis.verdict.Marks;
import org.beambench.analysis.verdict.TruePaths;
import org.beambench.draw.Axis;
import org.beambench.draw.Curve;
import org.beambench.draw.Drawing;
import org.beambench.draw.LineChart;
import org.beambench.draw.Look;
import org.beambench.draw.Numbers;
import org.beambench.measure.Quantities;
import org.beambench.record.experiment.Criterion;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Style;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.support.stats.Estimate;

/** A measure against the score. Each series is a point, and a line joins those that no other beats in both. */
final class Frontiers {
    private static final int MAX_CHARTS = 4;

    private Frontiers() {}

    /** One chart for each swept value, or for a few of them that span the sweep. */
    static List<Figure.Panel> of(LoggedExperiment logged, Palette palette) {
        Experiment experiment = logged.experiment();
        Optional<Quantity> measure = experiment.measures().stream()
                .filter(one -> one.key().equals(experiment.plot().frontier()))
                .findFirst();
        List<LoggedExperiment.Value> values = measure.map(logged::values).orElse(List.of());
        List<Double> places = values.stream()
                .map(LoggedExperiment.Value::x)
                .distinct()
                .sorted()
                .toList();
        int count = Math.min(MAX_CHARTS, places.size());
        List<Figure.Panel> charts = new ArrayList<>();
        for (int chart = 0; chart < count; chart++) {
            double x = places.get(count == 1 ? 0 : chart * (places.size() - 1) / (count - 1));
            Experiment.Axis axis = experiment.axis();
            String where = axis == null ? "" : ". " + axis.label() + ": " + Numbers.tick(x);
            charts.add(new Figure.Panel(
                    experiment.id() + (chart == 0 ? "" : ".frontier" + (chart + 1)),
                    chart(
                            logged,
                            palette,
                            new Display(measure.orElseThrow()),
                            values.stream().filter(value -> value.x() == x).toList(),
                            where)));
        }
        return charts;
    }

    private static Drawing chart(
            LoggedExperiment logged,
            Palette palette,
            Display measure,
            List<LoggedExperiment.Value> values,
            String where) {
        List<Curve> curves = new ArrayList<>();
        for (LoggedExperiment.Value value : values) {
            double score = logged.logged()
                    .channels(value.run())
                    .measured(Quantities.SE.key())
                    .mean()
                    .mean();
            Look look = palette.of(logged.experiment().series(value.series()));
            curves.add(new Curve(
                    look.labelled(TruePaths.marked(look.label(), value.run()) + Marks.of(value.metric(), value.run())),
                    List.of(new Curve.Point(
                            score,
                            value.estimate().times(measure.quantity().factor()),
                            measure.format(value.estimate()),
                            value.run().id())),
                    List.of()));
        }
        List<Curve.Point> points = curves.stream()
                .map(curve -> curve.points().get(0))
                .sorted(Comparator.comparingDouble(Curve.Point::x))
                .toList();
        // A measure that states no direction is taken to be better when higher.
        DoubleUnaryOperator merit = measure.quantity().better() == null
                ? DoubleUnaryOperator.identity()
                : new Criterion(measure.quantity())::merit;
        curves.add(new Curve(
                new Look("Frontier", "#8A929C", Style.Marker.NONE, false),
                points.stream()
                        .filter(point -> points.stream()
                                .noneMatch(rival -> rival.x() >= point.x()
                                        && merit.applyAsDouble(rival.y().mean()
                                                        - point.y().mean())
                                                > 0))
                        .map(point -> new Curve.Point(
                                point.x(), Estimate.single(point.y().mean()), point.text(), point.run()))
                        .toList(),
                List.of()));
        Display score = new Display(logged.experiment().score());
        return new LineChart(
                Axis.around(
                        where.isEmpty() ? score.label() : score.brief() + where,
                        false,
                        points.stream().mapToDouble(Curve.Point::x)),
                Axis.around(
                        measure.label(),
                        false,
                        points.stream()
                                .flatMapToDouble(point -> DoubleStream.of(
                                        point.y().low(), point.y().high()))),
                curves);
    }
}
