package org.beambench.audit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.beambench.measure.Quantities;
import org.beambench.run.ChannelTable;
import org.beambench.run.Metric;
import org.beambench.stats.Estimate;

/** How far rounding may carry a result from other code that does not {@link Agreement agree}. */
final class Drift {
    /** The share by which iterations may move, or a stretch of a training's losses. */
    private static final double SHARE = 0.05;

    private static final int STRETCHES = 10;

    /** Losses that are closer than this at every step cannot explain weights that do not agree. */
    private static final double PARTED = Agreement.WEIGHTS_TOLERANCE / 1000;

    /** The columns that count a design's work. */
    static final List<String> COUNTS =
            List.of(Quantities.ITERATIONS.key(), Quantities.FLOPS_FORMULA.key(), Quantities.FLOPS_COUNTED.key());

    private Drift() {}

    /**
     * Whether two trainings have only drifted apart. Some, such as those with batch normalisation, amplify rounding
     * from step to step. Their first loss still agrees, a later one does not, and their means stay close throughout.
     */
    static boolean explainsLosses(List<Metric> stored, List<Metric> computed) {
        Map<String, double[]> fresh = Agreement.byKey(computed);
        return Agreement.ofCurves(stored, computed).largest() > PARTED
                && Agreement.byKey(stored).entrySet().stream()
                        .allMatch(curve ->
                                staysClose(curve.getValue(), fresh.getOrDefault(curve.getKey(), new double[0])));
    }

    private static boolean staysClose(double[] before, double[] after) {
        if (before.length != after.length) {
            return false;
        }
        double size = Agreement.size(after);
        int length = Math.max(1, after.length / STRETCHES);
        return Math.abs(after[0] - before[0]) <= Agreement.TOLERANCE * size
                && withinNoise(before, after, Agreement.TOLERANCE * size)
                && IntStream.iterate(after.length, to -> to >= length, to -> to - length)
                        .allMatch(to -> withinNoise(
                                Arrays.copyOfRange(before, to - length, to),
                                Arrays.copyOfRange(after, to - length, to),
                                SHARE * size));
    }

    /**
     * Whether other code can explain the {@link #COUNTS}. A design that has converged may stop a round sooner or later,
     * which moves its formula too. The counted operations have no bound: like a time, they measure the code itself.
     */
    static boolean explainsCounts(ChannelTable stored, ChannelTable computed) {
        if (!computed.columns().containsAll(stored.columns())) {
            return false;
        }
        String iterations = Quantities.ITERATIONS.key();
        double rounds = moved(stored, computed, iterations);
        return (rounds <= SHARE || distance(stored.column(iterations), computed.column(iterations)) <= 0.5)
                && moved(stored, computed, Quantities.FLOPS_FORMULA.key())
                        <= (rounds > 0 ? rounds + SHARE : Agreement.TOLERANCE);
    }

    /** The share by which a column's logged mean is off, or zero if it was not logged. */
    private static double moved(ChannelTable stored, ChannelTable computed, String column) {
        if (!stored.columns().contains(column)) {
            return 0;
        }
        double distance = distance(stored.column(column), computed.column(column));
        return distance == 0 ? 0 : distance / Agreement.size(computed.column(column));
    }

    /** Whether each logged column's mean lies within the recomputed mean's 95% interval. */
    static boolean withinIntervals(ChannelTable stored, ChannelTable computed) {
        return Arrays.equals(stored.channels(), computed.channels())
                && stored.columns().stream()
                        .allMatch(column -> computed.columns().contains(column)
                                && withinNoise(
                                        stored.column(column),
                                        computed.column(column),
                                        Agreement.TOLERANCE * Agreement.size(computed.column(column))));
    }

    /** Whether the means differ by no more than a floor, or than the recomputed one's 95% interval. */
    private static boolean withinNoise(double[] before, double[] after, double floor) {
        Estimate mean = Estimate.ofMean(after);
        return distance(before, after) <= Math.max(floor, mean.hasInterval() ? mean.margin() : 0);
    }

    private static double distance(double[] before, double[] after) {
        return Math.abs(Estimate.ofDifference(after, before).mean());
    }
}
