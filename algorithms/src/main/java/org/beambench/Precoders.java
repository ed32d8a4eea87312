package org.beambench;

import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.WideStack;

/** Precoders for all subcarriers of one channel, ready for the {@link Evaluator}. */
public sealed interface Precoders {
    /**
     * F_RF F_BB[k].
     *
     * @param analog F_RF, Nt x NRF
     * @param digital F_BB[k], K matrices of NRF x Ns
     */
    record Hybrid(ComplexMatrix analog, MatrixStack digital) implements Precoders {}

    /**
     * Unconstrained F[k].
     *
     * @param adjoints F[k]^H, K matrices of Ns x Nt
     */
    record FullyDigital(WideStack adjoints) implements Precoders {}
}
