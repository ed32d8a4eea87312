package org.beambench.linalg;

/** A sum of base-2 logarithms, kept as a running product so that the slow, strict logarithm is rarely needed. */
public final class Log2Sum {
    private static final double LN_2 = StrictMath.log(2);

    private double sum;
    private double product = 1;

    /** Adds log2 of {@code value}. */
    public void add(double value) {
        product *= value;
        if (product > 1e100 || product < 1e-100) {
            sum += StrictMath.log(product);
            product = 1;
        }
    }

    public double value() {
        return (sum + StrictMath.log(product)) / LN_2;
    }
}
