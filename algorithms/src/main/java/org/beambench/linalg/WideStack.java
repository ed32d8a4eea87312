package org.beambench.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One matrix M[k] for each subcarrier, with a few rows and a column for each antenna: a channel, or the conjugate
 * transpose of a fully digital precoder. The products with these matrices are where nearly all time goes.
 */
public final class WideStack implements StackProducts {
    /** Column {@code r count + k} is the conjugate of row r of M[k]. */
    private final ComplexMatrix adjoint;

    /** The same entries the other way round, K x Nt for each row, with which {@link #times} is a weighted sum. */
    private volatile @Nullable List<ComplexMatrix> tall;

    private volatile boolean repeated;

    private final int count;

    private WideStack(ComplexMatrix adjoint, int count) {
        this.adjoint = adjoint;
        this.count = count;
    }

    /** Copies the M[k]^H that {@code matrix} gives. It is asked once for each k, in order, and may reuse a buffer. */
    public static WideStack ofAdjoints(int count, IntFunction<ComplexMatrix> matrix) {
        ComplexMatrix first = matrix.apply(0);
        ComplexMatrix adjoint = new ComplexMatrix(first.rows(), first.columns() * count);
        for (int k = 0; k < count; k++) {
            ComplexMatrix next = k == 0 ? first : matrix.apply(k);
            if (next.rows() != first.rows() || next.columns() != first.columns()) {
                throw new IllegalArgumentException("matrix " + k + " differs in shape from matrix 0");
            }
            for (int r = 0; r < next.columns(); r++) {
                adjoint.assignColumn(r * count + k, next, r);
            }
        }
        return new WideStack(adjoint, count);
    }

    public int count() {
        return count;
    }

    public int rows() {
        return adjoint.columns() / count;
    }

    public int columns() {
        return adjoint.rows();
    }

    /** A copy of M[k]^H. */
    public ComplexMatrix adjointOf(int k) {
        int[] chosen = new int[rows()];
        Arrays.setAll(chosen, r -> r * count + k);
        return adjoint.selectColumns(chosen);
    }

    /**
     * Expects many products, and returns this stack. A second copy of the entries then lets them skip the zeros of a
     * sub-connected precoder, and speeds up the plain loops.
     */
    public WideStack forRepeatedUse() {
        repeated = true;
        return this;
    }

    /** Whether {@link #forRepeatedUse} was called. */
    public boolean inRepeatedUse() {
        return repeated;
    }

    /** A stack of the same entries on which {@link #forRepeatedUse} has not been called. Nothing is copied. */
    public WideStack fresh() {
        return new WideStack(adjoint, count);
    }

    /** The matrices from one k up to another. Nothing is copied. */
    public WideStack range(int from, int to) {
        return new WideStack(
                adjoint.view(IntStream.range(0, rows() * (to - from))
                        .map(c -> c / (to - from) * count + from + c % (to - from))
                        .toArray()),
                to - from);
    }

    /** The same products to single precision, through a low-rank form if that pays. A short stack stays as it is. */
    public StackProducts compressed() {
        return count < SingleMatrix.BLOCK / 2 ? this : SingleStack.of(adjoint, count);
    }

    @Override
    public long bytes() {
        return (tall == null ? 1 : 2) * adjoint.bytes();
    }

    /** One row of each matrix. */
    public WideStack selectRow(int row) {
        return new WideStack(adjointOfRow(row), count);
    }

    private ComplexMatrix adjointOfRow(int row) {
        return new ComplexMatrix(
                Arrays.copyOfRange(adjoint.re, row * count, (row + 1) * count),
                Arrays.copyOfRange(adjoint.im, row * count, (row + 1) * count));
    }

    public WideStack selectColumns(int... chosen) {
        return new WideStack(adjoint.selectRows(chosen), count);
    }

    @Override
    public MatrixStack times(ComplexMatrix right) {
        ComplexMatrix.requireShape(right, columns(), right.columns());
        MatrixStack product = new MatrixStack(count, rows(), right.columns());
        if (repeated && right.hasZeros()) {
            for (int r = 0; r < rows(); r++) {
                product.row(r).addProduct(tall().get(r), right);
            }
            return product;
        }
        for (int r = 0; r < rows(); r++) {
            if (repeated && Products.prefersSums()) {
                Products.dotsAsSums(tall().get(r), right, product.row(r));
            } else {
                Products.dots(adjointOfRow(r), right, product.row(r));
            }
        }
        Flops.add(8L * columns() * adjoint.columns() * right.columns());
        return product;
    }

