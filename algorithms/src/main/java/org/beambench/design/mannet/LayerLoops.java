package org.beambench.design.mannet;

import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The loops of a layer, over one part of x. Each loop starts at a given index, so that the twin can leave it the
 * elements beyond the last whole vector.
 */
class LayerLoops {
    /** Beyond this, tanh is 1 to double precision. */
    static final double SATURATED = 20;

    static final int DOUBLINGS = 7;

    /** 1 / n! from n = 13 down to 1, which is enough for exp(y) - 1 up to y = 2 SATURATED / 2^DOUBLINGS. */
    static final double[] SERIES = IntStream.iterate(13, n -> n > 0, n -> n - 1)
            .mapToDouble(n -> 1.0 / LongStream.rangeClosed(1, n).reduce(1, (a, b) -> a * b))
            .toArray();

    /**
     * tanh(x) = m / (m + 2) in place, where m = exp(2 x) - 1. The library's functions are either slow or differ between
     * JVMs, so m comes from its series at a small argument, which m (m + 2) then doubles.
     */
    void tanh(double[] values, int from) {
        for (int i = from; i < values.length; i++) {
            double y = Math.max(-SATURATED, Math.min(SATURATED, values[i])) * (2.0 / (1 << DOUBLINGS));
            double m = 0;
            for (double term : SERIES) {
                m = Math.fma(m, y, term);
            }
            m *= y;
            for (int step = 0; step < DOUBLINGS; step++) {
                m *= m + 2;
            }
            values[i] = m / (m + 2);
        }
    }
    /** The usual layer, which has psi_t and no norm: out = mask clip(slope (w1 x + w2 u)), where out may be x. */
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
