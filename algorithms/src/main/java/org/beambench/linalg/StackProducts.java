package org.beambench.linalg;

/** The two products with K wide matrices M[k] that every alternating design spends its time in. */
public interface StackProducts {
    /** M[k] F for each k. */
    MatrixStack times(ComplexMatrix right);

    /** The sum over k of M[k]^H S[k]. */
    ComplexMatrix summedAdjointTimes(MatrixStack right);

    /** Roughly the memory that it holds. */
    long bytes();
}
