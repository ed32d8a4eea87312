package org.beambench.linalg;

import java.util.Arrays;
import java.util.List;

/**
 * One small matrix for each subcarrier, all of one shape. An operation acts on every matrix alike. Each entry is stored
 * as an array over the subcarriers, so that loops run along the long axis.
 */
public final class MatrixStack {
    final double[][] re;
    final double[][] im;
    private final int count;
    private final int rows;
    private final int columns;

    /** {@code count} matrices of zeros. */
    public MatrixStack(int count, int rows, int columns) {
        this.count = count;
        this.rows = rows;
        this.columns = columns;
        this.re = Kernels.arrays(rows * columns, count);
        this.im = Kernels.arrays(rows * columns, count);
    }

    public static MatrixStack of(List<ComplexMatrix> matrices) {
        ComplexMatrix first = matrices.get(0);
        MatrixStack stack = new MatrixStack(matrices.size(), first.rows(), first.columns());
        for (int k = 0; k < stack.count; k++) {
            ComplexMatrix matrix = matrices.get(k);
            if (matrix.rows() != stack.rows || matrix.columns() != stack.columns) {
                throw new IllegalArgumentException("matrix " + k + " differs in shape from matrix 0");
            }
            for (int r = 0; r < stack.rows; r++) {
                for (int c = 0; c < stack.columns; c++) {
                    stack.set(k, r, c, matrix.re(r, c), matrix.im(r, c));
                }
            }
        }
        return stack;
    }

    /** The same matrix {@code count} times. */
    public static MatrixStack repeat(int count, ComplexMatrix matrix) {
        MatrixStack stack = new MatrixStack(count, matrix.rows(), matrix.columns());
        for (int r = 0; r < stack.rows; r++) {
            for (int c = 0; c < stack.columns; c++) {
                Arrays.fill(stack.re[stack.at(r, c)], matrix.re(r, c));
                Arrays.fill(stack.im[stack.at(r, c)], matrix.im(r, c));
            }
        }
        return stack;
    }

    /** Row r of every matrix, as a matrix with a row for each k. It shares its arrays with this stack. */
    ComplexMatrix row(int r) {
        return new ComplexMatrix(
                Arrays.copyOfRange(re, at(r, 0), at(r + 1, 0)), Arrays.copyOfRange(im, at(r, 0), at(r + 1, 0)));
    }

    int at(int row, int column) {
        return row * columns + column;
    }

