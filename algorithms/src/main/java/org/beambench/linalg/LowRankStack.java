package org.beambench.linalg;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Wide matrices as M[k] = C[k] U^H, with one orthonormal basis U for the band. A few paths span few dimensions even
 * under beam squint, so the products cost several times less. Finding U costs about as much as ten of them.
 */
final class LowRankStack implements StackProducts {
    /** What is left out, relative to the whole in Frobenius norm: the rounding error of single precision. */
    private static final double TOLERANCE = 1e-7;

    private final ComplexMatrix basis;
    private final ComplexMatrix coefficients;
    private final int count;

    private LowRankStack(ComplexMatrix basis, ComplexMatrix coefficients, int count) {
        this.basis = basis;
        this.coefficients = coefficients;
        this.count = count;
    }

    /**
     * Factors by Gram-Schmidt with pivoting, unless that would not save a third of the work.
     *
     * @param adjoint the stack's {@link WideStack} layout
     */
    static Optional<StackProducts> of(ComplexMatrix adjoint, int count) {
        int maxRank = (int) (2L * adjoint.rows() * adjoint.columns() / (3L * (adjoint.rows() + adjoint.columns())));
        if (maxRank < 1) {
            return Optional.empty();
        }
        ComplexMatrix residual = adjoint.copy();
        ComplexMatrix basis = new ComplexMatrix(adjoint.rows(), maxRank);
        ComplexMatrix coefficients = new ComplexMatrix(adjoint.columns(), maxRank);
        double[] norms = new double[adjoint.columns()];
        Arrays.setAll(norms, c -> Kernels.realDot(residual.re[c], residual.im[c], residual.re[c], residual.im[c]));
        double negligible = TOLERANCE * TOLERANCE * adjoint.squaredNorm() / norms.length;
        for (int rank = 0; ; rank++) {
            int pivot = 0;
            for (int c = 1; c < norms.length; c++) {
                pivot = norms[c] > norms[pivot] ? c : pivot;
            }
            if (norms[pivot] <= negligible) {
                int[] used = IntStream.range(0, Math.max(1, rank)).toArray();
                return Optional.of(
                        new LowRankStack(basis.selectColumns(used), coefficients.selectColumns(used), count));
            } else if (rank == maxRank) {
                return Optional.empty();
            }
            basis.assignColumn(rank, residual, pivot);
            basis.scaleColumn(rank, 1 / Math.sqrt(basis.selectColumns(rank).squaredNorm()));
            deflate(residual, basis.re[rank], basis.im[rank], coefficients.re[rank], coefficients.im[rank], norms);
        }
    }

    /** Takes one direction out of every column, and stores the conjugates of what was taken. */
    private static void deflate(
            ComplexMatrix residual, double[] re, double[] im, double[] takenRe, double[] takenIm, double[] norms) {
        for (int c = 0; c < norms.length; c++) {
            Kernels.dot(residual.re[c], residual.im[c], re, im, takenRe, takenIm, c);
            Kernels.axpy(-takenRe[c], takenIm[c], re, im, residual.re[c], residual.im[c]);
            double left = norms[c] - (takenRe[c] * takenRe[c] + takenIm[c] * takenIm[c]);
            // The cheap update loses digits as it cancels, so it is redone each time that it falls by a further 2^-16.
            boolean cancelled = !(left > 0) || Math.getExponent(left) >> 4 != Math.getExponent(norms[c]) >> 4;
            norms[c] =
                    cancelled ? Kernels.realDot(residual.re[c], residual.im[c], residual.re[c], residual.im[c]) : left;
        }
        Flops.add(16L * re.length * norms.length);
    }

    @Override
    public MatrixStack times(ComplexMatrix right) {
        return MatrixStack.unstack(coefficients.times(basis.adjointTimes(right)), count);
    }

    @Override
    public ComplexMatrix summedAdjointTimes(MatrixStack right) {
        return basis.times(coefficients.adjointTimes(right.tall()));
    }

    @Override
    public long bytes() {
        return basis.bytes() + coefficients.bytes();
    }
}
