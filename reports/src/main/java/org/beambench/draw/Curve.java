package org.beambench.draw;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.beambench.support.stats.Estimate;

/**
 * One series in a chart.
 *
 * @param look its appearance
 * @param points in rising order of x
 * @param background finer values, drawn faintly behind it
 * @param gaps places that have no value, where its line is broken
 */
public record Curve(Look look, List<Point> points, List<Point> background, List<Double> gaps) {
    private static final int MAX_MARKERS = 12;

    /**
     * A plotted value.
     *
     * @param x its place
     * @param y its mean and interval
     * @param text the same in words
     * @param run the id of its run
     */
    public record Point(double x, Estimate y, String text, String run) {}

    public Curve(Look look, List<Point> points, List<Point> background) {
        this(look, points, background, List.of());
    }

    /** Some of its points, in the runs between its gaps. */
    Collection<List<Point>> pieces(List<Point> some) {
        return some.stream()
                .collect(Collectors.groupingBy(
                        point -> Collections.binarySearch(gaps, point.x), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** A dense curve shows its interval as a band, and markers only here and there. */
    boolean dense() {
        return points.size() > MAX_MARKERS;
    }

    /** The points that get a marker. On a dense curve they are evenly spread, and {@code shift} staggers the series. */
    List<Point> marked(Axis x, double shift) {
        if (!dense()) {
            return points;
        }
        List<Point> marked = new ArrayList<>();
        double next = 0.04 + 0.15 * shift;
        for (Point point : points) {
            if (x.fraction(point.x) >= next) {
                marked.add(point);
                next += 0.15 * Math.ceil((x.fraction(point.x) - next + 1e-9) / 0.15);
            }
        }
        return marked;
    }
}
