package org.beambench.draw;

import java.util.ArrayList;
import java.util.List;
import org.beambench.support.stats.Estimate;

/**
 * One series in a chart.
 *
 * @param look its appearance
 * @param points in rising order of x
 * @param background finer values, drawn faintly behind it
 */
public record Curve(Look look, List<Point> points, List<Point> background) {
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
