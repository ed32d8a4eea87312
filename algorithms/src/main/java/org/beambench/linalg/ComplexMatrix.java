package org.beambench.linalg;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;

/**
 * A dense, mutable complex matrix, stored by columns. Products are fastest when columns are long, as those of an analog
 * precoder are. Methods named for a result return a new matrix; those named for an action change this one.
 */
public final class ComplexMatrix {
    final double[][] re;
    final double[][] im;
    private final int rows;

    /** A matrix of zeros. */
    public ComplexMatrix(int rows, int columns) {
        if (rows < 1 || columns < 1) {
            throw new IllegalArgumentException("a matrix cannot be " + rows + " x " + columns);
        }
        this.rows = rows;
        this.re = Kernels.arrays(columns, rows);
        this.im = Kernels.arrays(columns, rows);
    }

    /** Shares the arrays, one for each column. */
    ComplexMatrix(double[][] re, double[][] im) {
        this.rows = re[0].length;
        this.re = re;
        this.im = im;
    }

    /** {@code factor} times the identity. */
    public static ComplexMatrix scaledIdentity(int size, double factor) {
        ComplexMatrix matrix = new ComplexMatrix(size, size);
        for (int i = 0; i < size; i++) {
            matrix.set(i, i, factor, 0);
        }
        return matrix;
    }

    public static ComplexMatrix fromEjml(ZMatrixRMaj source) {
        ComplexMatrix matrix = new ComplexMatrix(source.numRows, source.numCols);
        for (int c = 0; c < source.numCols; c++) {
            for (int r = 0; r < source.numRows; r++) {
                matrix.set(r, c, source.getReal(r, c), source.getImag(r, c));
            }
        }
        return matrix;
    }

