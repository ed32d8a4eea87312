package org.beambench.support.stats;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;

/** Tests of whether a difference is more than chance. */
public final class Significance {
    private Significance() {}

    /**
     * The two-sided p-value for a true mean of zero, or NaN from a single channel. It is below 0.05 just where the
     * interval leaves out zero.
     */
    public static double pValue(Estimate difference) {
        if (!difference.hasInterval()) {
            return Double.NaN;
        } else if (difference.margin() == 0) {
            return difference.mean() == 0 ? 1 : 0;
        }
        double p = difference.seeds().isEmpty()
                ? 2 * TDistribution.of(difference.n() - 1).survivalProbability(statistic(difference))
                : levelThatReachesZero(difference);
        // The library's last bits depend on the JVM.
        return new BigDecimal(p).round(new MathContext(6)).doubleValue();
    }

    /** Student's statistic, or Hall's where that is nearer zero. */
    private static double statistic(Estimate difference) {
        double t = Math.abs(difference.mean()) / difference.standardError();
        double bend = Math.signum(difference.mean()) * difference.skewness() / (3 * Math.sqrt(difference.n()));
        return Math.max(0, Math.min(t, t + bend * t * t + bend * bend * t * t * t / 3 + bend / 2));
    }

    /**
     * a - b for independent samples. The smaller one's count sets the degrees of freedom, which errs on the safe side.
     */
    public static Estimate unpairedDifference(Estimate a, Estimate b) {
        List<Estimate> seeds =
                Stream.concat(a.seeds().stream(), b.seeds().stream()).toList();
        return new Estimate(
                        a.mean() - b.mean(),
                        Math.sqrt(a.standardError() * a.standardError() + b.standardError() * b.standardError()),
                        Math.min(a.n(), b.n()))
                .with(seeds, seeds);
    }

    /** Holm's correction, which bounds the chance of any false alarm among all the tests. */
    public static double[] holm(double[] p) {
        List<Integer> order = IntStream.range(0, p.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> p[i]))
                .toList();
        double[] corrected = new double[p.length];
        double floor = 0;
        for (int rank = 0; rank < p.length; rank++) {
            floor = Math.max(floor, Math.min(1, (p.length - rank) * p[order.get(rank)]));
            corrected[order.get(rank)] = floor;
        }
        return corrected;
    }

    /** Searches for the level at which the interval ends at zero, down to 1e-12. */
    private static double levelThatReachesZero(Estimate difference) {
        double low = 1e-12;
        double high = 1;
        for (int step = 0; step < 32; step++) {
            double level = Math.sqrt(low * high);
            Estimate wider = difference.atRisk(level);
            if (wider.low() <= 0 && wider.high() >= 0) {
                low = level;
            } else {
                high = level;
            }
        }
        return high;
    }
}
