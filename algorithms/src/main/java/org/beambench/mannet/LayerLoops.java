package org.beambench.mannet;

/**
 * The loops of the usual layer, which has psi_t and no norm, over one part of x. Each loop starts at a given index, so
 * that the twin can leave it the elements beyond the last whole vector.
 */
class LayerLoops {
    /** out = mask clip(slope (w1 x + w2 u)), where out may be x. */
    void forward(
            double[] w1, double[] x, double[] w2, double[] u, double slope, double[] mask, double[] out, int from) {
        for (int i = from; i < out.length; i++) {
            out[i] = Math.max(-1.0, Math.min(1.0, slope * (w1[i] * x[i] + w2[i] * u[i]))) * mask[i];
        }
    }

    /** Adds {@code factor u} to the gradient at a layer's output, and takes it back to the weighted sum. */
    void backward(double[] delta, double factor, double[] u, double slope, double[] mask, double[] out, int from) {
        for (int i = from; i < out.length; i++) {
            // The floor is 1 where the output is clipped and 0 elsewhere, without a branch to mispredict.
            delta[i] = (delta[i] + factor * u[i]) * mask[i] * (slope - slope * Math.floor(Math.abs(out[i])));
        }
    }

    /**
     * Goes back through one of the two products of any layer's weighted sum.
     *
     * @param delta the gradient at the sum
     * @param byWeight has the gradient at the weights added to it
     * @param byInput receives the gradient at the input, and may be {@code delta}
     */
    void throughProduct(
            double[] delta, double[] weights, double[] input, double[] byWeight, double[] byInput, int from) {
        for (int i = from; i < delta.length; i++) {
            byWeight[i] += delta[i] * input[i];
            byInput[i] = delta[i] * weights[i];
        }
    }
}
