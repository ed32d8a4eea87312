package org.beambench.linalg;

import java.util.Arrays;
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

    /** The same entries the other way round, with which {@link #times} vectorises too. */
    private volatile @Nullable ComplexMatrix tall;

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
     * Keeps a second copy of the entries from now on, and returns this stack. The copy makes {@link #times} twice as
     * fast and lets it skip zeros, which pays from the third product on. Results keep their bits.
     */
    public WideStack forRepeatedUse() {
        if (tall == null) {
            tall = adjoint.adjoint();
        }
        return this;
    }

    /** The same products to single precision, through a low-rank form if there is one that pays. */
    public StackProducts compressed() {
        return LowRankStack.of(adjoint, count).orElse(this);
    }

    @Override
    public long bytes() {
        return (tall == null ? 1 : 2) * adjoint.bytes();
    }

    /** One row of each matrix. */
    public WideStack selectRow(int row) {
        return new WideStack(
                adjoint.selectColumns(
                        IntStream.range(row * count, (row + 1) * count).toArray()),
                count);
    }

    public WideStack selectColumns(int... chosen) {
        return new WideStack(adjoint.selectRows(chosen), count);
    }

    @Override
    public MatrixStack times(ComplexMatrix right) {
        ComplexMatrix copy = tall;
        return MatrixStack.unstack(copy != null ? copy.times(right) : adjoint.adjointTimes(right), count);
    }

    @Override
    public ComplexMatrix summedAdjointTimes(MatrixStack right) {
        return adjoint.times(right.tall());
    }

    /** M[k] N[k]^H for each k. */
    public MatrixStack timesAdjoint(WideStack other) {
        MatrixStack product = new MatrixStack(count, rows(), other.rows());
        for (int r = 0; r < rows(); r++) {
            for (int c = 0; c < other.rows(); c++) {
                dots(r, other, c, product);
            }
        }
        return product;
    }

    /** M[k] M[k]^H for each k, of which only the upper triangle is computed and stored. */
    public MatrixStack upperGram() {
        MatrixStack gram = new MatrixStack(count, rows(), rows());
        for (int r = 0; r < rows(); r++) {
            if (r % 2 == 0 && r + 1 < rows()) {
                pairGram(r, gram);
            } else if (r % 2 == 0) {
                squaredNorms(r, gram.re[gram.at(r, r)]);
            }
            for (int c = (r | 1) + 1; c < rows(); c++) {
                dots(r, this, c, gram);
            }
        }
        return gram;
    }

    /** The 2 x 2 block of rows {@code row} and {@code row + 1}, in one pass over them. */
    private void pairGram(int row, MatrixStack gram) {
        for (int k = 0; k < count; k++) {
            double[] aRe = adjoint.re[row * count + k];
            double[] aIm = adjoint.im[row * count + k];
            double[] bRe = adjoint.re[(row + 1) * count + k];
            double[] bIm = adjoint.im[(row + 1) * count + k];
            double first = 0;
            double second = 0;
            double re = 0;
            double im = 0;
            for (int i = 0; i < aRe.length; i++) {
                first += aRe[i] * aRe[i] + aIm[i] * aIm[i];
                second += bRe[i] * bRe[i] + bIm[i] * bIm[i];
                re += aRe[i] * bRe[i] + aIm[i] * bIm[i];
                im += aRe[i] * bIm[i] - aIm[i] * bRe[i];
            }
            gram.set(k, row, row, first, 0);
            gram.set(k, row + 1, row + 1, second, 0);
            gram.set(k, row, row + 1, re, im);
        }
        Flops.add(16L * count * columns());
    }

    /** The sum over k of M[k]^H M[k], with a row and a column for each antenna. */
    public ComplexMatrix summedGram() {
        return adjoint.times(adjoint.adjoint());
    }

    /** Each matrix's squared Frobenius norm. */
    public double[] squaredNorms() {
        double[] norms = new double[count];
        for (int r = 0; r < rows(); r++) {
            squaredNorms(r, norms);
        }
        return norms;
    }

    private void squaredNorms(int row, double[] sums) {
        for (int k = 0; k < count; k++) {
            int a = row * count + k;
            sums[k] += Kernels.realDot(adjoint.re[a], adjoint.im[a], adjoint.re[a], adjoint.im[a]);
        }
        Flops.add(4L * count * columns());
    }

    private void dots(int row, WideStack other, int otherRow, MatrixStack out) {
        int entry = out.at(row, otherRow);
        for (int k = 0; k < count; k++) {
            int a = row * count + k;
            int b = otherRow * count + k;
            Kernels.dot(
                    adjoint.re[a],
                    adjoint.im[a],
                    other.adjoint.re[b],
                    other.adjoint.im[b],
                    out.re[entry],
                    out.im[entry],
                    k);
        }
        Flops.add(8L * count * columns());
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
