package org.beambench.support.stats;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A value estimated from a sample of channels, with its interval.
 *
 * <p>A plain mean has Student's interval. A paired difference or ratio is often decided by a few channels, and
 * Student's interval then ends too soon on their side. There it is stretched to that of Hall's transformation ("On the
 * removal of skewness by transformation", 1992). It is not shortened on the other side, since a sample's skewness is
 * itself uncertain.
 *
 * @param mean the estimate
 * @param standardError its standard error, or NaN from a single channel
 * @param n the number of channels
 * @param skewness that of the channels' contributions, or 0 where it is not allowed for
 * @param risk the chance that the interval may miss the true value
 * @param seeds further errors, each from a sample of training seeds
 * @param seedsApart the same without pairing two series' seeds, as the first two releases had them
 */
public record Estimate(
        double mean,
        double standardError,
        int n,
        double skewness,
        double risk,
        List<Estimate> seeds,
        List<Estimate> seedsApart) {
    private static final double USUAL_RISK = 0.05;

    /** Cochran's rule: a normal approximation needs this many values for each unit of squared skewness. */
    private static final int CHANNELS_FOR_SKEWNESS = 25;

    /** A spread this far below the values themselves is rounding, whose skewness means nothing. */
    private static final double ROUNDING = 1e-11;

    private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

    public Estimate(double mean, double standardError, int n) {
        this(mean, standardError, n, 0, USUAL_RISK, List.of(), List.of());
    }

    Estimate with(List<Estimate> paired, List<Estimate> apart) {
        return new Estimate(mean, standardError, n, skewness, risk, paired, apart);
    }

    /** The same with Student's interval and unpaired seeds, as the first two releases gave it. */
    public Estimate symmetric() {
        return new Estimate(mean, standardError, n, 0, risk, seedsApart, seedsApart);
    }

    /** Widened by Bonferroni's rule, so that this many such intervals all hold at once, 95% of the time. */
    public Estimate amongMany(int intervals) {
        return atRisk(USUAL_RISK / Math.max(1, intervals));
    }

    Estimate atRisk(double other) {
        return new Estimate(mean, standardError, n, skewness, other, seeds, seedsApart);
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
        double[] differences = minus(a, 1, b);
        return paired(mean(differences), differences, mean(a));
    }

    /**
     * An estimate that allows for skewness.
     *
     * @param influence how much each channel moves it
     * @param size that of the values whose rounding errors the influence holds
     */
    private static Estimate paired(double value, double[] influence, double size) {
        Estimate plain = ofMean(influence);
        int n = influence.length;
        double deviation = plain.standardError * Math.sqrt(n);
        double cubes = 0;
        for (double one : influence) {
            double standard = (one - plain.mean) / deviation;
            cubes += standard * standard * standard;
        }
        boolean skewed = n > 2 && deviation > ROUNDING * Math.abs(size);
        return new Estimate(
                value,
                plain.standardError,
                n,
                skewed ? cubes * n / (n - 1) / (n - 2) : 0,
                USUAL_RISK,
                List.of(),
                List.of());
    }

    /** mean(a) / mean(b) on the same channels. The error is the delta method's, so what both share cancels. */
    public static Estimate ofRatio(double[] a, double[] b) {
        double denominator = mean(b);
        if (denominator == 0) {
            return new Estimate(0, Double.NaN, a.length);
        }
        return paired(mean(a) / denominator, influence(a, b), Math.max(1e-3, Math.abs(mean(a) / denominator)));
    }

    /** mean(a) / mean(b) - mean(c) / mean(d), all paired by channel. */
    public static Estimate ofRatioDifference(double[] a, double[] b, double[] c, double[] d) {
        double[] influence = minus(influence(a, b), 1, influence(c, d));
        return paired(ofRatio(a, b).mean - ofRatio(c, d).mean, influence, ofRatio(a, b).mean);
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
                Math.signum(factor) * skewness,
                risk,
                seeds.stream().map(one -> one.times(factor)).toList(),
                seedsApart.stream().map(one -> one.times(factor)).toList());
    }

    public boolean hasInterval() {
        return n > 1 && Double.isFinite(standardError);
    }

    /** The distance to the interval's further end, or 0 if there is no interval. */
    public double margin() {
        return Math.max(below(), above());
    }

    /** The distance to the interval's lower end. */
    public double below() {
        return reach(-skewness);
    }

    /** The distance to the interval's upper end. */
    public double above() {
        return reach(skewness);
    }

    /**
     * The channels' and the seeds' margins add in squares, each with its own Student's quantile. That is Banerjee's
     * interval, which covers at least as often as it says, even with two seeds.
     *
     * @param skew positive where the long tail lies on the side that is wanted
     */
    private double reach(double skew) {
        if (!hasInterval()) {
            return 0;
        }
        double quantile =
                risk == USUAL_RISK ? QUANTILES.computeIfAbsent(n, count -> student(count, risk)) : student(n, risk);
        double bend = skew / (3 * Math.sqrt(n));
        // Hall's statistic is ((1 + bend t)³ - 1) / (3 bend) + bend / 2, which is solved for t here.
        double hall = bend < 1e-6 ? 0 : (1 - StrictMath.cbrt(1 - 3 * bend * (quantile + bend / 2))) / bend;
        double margin = Math.max(quantile, hall) * standardError;
        for (Estimate part : seeds) {
            margin = StrictMath.hypot(margin, part.atRisk(risk).margin());
        }
        return margin;
    }

    public double low() {
        return mean - below();
    }

    public double high() {
        return mean + above();
    }

    /** How many channels its skewness calls for, if that is more than it has. The count is rounded up to two digits. */
    public OptionalInt channelsNeeded() {
        double needed = CHANNELS_FOR_SKEWNESS * skewness * skewness;
        return needed > n
                ? OptionalInt.of(new BigDecimal(needed)
                        .round(new MathContext(2, RoundingMode.UP))
                        .intValue())
                : OptionalInt.empty();
    }

    /** Says so if some of these intervals rest on too few channels for their skewness. */
    public static Optional<String> tooFewChannels(Collection<Estimate> estimates) {
        return estimates.stream()
                .filter(one -> one.channelsNeeded().isPresent())
                .max(Comparator.comparingDouble(one -> Math.abs(one.skewness)))
                .map(one -> String.format(
                        Locale.ROOT,
                        "A few of the %d channels weigh heavily here (skewness %.1f), so an interval may be too"
                                + " narrow; it needs at least %,d channels.",
                        one.n,
                        Math.abs(one.skewness),
                        one.channelsNeeded().orElseThrow()));
    }

    /** The library's last bits depend on the JVM, so they are rounded away. */
    private static double student(int n, double risk) {
        return Math.rint(TDistribution.of(n - 1).inverseSurvivalProbability(risk / 2) * 1e7) / 1e7;
    }
}
