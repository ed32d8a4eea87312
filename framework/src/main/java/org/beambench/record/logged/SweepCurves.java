package org.beambench.record.logged;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.beambench.Quantity;
import org.beambench.measure.Quantities;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Plot;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Run;

/**
 * An experiment's own metrics: each series' mean against the swept value, as {@code se_vs_snr_db/mannet}. MLflow charts
 * a metric against a whole-numbered step, so the step is the swept value, or its rank where values are not whole.
 */
public final class SweepCurves {
    private SweepCurves() {}

    public static List<Metric> of(Experiment experiment, List<LoggedExperiment.Point> points, LoggedRuns logged) {
        Experiment.Axis axis = experiment.axis();
        List<Double> places = points.stream()
                .map(LoggedExperiment.Point::x)
                .distinct()
                .sorted()
                .toList();
        boolean whole = places.stream().allMatch(x -> x == Math.rint(x));
        String against =
                axis == null ? "" : "_vs_" + axis.key().substring(axis.key().indexOf('.') + 1) + (whole ? "" : "_rank");
        List<String> wanted = Stream.concat(
                        experiment.plot().kind() == Plot.Kind.SE
                                ? Stream.of(Quantities.SE, Quantities.SHARE, Quantities.TIME)
                                : Stream.of(Quantities.TIME, Quantities.FLOPS_FORMULA, Quantities.FLOPS_COUNTED),
                        experiment.measures().stream())
                .map(Quantity::key)
                .toList();
        List<Metric> metrics = new ArrayList<>();
        for (LoggedExperiment.Point point : points) {
            Run run = point.run();
            if (run.finished() && (run.kind() == Run.Kind.EVALUATION || run.kind() == Run.Kind.TIMING)) {
                long step = axis == null ? 0 : whole ? (long) point.x() : places.indexOf(point.x());
                logged.channels(run).summary().stream()
                        .filter(metric -> wanted.contains(metric.key()))
                        .forEach(metric -> metrics.add(Metric.now(
                                metric.key() + against + "/" + point.series().replace('@', '/'),
                                step,
                                chartable(metric))));
            }
        }
        return metrics;
    }

    /** MLflow zooms in on any variation, even the rounding error in the optimum's share of itself. */
    private static double chartable(Metric metric) {
        return metric.key().equals(Quantities.SHARE.key()) ? Math.rint(metric.value() * 1e12) / 1e12 : metric.value();
    }
}
