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
     * Factors by Gram-Schmidt with pivoting, unless that would not save a third of the work. Only a pivot's residual is
     * ever formed. The others' norms follow from their coefficients. Those are found for two pivots at once, which
     * costs little more than for one.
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
        int rank = 0;
        for (int pivot = largest(norms); norms[pivot] > negligible; pivot = largest(norms)) {
            // A pivot's neighbour would be next in size, and nearly the same. So the second comes from half a band
            // away.
            for (int candidate : new int[] {pivot, (pivot + norms.length / 4) % norms.length}) {
                ComplexMatrix residual = outside(
                        basis.view(IntStream.range(0, Math.max(1, rank)).toArray()), matrix.selectColumns(candidate));
                if (residual.squaredNorm() > negligible) {
                    if (rank == maxRank) {
                        return Optional.empty();
                    }
                    residual.scale(1 / Math.sqrt(residual.squaredNorm()));
                    basis.assignColumn(rank++, residual, 0);
                }
                norms[candidate] = 0;
            }
            if (rank > taken.size()) {
                ComplexMatrix coefficients = matrix.adjointTimes(
                        basis.view(IntStream.range(taken.size(), rank).toArray()));
                for (int b = 0; b < coefficients.columns(); b++) {
                    taken.add(coefficients.view(b));
                    for (int c = 0; c < norms.length; c++) {
                        norms[c] -= coefficients.squaredModulus(c, b);
                    }
                }
            }
        }
        return Optional.of(gathered(basis, taken, matrix.columns()));
    }

    private static int largest(double[] values) {
        int largest = 0;
        for (int i = 1; i < values.length; i++) {
            largest = values[i] > values[largest] ? i : largest;
        }
        return largest;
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
