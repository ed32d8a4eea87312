package org.beambench.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Wide matrices as M[k] = C[k] U^H, with one orthonormal basis U for the band. A few paths span few dimensions even
 * under beam squint, so the products cost several times less. Both factors are kept in single precision.
 */
final class LowRankStack implements StackProducts {
    /** What is left out, relative to the whole in Frobenius norm: the rounding error of single precision. */
    private static final double TOLERANCE = 1e-7;

    /** U, as a stack with one row of it for each antenna. */
    private final SingleStack basis;

    private final SingleStack coefficients;

    private LowRankStack(ComplexMatrix basis, ComplexMatrix coefficients, int count) {
        this.basis = new SingleStack(basis.adjoint(), basis.rows());
        this.coefficients = new SingleStack(coefficients.adjoint(), count);
    }

    /**
     * Factors by Gram-Schmidt with pivoting, unless that would not save a third of the work. Only the pivot's residual
     * is ever formed. The others' norms follow from their coefficients.
     *
     * @param adjoint the stack's {@link WideStack} layout
     */
    static Optional<StackProducts> of(ComplexMatrix adjoint, int count) {
        int maxRank = (int) (2L * adjoint.rows() * adjoint.columns() / (3L * (adjoint.rows() + adjoint.columns())));
        if (maxRank < 1) {
            return Optional.empty();
        }
        ComplexMatrix basis = new ComplexMatrix(adjoint.rows(), maxRank);
        List<ComplexMatrix> taken = new ArrayList<>();
        double[] norms = new double[adjoint.columns()];
        Arrays.setAll(norms, c -> adjoint.view(c).squaredNorm());
        double negligible = TOLERANCE * TOLERANCE * Arrays.stream(norms).sum() / norms.length;
        while (true) {
            int pivot = 0;
            for (int c = 1; c < norms.length; c++) {
                pivot = norms[c] > norms[pivot] ? c : pivot;
            }
            if (norms[pivot] <= negligible) {
                return Optional.of(gathered(basis, taken, adjoint.columns(), count));
            }
            ComplexMatrix residual = outside(
                    basis.view(IntStream.range(0, Math.max(1, taken.size())).toArray()), adjoint.selectColumns(pivot));
            norms[pivot] = 0;
            if (residual.squaredNorm() > negligible) {
                if (taken.size() == maxRank) {
                    return Optional.empty();
                }
                residual.scale(1 / Math.sqrt(residual.squaredNorm()));
                basis.assignColumn(taken.size(), residual, 0);
                ComplexMatrix coefficients = adjoint.adjointTimes(residual);
                Arrays.setAll(norms, c -> norms[c] - coefficients.squaredModulus(c, 0));
                taken.add(coefficients);
            }
        }
    }

    /** Takes the basis out of a vector, in place. Twice, since little is left of it and once leaves rounding errors. */
    private static ComplexMatrix outside(ComplexMatrix basis, ComplexMatrix vector) {
        for (int pass = 0; pass < 2; pass++) {
            vector.add(-1, basis.times(basis.adjointTimes(vector)));
        }
        return vector;
    }

    private static LowRankStack gathered(ComplexMatrix basis, List<ComplexMatrix> taken, int columns, int count) {
        int rank = Math.max(1, taken.size());
        ComplexMatrix used = basis.selectColumns(IntStream.range(0, rank).toArray());
        ComplexMatrix coefficients = new ComplexMatrix(columns, rank);
        IntStream.range(0, taken.size()).forEach(c -> coefficients.assignColumn(c, taken.get(c), 0));
        return new LowRankStack(used, coefficients, count);
    }

    @Override
    public MatrixStack times(ComplexMatrix right) {

        return coefficients.times(basis.summedAdjointTimes(new MatrixStack(right)));
    }

    @Override
    public ComplexMatrix summedAdjointTimes(MatrixStack right) {
        return basis.times(coefficients.summedAdjointTimes(right)).row(0);
    }

    @Override
    public long bytes() {
        return basis.bytes() + coefficients.bytes();
    }
}
