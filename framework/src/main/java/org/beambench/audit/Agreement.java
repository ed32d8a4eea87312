package org.beambench.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Weights;
import org.beambench.run.ChannelTable;
import org.beambench.run.Metric;
import org.beambench.stats.Estimate;
import org.beambench.text.Json;

/**
 * How close a result from other code comes. Rounding changes with the order of a sum, and an iterative design can carry
 * that to another peak on a single channel, so it is the means that must agree.
 *
 * @param faults each mean that does not agree, and anything that is missing
 * @param largest the largest relative difference in a single value
 * @param place where that is
 */
record Agreement(List<String> faults, double largest, String place) {
    static final double TOLERANCE = 1e-4;

    /** A loss is flat near its minimum, so weights part further than their losses do. */
    static final double WEIGHTS_TOLERANCE = 1e-2;

    /** Compares each logged column, by channel. A column that only the new code has is no difference. */
    static Agreement ofTables(ChannelTable stored, ChannelTable computed, List<String> except) {
        if (!Arrays.equals(stored.channels(), computed.channels())) {
            return failure("it comes out with other channels");
        }
        Map<String, double[]> before = new LinkedHashMap<>();
        Map<String, double[]> after = new HashMap<>();
        stored.columns().forEach(column -> before.put(column, stored.column(column)));
        except.forEach(before::remove);
        computed.columns().forEach(column -> after.put(column, computed.column(column)));
        return of(before, after, position -> "channel " + stored.channels()[position]);
    }

    /** Compares curves, such as a training's losses, by step. */
    static Agreement ofCurves(List<Metric> stored, List<Metric> computed) {
        return stored.isEmpty() && !computed.isEmpty()
                ? failure("it lacks its " + computed.get(0).key())
                : of(byKey(stored), byKey(computed), position -> "point " + (position + 1));
    }

    /** Compares curves that are plotted point by point. A beam that points elsewhere would keep its mean. */
    static Agreement ofPatterns(List<Metric> stored, List<Metric> computed) {
        Agreement means = ofCurves(stored, computed);
        return means.faults.isEmpty() && means.largest > TOLERANCE
                ? new Agreement(List.of(means.place + " comes out otherwise"), means.largest, means.place)
                : means;
    }

    /** Compares two models by the norm of their difference. */
    static Agreement ofWeights(Weights stored, Weights computed) {
        if (!sameShape(stored, computed)) {
            return failure("its weights come out in another shape");
        }
        double[] before = values(stored);
        double[] after = values(computed);
        double distance = IntStream.range(0, after.length)
                .mapToDouble(i -> after[i] - before[i])
                .reduce(0, Math::hypot);
        double size = Arrays.stream(after).reduce(0, Math::hypot);
        return distance <= WEIGHTS_TOLERANCE * size
                ? new Agreement(List.of(), 0, "")
                : failure(String.format(
                        Locale.ROOT, "its weights differ by %.1f%% of their norm", 100 * distance / size));
    }

    static boolean sameShape(Weights stored, Weights computed) {
        return shape(stored).equals(shape(computed));
    }

    private static Map<String, List<Integer>> shape(Weights weights) {
        Map<String, List<Integer>> shape = new TreeMap<>();
        weights.tensors()
                .forEach((name, rows) -> shape.put(
                        name, Arrays.stream(rows).map(row -> row.length).toList()));
        return shape;
    }

    private static double[] values(Weights weights) {
        return weights.tensors().values().stream()
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** Both comparisons as one. */
    Agreement and(Agreement other) {
        Agreement worse = other.largest > largest ? other : this;
        return new Agreement(
                Stream.concat(faults.stream(), other.faults.stream()).toList(), worse.largest, worse.place);
    }

    /** All the faults, if there are any. */
    Optional<String> fault() {
        return faults.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", faults));
    }

    static Map<String, double[]> byKey(List<Metric> metrics) {
        Map<String, double[]> curves = new TreeMap<>();
        metrics.stream()
                .sorted(Metric.ORDER)
                .collect(Collectors.groupingBy(Metric::key))
                .forEach((key, curve) -> curves.put(
                        key, curve.stream().mapToDouble(Metric::value).toArray()));
        return curves;
    }

    /**
     * What differences are relative to: the mean, unless the values have both signs. It is taken from recomputed
     * values, since logged ones must not set their own tolerance.
     */
    static double size(double[] values) {
        return Estimate.ofMean(Arrays.stream(values).map(Math::abs).toArray()).mean();
    }

    private static Agreement of(
            Map<String, double[]> stored, Map<String, double[]> computed, IntFunction<String> name) {
        List<String> faults = new ArrayList<>();
        double largest = 0;
        String place = "";
        for (Map.Entry<String, double[]> column : stored.entrySet()) {
            double[] before = column.getValue();
            double[] after = computed.getOrDefault(column.getKey(), new double[0]);
            if (before.length != after.length) {
                faults.add("it has " + before.length + " values of " + column.getKey() + ", and now " + after.length);
                continue;
            }
            double size = size(after);
            if (!(Math.abs(Estimate.ofDifference(after, before).mean()) <= TOLERANCE * size)) {
                faults.add("the mean " + column.getKey() + " is logged as "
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
        return new Agreement(faults, largest, place);
    }

    private static Agreement failure(String why) {
        return new Agreement(List.of(why), 0, "");
    }
}
