package org.beambench;

import org.beambench.linalg.MatrixStack;

/**
 * What an {@link Objective} tells the designs that follow it. A design finds it in {@link Problem#goal}, and needs to
 * know nothing else of the objective.
 */
public interface Goal {
    /** The water-filled SE of one link. */
    Goal LINK = new LinkGoal();

    /**
     * A score, and how it changes.
     *
     * @param value the score
     * @param gradient it changes by the sum over k of Re tr(gradient[k]^H dE[k])
     */
    record Slope(double value, MatrixStack gradient) {}

    /**
     * The score that the digital stage reaches behind an analog stage.
     *
     * @param whitened E[k] = H[k] Q[k], where the columns of Q[k] are an orthonormal basis of F_RF[k], or zero
     */
    Slope slope(Problem problem, MatrixStack whitened);
}
