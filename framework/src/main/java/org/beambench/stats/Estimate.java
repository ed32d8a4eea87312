package org.beambench.stats;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A value estimated from a sample of channels, with Student's 95% interval.
 *
 * @param mean the estimate
 * @param standardError its standard error, or NaN from a single channel
 * @param n the number of channels
 * @param seeds further errors, each from a sample of training seeds
 */
public record Estimate(double mean, double standardError, int n, List<Estimate> seeds) {
    private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

    public Estimate(double mean, double standardError, int n) {
        this(mean, standardError, n, List.of());
    }

    Estimate with(List<Estimate> furtherSeeds) {
        return new Estimate(
                mean,
                standardError,
                n,
                Stream.concat(seeds.stream(), furtherSeeds.stream()).toList());
    }

    /** A single value, without an interval. */
    public static Estimate single(double value) {
        return new Estimate(value, Double.NaN, 1);
    }

    public static Estimate ofMean(double[] values) {
        double mean = mean(values);
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        return new Estimate(mean, Math.sqrt(squares / (values.length - 1) / values.length), values.length);
    }

    /** The mean of a - b, channel by channel. */
    public static Estimate ofDifference(double[] a, double[] b) {
        return ofMean(minus(a, 1, b));
    }

    /** mean(a) / mean(b) on the same channels. The error is the delta method's, so what both share cancels. */
    public static Estimate ofRatio(double[] a, double[] b) {
        double denominator = mean(b);
        if (denominator == 0) {
            return new Estimate(0, Double.NaN, a.length);
        }
        return new Estimate(mean(a) / denominator, ofMean(influence(a, b)).standardError, a.length);
    }

    /** mean(a) / mean(b) - mean(c) / mean(d), all paired by channel. */
    public static Estimate ofRatioDifference(double[] a, double[] b, double[] c, double[] d) {
        double[] influence = minus(influence(a, b), 1, influence(c, d));
        return new Estimate(ofRatio(a, b).mean - ofRatio(c, d).mean, ofMean(influence).standardError, a.length);
    }

    /** How much each channel moves mean(a) / mean(b), to first order. */
    private static double[] influence(double[] a, double[] b) {
        double denominator = mean(b);
        return Arrays.stream(minus(a, mean(a) / denominator, b))
                .map(value -> value / denominator)
                .toArray();
    }

    /** The value with this share of the others below it, between neighbours where need be. At 0.5 it is the median. */
    public static double quantile(double[] values, double share) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double place = share * (sorted.length - 1);
        int below = (int) place;
        return sorted[below] + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    /** a - factor b, element by element. */
    public static double[] minus(double[] a, double factor, double[] b) {
        if (a.length != b.length) {
            throw new IllegalArgumentException("cannot pair " + a.length + " channels with " + b.length);
        }
        double[] difference = new double[a.length];
        Arrays.setAll(difference, i -> a[i] - factor * b[i]);
        return difference;
    }

    /** A plain sum in order. A stream's compensated sum differs between JDKs. */
    private static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    public Estimate times(double factor) {
        return new Estimate(
                factor * mean,
                Math.abs(factor) * standardError,
                n,
                seeds.stream().map(one -> one.times(factor)).toList());
    }

    public boolean hasInterval() {
        return n > 1 && Double.isFinite(standardError);
    }

    /** Half the interval's width, or 0 if there is none. */
    public double margin() {
        return hasInterval() ? margin(count -> QUANTILES.computeIfAbsent(count, Estimate::student)) : 0;
    }

    /**
     * The channels' and the seeds' margins add in squares, each with its own Student's quantile. That is Banerjee's
     * interval, which covers at least as often as it says, even with two seeds.
     */
    double margin(IntToDoubleFunction quantileForCount) {
        double margin = quantileForCount.applyAsDouble(n) * standardError;
        for (Estimate part : seeds) {
            margin = StrictMath.hypot(margin, part.margin(quantileForCount));
        }
        return margin;
    }

    public double low() {
        return mean - margin();
    }

    public double high() {
        return mean + margin();
    }

    /** The library's last bits depend on the JVM, so they are rounded away. */
    private static double student(int n) {
        return Math.rint(TDistribution.of(n - 1).inverseCumulativeProbability(0.975) * 1e7) / 1e7;
    }
}
