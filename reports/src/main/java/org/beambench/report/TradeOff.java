package org.beambench.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.beambench.draw.Axis;
import org.beambench.draw.Curve;
import org.beambench.draw.Drawing;
import org.beambench.draw.LineChart;
import org.beambench.draw.Look;
import org.beambench.record.experiment.Criterion;
import org.beambench.record.experiment.Style;
import org.beambench.support.stats.Estimate;

/**
 * What ranks the series, against time. Each series is a point, and a line joins those that no rival of their family
 * beats in both.
 */
final class TradeOff {
    private static final String SUB_CONNECTED = "sub-connected";

    private TradeOff() {}

    static Drawing of(List<LeaderboardRow> bestFirst, Criterion criterion) {
        Display display = criterion.score() ? Display.SHARE : new Display(criterion.quantity());
        List<Curve> curves = new ArrayList<>();
        Map<String, Deque<Curve.Point>> fronts = new TreeMap<>();
        for (LeaderboardRow entry : bestFirst) {
            double milliseconds = 1000 * Objects.requireNonNull(entry.time()).mean();
            Curve.Point point = new Curve.Point(
                    milliseconds,
                    entry.ranked().times(display.quantity().factor()),
                    display.format(entry.ranked()),
                    entry.run().id());
            curves.add(new Curve(entry.look(), List.of(point), List.of()));
            String family = entry.architecture().endsWith(SUB_CONNECTED)
                    ? SUB_CONNECTED
                    : entry.hardware().toLowerCase(Locale.ROOT);
            Deque<Curve.Point> front = fronts.computeIfAbsent(family, key -> new ArrayDeque<>());
            if (front.isEmpty() || milliseconds < front.getFirst().x()) {
                front.addFirst(point);
            }
        }
        Axis x = Axis.around(
                Display.TIME.label(),
                true,
                curves.stream().mapToDouble(curve -> curve.points().get(0).x()));
        Axis y = Axis.around(
                display.label(),
                false,
                curves.stream()
                        .map(curve -> curve.points().get(0).y())
                        .flatMapToDouble(se -> DoubleStream.of(se.low(), se.high())));
        fronts.forEach((family, front) -> curves.add(new Curve(
                new Look("Best " + family, "#B8BEC6", Style.Marker.NONE, family.equals(SUB_CONNECTED)),
                front.stream()
                        .map(point -> new Curve.Point(
                                point.x(), Estimate.single(point.y().mean()), point.text(), point.run()))
                        .toList(),
                List.of())));
        return new LineChart(x, y, curves);
    }
}
