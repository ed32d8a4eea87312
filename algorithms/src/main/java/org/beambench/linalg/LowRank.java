package org.beambench.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A matrix A as U C^H, with few columns in both factors. A few paths span few dimensions even under beam squint, so
 * products with a whole band's matrices cost several times less in this form.
 *
 * @param basis U, whose columns are orthonormal
 * @param coefficients C
 */
record LowRank(ComplexMatrix basis, ComplexMatrix coefficients) {
    /** What is left out, relative to the whole in Frobenius norm: the rounding error of single precision. */
    private static final double TOLERANCE = 1e-7;

    /**
     * Factors by Gram-Schmidt with pivoting, unless that would not save a third of the work. Only the pivot's residual
     * is ever formed. The others' norms follow from their coefficients.
     */
    static Optional<LowRank> of(ComplexMatrix matrix) {
        int maxRank = (int) (2L * matrix.rows() * matrix.columns() / (3L * (matrix.rows() + matrix.columns())));
        if (maxRank < 1) {
            return Optional.empty();
        }
        ComplexMatrix basis = new ComplexMatrix(matrix.rows(), maxRank);
        List<ComplexMatrix> taken = new ArrayList<>();
        double[] norms = new double[matrix.columns()];
        Arrays.setAll(norms, c -> matrix.view(c).squaredNorm());
        double negligible = TOLERANCE * TOLERANCE * Arrays.stream(norms).sum() / norms.length;
        while (true) {
            int pivot = 0;
            for (int c = 1; c < norms.length; c++) {
                pivot = norms[c] > norms[pivot] ? c : pivot;
            }
            if (norms[pivot] <= negligible) {
                return Optional.of(gathered(basis, taken, matrix.columns()));
            }
            ComplexMatrix residual = outside(
                    basis.view(IntStream.range(0, Math.max(1, taken.size())).toArray()), matrix.selectColumns(pivot));
            norms[pivot] = 0;
            if (residual.squaredNorm() > negligible) {
                if (taken.size() == maxRank) {
                    return Optional.empty();
                }
                residual.scale(1 / Math.sqrt(residual.squaredNorm()));
                basis.assignColumn(taken.size(), residual, 0);
                ComplexMatrix coefficients = matrix.adjointTimes(residual);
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

    private static LowRank gathered(ComplexMatrix basis, List<ComplexMatrix> taken, int columns) {
        int rank = Math.max(1, taken.size());
        ComplexMatrix used = basis.selectColumns(IntStream.range(0, rank).toArray());
        ComplexMatrix coefficients = new ComplexMatrix(columns, rank);
        IntStream.range(0, taken.size()).forEach(c -> coefficients.assignColumn(c, taken.get(c), 0));
        return new LowRank(used, coefficients);
    }
}
