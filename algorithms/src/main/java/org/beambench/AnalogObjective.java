package org.beambench;

import org.beambench.linalg.ComplexMatrix;

/**
 * f(X) = the sum over k of ||F_opt[k] - X F_BB[k]||² = energy - 2 Re tr(X^H Z) + tr(X G X^H).
 *
 * <p>Z and G stand in for the paper's Kronecker matrices B[k], so one evaluation costs O(Nt NRF²) whatever K is.
 *
 * @param correlation Z, the sum of F_opt[k] F_BB[k]^H, Nt x NRF; the paper's z-bar
 * @param gram G, the sum of F_BB[k] F_BB[k]^H, NRF x NRF
 * @param energy the sum of ||F_opt[k]||²
 */
public record AnalogObjective(ComplexMatrix correlation, ComplexMatrix gram, double energy) {
    /** Writes X G - Z, which is half the gradient and the paper's u, into {@code out}. Allocates nothing. */
    public void slope(ComplexMatrix analog, ComplexMatrix out) {
        out.assign(-1, correlation);
        out.addProduct(analog, gram);
    }

    /** f(X), from the slope at X. */
    public double value(ComplexMatrix analog, ComplexMatrix slope) {
        return energy + analog.dot(slope) - analog.dot(correlation);
    }

    public double value(ComplexMatrix analog) {
        ComplexMatrix slope = new ComplexMatrix(analog.rows(), analog.columns());
        slope(analog, slope);
        return value(analog, slope);
    }
}