    private List<ComplexMatrix> tall() {
        List<ComplexMatrix> copy = Objects.requireNonNullElseGet(
                tall,
                () -> IntStream.range(0, rows())
                        .mapToObj(r -> adjointOfRow(r).adjoint())
                        .toList());
        tall = copy;
        return copy;
    }

    @Override
    public ComplexMatrix summedAdjointTimes(MatrixStack right) {
        ComplexMatrix sum = new ComplexMatrix(columns(), right.columns());
        addAdjointTimes(right, sum);
        return sum;
    }

    /** Adds M[k]^H S[k] to a sum, for every k. */
    public void addAdjointTimes(MatrixStack right, ComplexMatrix sum) {
        right.requireRows(count, rows());
        for (int r = 0; r < rows(); r++) {
            sum.addProduct(adjointOfRow(r), right.row(r));
        }
    }

    /** M[k] N[k]^H for each k. */
    public MatrixStack timesAdjoint(WideStack other) {
        MatrixStack product = new MatrixStack(count, rows(), other.rows());
        dots(other, false, product);
        Flops.add(8L * count * columns() * rows() * other.rows());
        return product;
    }

    /** M[k] M[k]^H for each k, of which only the upper triangle is computed and stored. */
    public MatrixStack upperGram() {
        MatrixStack gram = new MatrixStack(count, rows(), rows());
        dots(this, true, gram);
        Flops.add(4L * count * columns() * rows() * rows());
        return gram;
    }

    /** The sum over k of M[k]^H M[k], with a row and a column for each antenna. */
    public ComplexMatrix summedGram() {
        return adjoint.times(adjoint.adjoint());
    }

    /** Each matrix's squared Frobenius norm. */
    public double[] squaredNorms() {
        double[] norms = new double[count];
        for (int r = 0; r < rows(); r++) {
            Kernels.addSquaredNorms(adjointOfRow(r), norms);
        }
        Flops.add(4L * adjoint.columns() * columns());
        return norms;
    }

    /** Two rows of each side at a time, one subcarrier after the other, so that each is read from memory once. */
    private void dots(WideStack other, boolean upper, MatrixStack out) {
        double[] sums = Products.scratch();
        for (int k = 0; k < count; k++) {
            for (int a = 0; a < out.rows(); a += 2) {
                int b = Math.min(a + 1, out.rows() - 1);
                for (int c = upper ? a : 0; c < out.columns(); c += 2) {
                    int d = Math.min(c + 1, out.columns() - 1);
                    if (upper && a == c) {
                        Products.gramOfTwo(adjoint, a * count + k, b * count + k, sums);
                    } else {
                        Products.fourDots(
                                adjoint,
                                a * count + k,
                                b * count + k,
                                other.adjoint,
                                c * count + k,
                                d * count + k,
                                sums);
                    }
                    out.set(k, a, c, sums[0], upper && a == c ? 0 : sums[1]);
                    out.set(k, a, d, sums[2], upper && a == d ? 0 : sums[3]);
                    out.set(k, b, d, sums[6], upper && b == d ? 0 : sums[7]);
                    if (!upper || b < c) {
                        out.set(k, b, c, sums[4], sums[5]);
                    }
                }
            }
        }
    }

    /** C[k]^H M[k] for each k: row s of the result combines the rows of M[k] by column s of C[k]. */
    public WideStack combineRows(MatrixStack weights) {
        ComplexMatrix combined = new ComplexMatrix(columns(), weights.columns() * count);
        for (int k = 0; k < count; k++) {
            for (int s = 0; s < weights.columns(); s++) {
                int out = s * count + k;
                for (int r = 0; r < rows(); r++) {
                    int in = r * count + k;
                    Kernels.axpy(
                            weights.re(k, r, s),
                            weights.im(k, r, s),
                            adjoint.re[in],
                            adjoint.im[in],
                            combined.re[out],
                            combined.im[out]);
                }
            }
        }
        Flops.add(8L * count * columns() * rows() * weights.columns());
        return new WideStack(combined, count);
    }
}
