package org.beambench.io.precoder;

import java.util.OptionalDouble;
import org.beambench.linalg.ComplexMatrix;

/**
 * Finds out whether values that should all equal a limit differ from it only by one common factor, or by rounding to a
 * few decimals. Anything else is a violation, and is left for the evaluator to refuse.
 */
final class Convention {
    private static final int FEWEST_DECIMALS = 3;
    private static final int MOST_DECIMALS = 7;

    /** Finds the decimals that an array was rounded to. */
    static final class Rounding {
        private int decimals = FEWEST_DECIMALS;

        void see(ComplexMatrix matrix) {
            for (int part = 0; part < 2 * matrix.columns(); part++) {
                for (double value : matrix.part(part)) {
                    while (decimals <= MOST_DECIMALS && !rounded(value)) {
                        decimals++;
                    }
                }
            }
        }

        private boolean rounded(double value) {
            double unit = StrictMath.pow(10, decimals);
            double nearest = Math.rint(value * unit) / unit;
            return Math.abs(value - nearest) <= 1e-14 * Math.abs(value) || (float) nearest == value;
        }

        /** How far rounding can have moved a complex entry. */
        double error() {
            return decimals > MOST_DECIMALS ? 0 : StrictMath.pow(10, -decimals) / Math.sqrt(2);
        }
    }

    private final double tolerance;
    private double low;
    private double high = Double.POSITIVE_INFINITY;
    private double sum;
    private long count;
    private boolean exact = true;

    /** Takes the relative error that the evaluator lets pass. */
    Convention(double tolerance) {
        this.tolerance = tolerance;
    }

    /** Takes one value over its limit, and how far rounding can have moved that. */
    void see(double ratio, double error) {
        exact &= Math.abs(ratio - 1) <= tolerance;
        low = Math.max(low, ratio * (1 - tolerance) - error);
        high = Math.min(high, ratio * (1 + tolerance) + error);
        sum += ratio;
        count++;
    }

    /**
     * The common factor, which is 1 where rounding explains all. Empty if nothing is to be converted, or nothing can
     * be.
     */
    OptionalDouble factor() {
        if (exact || !uniform()) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(low <= 1 && high >= 1 ? 1 : sum / count);
    }

    /** Whether one factor explains all the values. */
    boolean uniform() {
        return low > 0 && low <= high;
    }
}