    public int count() {
        return count;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public double re(int k, int row, int column) {
        return re[at(row, column)][k];
    }

    public double im(int k, int row, int column) {
        return im[at(row, column)][k];
    }

    public void set(int k, int row, int column, double real, double imaginary) {
        re[at(row, column)][k] = real;
        im[at(row, column)][k] = imaginary;
    }

    /** A copy of matrix k. */
    public ComplexMatrix get(int k) {
        ComplexMatrix matrix = new ComplexMatrix(rows, columns);
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                matrix.set(r, c, re(k, r, c), im(k, r, c));
            }
        }
        return matrix;
    }

    public MatrixStack copy() {
        return columnRange(0, columns);
    }

    /** {@code width} columns from {@code first} on. Columns past the last are zero. */
    public MatrixStack columnRange(int first, int width) {
        MatrixStack range = new MatrixStack(count, rows, width);
        for (int c = 0; c < Math.min(width, columns - first); c++) {
            range.assignColumn(c, this, first + c);
        }
        return range;
    }

    public void assignColumn(int column, MatrixStack source, int sourceColumn) {
        for (int r = 0; r < rows; r++) {
            System.arraycopy(source.re[source.at(r, sourceColumn)], 0, re[at(r, column)], 0, count);
            System.arraycopy(source.im[source.at(r, sourceColumn)], 0, im[at(r, column)], 0, count);
        }
    }

    public MatrixStack adjoint() {
        MatrixStack adjoint = new MatrixStack(count, columns, rows);
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                System.arraycopy(re[at(r, c)], 0, adjoint.re[adjoint.at(c, r)], 0, count);
                Kernels.axpy(-1, im[at(r, c)], adjoint.im[adjoint.at(c, r)]);
            }
        }
        return adjoint;
    }

    /** A[k] B[k]. */
    public MatrixStack times(MatrixStack right) {
        return product(false, right, false);
    }

    /** A[k]^H B[k]. */
    public MatrixStack adjointTimes(MatrixStack right) {
        return product(true, right, false);
    }

    /** A[k] B[k], or else A[k]^H B[k], for a B that is no longer needed. The product may be written over it. */
    public MatrixStack timesSpent(boolean adjoint, MatrixStack right) {
        return product(adjoint, right, true);
    }

    private MatrixStack product(boolean conjugate, MatrixStack right, boolean spent) {
        int outer = conjugate ? columns : rows;
        int inner = conjugate ? rows : columns;
        if (right.count != count || right.rows != inner) {
            throw new IllegalArgumentException("cannot multiply stacks of " + shape() + " and " + right.shape());
        }
        Flops.add(8L * count * outer * inner * right.columns);
        if (rows == 2 && columns == 2) {
            MatrixStack mixed = spent && right != this ? right : new MatrixStack(count, 2, right.columns);
            for (int c = 0; c < right.columns; c++) {
                Kernels.LOOPS.mixTwoRows(this, conjugate, right, c, mixed, 0);
            }
            return mixed;
        }
        double sign = conjugate ? -1 : 1;
        MatrixStack product = new MatrixStack(count, outer, right.columns);
        for (int r = 0; r < outer; r++) {
            for (int c = 0; c < right.columns; c++) {
                int out = product.at(r, c);
                for (int i = 0; i < inner; i++) {
                    int a = conjugate ? at(i, r) : at(r, i);
                    int b = right.at(i, c);
                    Kernels.addProducts(re[a], im[a], sign, right.re[b], right.im[b], product.re[out], product.im[out]);
                }
            }
        }
        return product;
    }

    /** A[k] B, with one B for all. */
    public MatrixStack times(ComplexMatrix right) {
        if (right.rows() != columns) {
            throw new IllegalArgumentException(
                    "cannot multiply a stack of " + shape() + " by " + right.rows() + " rows");
        }
        MatrixStack product = new MatrixStack(count, rows, right.columns());
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < right.columns(); c++) {
                int out = product.at(r, c);
                for (int i = 0; i < columns; i++) {
                    Kernels.axpy(
                            right.re(i, c),
                            right.im(i, c),
                            re[at(r, i)],
                            im[at(r, i)],
                            product.re[out],
                            product.im[out]);
                }
            }
        }
        Flops.add(8L * count * rows * columns * right.columns());
        return product;
    }

    /** A[k] D[k], where D[k] is diagonal and given as one row. */
    public MatrixStack timesDiagonal(MatrixStack diagonal) {
        return byDiagonal(diagonal, 1);
    }

    /** A[k] D[k]^H. */
    public MatrixStack timesAdjointDiagonal(MatrixStack diagonal) {
        return byDiagonal(diagonal, -1);
    }

    private MatrixStack byDiagonal(MatrixStack diagonal, double sign) {
        MatrixStack product = new MatrixStack(count, rows, columns);
        for (int e = 0; e < re.length; e++) {
            int d = e % columns;
            Kernels.addProducts(diagonal.re[d], diagonal.im[d], sign, re[e], im[e], product.re[e], product.im[e]);
        }
        Flops.add(6L * count * re.length);
        return product;
    }

    /** The matrices from one k up to another. */
    public MatrixStack range(int from, int to) {
        MatrixStack range = new MatrixStack(to - from, rows, columns);
        for (int e = 0; e < re.length; e++) {
            System.arraycopy(re[e], from, range.re[e], 0, to - from);
            System.arraycopy(im[e], from, range.im[e], 0, to - from);
        }
        return range;
    }

    /** The given rows and columns of each matrix. */
    public MatrixStack select(int[] chosenRows, int[] chosenColumns) {
        MatrixStack selection = new MatrixStack(count, chosenRows.length, chosenColumns.length);
        for (int e = 0; e < selection.re.length; e++) {
            int from = at(chosenRows[e / chosenColumns.length], chosenColumns[e % chosenColumns.length]);
            System.arraycopy(re[from], 0, selection.re[e], 0, count);
            System.arraycopy(im[from], 0, selection.im[e], 0, count);
        }
        return selection;
    }

    /** The sum over k of A[k]^H A[k]. */
    public ComplexMatrix summedGram() {
        ComplexMatrix gram = new ComplexMatrix(columns, columns);
        ComplexMatrix term = new ComplexMatrix(columns, columns);
        for (int r = 0; r < rows; r++) {
            ComplexMatrix row = row(r);
            Products.dots(row, row, term);
            for (int p = 0; p < 2 * columns; p++) {
                Kernels.axpy(1, term.part(p), gram.part(p));
            }
        }
        Flops.add(8L * count * rows * columns * columns);
        return gram;
    }

    /** The sum over k of A[k]. */
    public ComplexMatrix sum() {
        ComplexMatrix sum = new ComplexMatrix(rows, columns);
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                double real = 0;
                double imaginary = 0;
                for (int k = 0; k < count; k++) {
                    real += re(k, r, c);
                    imaginary += im(k, r, c);
                }
                sum.set(r, c, real, imaginary);
            }
        }
        Flops.add(2L * count * re.length);
        return sum;
    }

    /** Adds {@code factor other}. */
    public void add(double factor, MatrixStack other) {
        for (int e = 0; e < re.length; e++) {
            Kernels.axpy(factor, other.re[e], re[e]);
            Kernels.axpy(factor, other.im[e], im[e]);
        }
        Flops.add(4L * count * re.length);
    }

    /** I + factor A[k]^H A[k]. */
    public MatrixStack identityPlusGram(double factor) {
        MatrixStack result = new MatrixStack(count, columns, columns);
        for (int c = 0; c < columns; c++) {
            Arrays.fill(result.re[result.at(c, c)], 1);
        }
        result.add(factor, adjointTimes(this));
        return result;
    }

    /** Multiplies matrix k by {@code factors[k]}. */
    public void scale(double[] factors) {
        for (int c = 0; c < columns; c++) {
            scaleColumn(c, factors);
        }
    }

    /** Multiplies one column of matrix k by {@code factors[k]}. */
    public void scaleColumn(int column, double[] factors) {
        for (int r = 0; r < rows; r++) {
            Kernels.scale(factors, re[at(r, column)]);
            Kernels.scale(factors, im[at(r, column)]);
        }
        Flops.add(2L * count * rows);
    }

    /** Re tr(A[k]^H B[k]) for each k. */
    public double[] dots(MatrixStack other) {
        double[] dots = new double[count];
        for (int e = 0; e < re.length; e++) {
            Kernels.LOOPS.addRealProducts(re[e], im[e], other.re[e], other.im[e], dots, 0);
        }
        Flops.add(4L * count * re.length);
        return dots;
    }

    /** Each matrix's squared Frobenius norm. */
    public double[] squaredNorms() {
        return dots(this);
    }

    void requireRows(int wantedCount, int wantedRows) {
        if (count != wantedCount || rows != wantedRows) {
            throw new IllegalArgumentException(
                    "expected " + wantedCount + " matrices of " + wantedRows + " rows, not a stack of " + shape());
        }
    }

    private String shape() {
        return count + " x " + rows + " x " + columns;
    }
}
