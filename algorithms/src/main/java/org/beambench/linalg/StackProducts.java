package org.beambench.linalg;

import java.util.Optional;

/** The two products with K wide matrices M[k] that every alternating design spends its time in. */
public interface StackProducts {
    /**
     * Two sums over k, for some S[k].
     *
     * @param correlation that of M[k]^H S[k]
     * @param gram that of S[k]^H S[k]
     */
    record Sums(ComplexMatrix correlation, ComplexMatrix gram) {}

    /** M[k] F for each k. */
    MatrixStack times(ComplexMatrix right);

    /** The sum over k of M[k]^H S[k]. */
    ComplexMatrix summedAdjointTimes(MatrixStack right);

    /**
     * The sums for S[k] = c[k] M[k] F W W^H, where c[k] takes M[k] F W to a squared norm of its number of rows. It is
     * empty if this form has no shortcut for that, or if some M[k] F is too near zero for it.
     *
     * @param whitening W, such that the columns of F W are orthonormal
     */
    default Optional<Sums> normalisedSums(ComplexMatrix right, ComplexMatrix whitening) {
        return Optional.empty();
    }

    /** Roughly the memory that it holds. */
    long bytes();
}
