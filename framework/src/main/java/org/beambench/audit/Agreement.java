package org.beambench.audit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.beambench.run.ChannelTable;
import org.beambench.run.Metric;
import org.beambench.stats.Estimate;
import org.beambench.text.Json;

/**
 * How close a result from other code comes. Rounding changes with the order of a sum, and an iterative design can carry
 * that to another peak on a single channel, so it is the means that must agree.
 *
 * @param fault the first mean that does not agree, or anything that is missing
 * @param largest the largest relative difference in a single value
 * @param place where that is
 */
record Agreement(Optional<String> fault, double largest, String place) {
    static final double TOLERANCE = 1e-4;

    /** Compares each logged column, by channel. A column that only the new code has is no difference. */
    static Agreement ofTables(ChannelTable stored, ChannelTable computed, String... except) {
        if (!Arrays.equals(stored.channels(), computed.channels())) {
            return failure("it comes out with other channels");
        }
        Map<String, double[]> before = new LinkedHashMap<>();
        Map<String, double[]> after = new HashMap<>();
        stored.columns().forEach(column -> before.put(column, stored.column(column)));
        Arrays.stream(except).forEach(before::remove);
        computed.columns().forEach(column -> after.put(column, computed.column(column)));
        return of(before, after, position -> "channel " + stored.channels()[position]);
    }

    /** Compares curves, such as a training's losses, by step. */
    static Agreement ofCurves(List<Metric> stored, List<Metric> computed) {
        return of(byKey(stored), byKey(computed), position -> "point " + (position + 1));
    }

    /**
     * Whether curves that do not agree have only drifted apart. Some trainings, such as those with batch normalisation,
     * amplify rounding from step to step. Their first loss still agrees, and their means lie within the curve's noise.
     */
    static boolean drifted(List<Metric> stored, List<Metric> computed) {
        Map<String, double[]> fresh = byKey(computed);
        return byKey(stored).entrySet().stream().allMatch(curve -> {
            double[] before = curve.getValue();
            double[] after = fresh.getOrDefault(curve.getKey(), new double[0]);
            if (before.length != after.length) {
                return false;
            }
            return Math.abs(after[0] - before[0])
                            <= TOLERANCE * Math.abs(Estimate.ofMean(before).mean())
                    && withinInterval(before, after);
        });
    }

    /** Whether each logged column's mean comes out within that mean's 95% interval. */
    static boolean withinIntervals(ChannelTable stored, ChannelTable computed) {
        return Arrays.equals(stored.channels(), computed.channels())
                && stored.columns().stream()
                        .allMatch(column -> computed.columns().contains(column)
                                && withinInterval(stored.column(column), computed.column(column)));
    }

    private static boolean withinInterval(double[] before, double[] after) {
        Estimate whole = Estimate.ofMean(before);
        return Math.abs(Estimate.ofDifference(after, before).mean())
                <= Math.max(TOLERANCE * Math.abs(whole.mean()), whole.hasInterval() ? whole.margin() : 0);
    }

    private static Map<String, double[]> byKey(List<Metric> metrics) {
        Map<String, double[]> curves = new TreeMap<>();
        metrics.stream()
                .sorted(Metric.ORDER)
                .collect(Collectors.groupingBy(Metric::key))
                .forEach((key, curve) -> curves.put(
                        key, curve.stream().mapToDouble(Metric::value).toArray()));
        return curves;
    }

    /** Differences are relative to a column's mean size, which is its mean unless it has both signs. */
    private static Agreement of(
            Map<String, double[]> stored, Map<String, double[]> computed, IntFunction<String> name) {
        double largest = 0;
        String place = "";
        for (Map.Entry<String, double[]> column : stored.entrySet()) {
            double[] before = column.getValue();
            double[] after = computed.getOrDefault(column.getKey(), new double[0]);
            if (before.length != after.length) {
                return failure(
                        "it has " + before.length + " values of " + column.getKey() + ", and now " + after.length);
            }
            double size = Estimate.ofMean(Arrays.stream(before).map(Math::abs).toArray())
                    .mean();
            if (!(Math.abs(Estimate.ofDifference(after, before).mean()) <= TOLERANCE * size)) {
                return failure("the mean " + column.getKey() + " is logged as "
                        + Json.number(Estimate.ofMean(before).mean()) + ", but comes out as "
                        + Json.number(Estimate.ofMean(after).mean()));
            }
            for (int i = 0; i < before.length; i++) {
                if (Math.abs(after[i] - before[i]) > largest * size) {
                    largest = Math.abs(after[i] - before[i]) / size;
                    place = column.getKey() + " of " + name.apply(i);
                }
            }
        }
        return new Agreement(Optional.empty(), largest, place);
    }

    private static Agreement failure(String why) {
        return new Agreement(Optional.of(why), Double.POSITIVE_INFINITY, "");
    }
}
