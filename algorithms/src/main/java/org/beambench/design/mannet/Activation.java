package org.beambench.design.mannet;

/** The function that ends each layer. Both choices keep values within [-1, 1]. */
public enum Activation {
    /** psi_t(x) = -1 + (relu(x + t) - relu(x - t)) / t, which is x / t clipped. */
    PSI,
    /** The hyperbolic tangent, which ignores t. */
    TANH;

    /** Applies the function in place. */
    public void apply(double t, double[] values) {
        if (this == PSI) {
            double slope = 1 / t;
            for (int i = 0; i < values.length; i++) {
                values[i] = Math.max(-1.0, Math.min(1.0, slope * values[i]));
            }
        } else {
            Layer.LOOPS.tanh(values, 0);
        }
    }

    int operations() {
        return this == PSI ? 1 : 5;
    }

    /** Multiplies {@code gradient} by the derivative, which follows from the function's outputs. */
    void backpropagate(double t, double[] outputs, double[] gradient) {
        if (this == PSI) {
            double slope = 1 / t;
            for (int i = 0; i < outputs.length; i++) {
                // The floor is 1 where the output is clipped and 0 elsewhere, without a branch to mispredict.
                gradient[i] *= slope - slope * Math.floor(Math.abs(outputs[i]));
            }
        } else {
            for (int i = 0; i < outputs.length; i++) {
                gradient[i] *= 1 - outputs[i] * outputs[i];
            }
        }
    }
}