    public ZMatrixRMaj toEjml() {
        ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns());
        for (int c = 0; c < columns(); c++) {
            for (int r = 0; r < rows; r++) {
                matrix.set(r, c, re[c][r], im[c][r]);
            }
        }
        return matrix;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return re.length;
    }

    public double re(int row, int column) {
        return re[column][row];
    }

    public double im(int row, int column) {
        return im[column][row];
    }

    public double squaredModulus(int row, int column) {
        return re[column][row] * re[column][row] + im[column][row] * im[column][row];
    }

    public void set(int row, int column, double real, double imaginary) {
        re[column][row] = real;
        im[column][row] = imaginary;
    }

    /**
     * One of the 2 x columns live arrays behind this matrix, for element-wise loops: the columns' real parts, then
     * their imaginary parts. Laid end to end they are [Re vec(A); Im vec(A)].
     */
    public double[] part(int index) {
        return index < re.length ? re[index] : im[index - re.length];
    }

    public ComplexMatrix copy() {
        ComplexMatrix copy = new ComplexMatrix(rows, columns());
        copy.assign(this);
        return copy;
    }

    public void assign(ComplexMatrix source) {
        requireShape(source, rows, columns());
        for (int c = 0; c < re.length; c++) {
            assignColumn(c, source, c);
        }
    }

    /** Sets this matrix to {@code factor source}. */
    public void assign(double factor, ComplexMatrix source) {
        requireShape(source, rows, columns());
        for (int p = 0; p < 2 * re.length; p++) {
            Kernels.LOOPS.scale(factor, source.part(p), part(p), 0);
        }
        Flops.add(2 * entries());
    }

    public void assignColumn(int column, ComplexMatrix source, int sourceColumn) {
        System.arraycopy(source.re[sourceColumn], 0, re[column], 0, rows);
        System.arraycopy(source.im[sourceColumn], 0, im[column], 0, rows);
    }

    public void clear() {
        for (int c = 0; c < re.length; c++) {
            Arrays.fill(re[c], 0);
            Arrays.fill(im[c], 0);
        }
    }

    /** The given columns, in the given order. */
    public ComplexMatrix selectColumns(int... columns) {
        ComplexMatrix selection = new ComplexMatrix(rows, columns.length);
        for (int c = 0; c < columns.length; c++) {
            selection.assignColumn(c, this, columns[c]);
        }
        return selection;
    }

    /** The given rows, in the given order. */
    public ComplexMatrix selectRows(int... chosen) {
        if (chosen.length == 0) {
            throw new IllegalArgumentException("a matrix cannot be 0 x " + columns());
        }
        return new ComplexMatrix(Kernels.select(re, chosen), Kernels.select(im, chosen));
    }

    /** The conjugate transpose. */
    public ComplexMatrix adjoint() {
        ComplexMatrix adjoint = new ComplexMatrix(columns(), rows);
        Kernels.transpose(re, 1, adjoint.re);
        Kernels.transpose(im, -1, adjoint.im);
        return adjoint;
    }

    public ComplexMatrix times(ComplexMatrix right) {
        ComplexMatrix product = new ComplexMatrix(rows, right.columns());
        product.addProduct(this, right);
        return product;
    }

    /** Adds {@code left right}, without allocating. Zero entries of {@code right} cost nothing. */
    public void addProduct(ComplexMatrix left, ComplexMatrix right) {
        requireShape(left, rows, right.rows);
        requireShape(right, left.columns(), columns());
        Flops.add(8 * Products.add(left, right, this) * rows);
    }

    /**
     * The same with every product rounded before it is added. Channels are built so: runs know them by the hash of
     * their bits, which must not change with the kernels.
     */
    public void addRoundedProduct(ComplexMatrix left, ComplexMatrix right) {
        requireShape(left, rows, right.rows);
        requireShape(right, left.columns(), columns());
        for (int inner = 0; inner < right.rows; inner++) {
            for (int c = 0; c < re.length; c++) {
                Kernels.axpy(right.re[c][inner], right.im[c][inner], left.re[inner], left.im[inner], re[c], im[c]);
            }
        }
        Flops.add(8 * right.entries() * rows);
    }

    /** This matrix's conjugate transpose times {@code right}. */
    public ComplexMatrix adjointTimes(ComplexMatrix right) {
        requireShape(right, rows, right.columns());
        ComplexMatrix product = new ComplexMatrix(columns(), right.columns());
        Products.dots(this, right, product);
        Flops.add(8L * rows * columns() * right.columns());
        return product;
    }

    /** Adds {@code factor other}. */
    public void add(double factor, ComplexMatrix other) {
        requireShape(other, rows, columns());
        for (int c = 0; c < re.length; c++) {
            Kernels.axpy(factor, other.re[c], re[c]);
            Kernels.axpy(factor, other.im[c], im[c]);
        }
        Flops.add(4 * entries());
    }

    public void scale(double factor) {
        for (int c = 0; c < re.length; c++) {
            scaleColumn(c, factor);
        }
    }

    public void scaleColumn(int column, double factor) {
        Kernels.scale(factor, re[column]);
        Kernels.scale(factor, im[column]);
        Flops.add(2L * rows);
    }

    /** Multiplies each entry by the same entry of {@code factors}. */
    public void multiplyEntries(ComplexMatrix factors) {
        requireShape(factors, rows, columns());
        for (int c = 0; c < re.length; c++) {
            Kernels.LOOPS.multiply(factors.re[c], factors.im[c], re[c], im[c], 0);
        }
        Flops.add(6 * entries());
    }

    /** Re tr(A^H B): the inner product of the two matrices as real vectors. */
    public double dot(ComplexMatrix other) {
        requireShape(other, rows, columns());

        Flops.add(4 * entries());
        return Products.realDot(this, other);
    }

    /** The squared Frobenius norm. */
    public double squaredNorm() {
        return dot(this);
    }

    /** Keeps each entry's phase and sets its modulus to one. A zero entry becomes one. */
    public void projectToUnitModulus() {
        for (int c = 0; c < re.length; c++) {
            Kernels.LOOPS.toUnitModulus(re[c], im[c], 0);
        }
        Flops.add(7 * entries());
    }

    /** The memory that it takes, including its arrays' headers. */
    long bytes() {
        return 2L * re.length * (Double.BYTES * (long) rows + 20);
    }

    boolean hasZeros() {
        for (int c = 0; c < re.length; c++) {
            double[] real = re[c];
            for (int r = 0; r < real.length; r++) {
                if (real[r] == 0 && im[c][r] == 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Some of the columns, which share their arrays with this matrix. */
    ComplexMatrix view(int... columns) {
        double[][] real = new double[columns.length][];
        double[][] imaginary = new double[columns.length][];
        for (int c = 0; c < columns.length; c++) {
            real[c] = re[columns[c]];
            imaginary[c] = im[columns[c]];
        }
        return new ComplexMatrix(real, imaginary);
    }

    private long entries() {
        return (long) rows * re.length;
    }

    static void requireShape(ComplexMatrix matrix, int rows, int columns) {
        if (matrix.rows != rows || matrix.columns() != columns) {
            throw new IllegalArgumentException(
                    "expected a " + rows + " x " + columns + " matrix, not " + matrix.rows + " x " + matrix.columns());
        }
    }
}
