package org.beambench.design.mannet;

import java.util.List;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.beambench.simd.Twins;
import org.jspecify.annotations.Nullable;

/**
 * One layer's weights. Each is 2 NRF rows of Nt values, in the order of {@link ComplexMatrix#part}.
 *
 * @param w1 the weights on the last layer's output x
 * @param w2 the weights on the slope u
 * @param norm batch normalisation before the activation, if the network has it
 */
record Layer(double[][] w1, double[][] w2, @Nullable BatchNorm norm) {
    static final LayerLoops LOOPS = Twins.fastest(LayerLoops.class, new LayerLoops());

    /** Writes w1 x + w2 u, element by element, into {@code out}, which may be {@code x}. */
    void weigh(ComplexMatrix x, ComplexMatrix u, ComplexMatrix out) {
        for (int p = 0; p < w1.length; p++) {
            weigh(w1[p], x.part(p), w2[p], u.part(p), out.part(p));
        }
        Flops.add(3L * w1.length * w1[0].length);
    }

    private static void weigh(double[] w1, double[] x, double[] w2, double[] u, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = w1[i] * x[i] + w2[i] * u[i];
        }
    }

    /** The same followed by psi_t and the mask, in one pass. */
    void weighAndClip(ComplexMatrix x, ComplexMatrix u, double t, Wiring wiring, ComplexMatrix out) {
        for (int p = 0; p < w1.length; p++) {
            LOOPS.forward(w1[p], x.part(p), w2[p], u.part(p), 1 / t, wiring.maskOf(p, x.rows()), out.part(p), 0);
        }
        Flops.add((wiring == Wiring.FULL ? 4L : 5L) * w1.length * w1[0].length);
    }

    /** The arrays that training changes by gradient. */
    List<double[][]> trainable() {
        return norm == null ? List.of(w1, w2) : List.of(w1, w2, norm.gain(), norm.bias());
    }
}
