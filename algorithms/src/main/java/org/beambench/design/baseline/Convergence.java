package org.beambench.design.baseline;

import org.beambench.InvalidSettingException;

/**
 * When an alternating design stops.
 *
 * @param tolerance it stops once a round changes its measure by less than this
 * @param maxRounds it stops after this many rounds at the latest
 */
public record Convergence(double tolerance, int maxRounds) {
    /** The paper's tolerance, and a cap that its scenarios do not reach. */
    static final Convergence PAPER = new Convergence(1e-3, 10_000);

    /** Checks the ranges. */
    public Convergence {
        check(tolerance, maxRounds);
    }

    static void check(double tolerance, int maxRounds) {
        InvalidSettingException.requirePositive("tolerance", tolerance);
        InvalidSettingException.requireBetween("max_rounds", maxRounds, 1, 1_000_000);
    }
}
