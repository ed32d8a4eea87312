package org.beambench.users;

import java.util.Arrays;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;

/** A small square matrix that is overwritten again and again, for loops that must not allocate. */
final class Square {
    /** A user this close to the span of those before counts as inside it. */
    private static final double DEPENDENT = 1e-11;

    final int size;
    final double[] re;
    final double[] im;

    Square(int size) {
        this.size = size;
        this.re = new double[size * size];
        this.im = new double[size * size];
    }

    double diagonal(int i) {
        return re[i * (size + 1)];
    }

    void assign(Square other) {
        System.arraycopy(other.re, 0, re, 0, re.length);
        System.arraycopy(other.im, 0, im, 0, im.length);
    }

    /** Multiplies entry (r, c) by {@code rows[r] columns[c]}. */
    void scale(double[] rows, double[] columns) {
        for (int r = 0; r < size; r++) {
            for (int c = 0; c < size; c++) {
                re[r * size + c] *= rows[r] * columns[c];
                im[r * size + c] *= rows[r] * columns[c];
            }
        }
        Flops.add(3L * re.length);
    }

    void assignProduct(Square left, Square right) {
        for (int r = 0; r < size; r++) {
            for (int c = 0; c < size; c++) {
                double real = 0;
                double imaginary = 0;
                for (int i = 0; i < size; i++) {
                    real += left.re[r * size + i] * right.re[i * size + c]
                            - left.im[r * size + i] * right.im[i * size + c];
                    imaginary += left.re[r * size + i] * right.im[i * size + c]
                            + left.im[r * size + i] * right.re[i * size + c];
                }
                re[r * size + c] = real;
                im[r * size + c] = imaginary;
            }
        }
        Flops.add(8L * size * re.length);
    }

    /**
     * Inverts a Hermitian matrix without negative eigenvalues, by Gauss-Jordan elimination. A row that is zero, or
     * depends on those before it, is left out: its row and column of the result are zero.
     *
     * @param scratch as long as a row
     */
    void invert(double[] scratch) {
        Arrays.setAll(scratch, this::diagonal);
        for (int p = 0; p < size; p++) {
            boolean kept = diagonal(p) > DEPENDENT * scratch[p] && diagonal(p) > 1e-250;
            double reciprocal = kept ? 1 / diagonal(p) : 0;
            re[p * (size + 1)] = 1;
            im[p * (size + 1)] = 0;
            for (int c = p * size; c < (p + 1) * size; c++) {
                re[c] *= reciprocal;
                im[c] *= reciprocal;
            }
            for (int r = 0; r < size; r++) {
                if (r != p) {
                    eliminate(r, p);
                }
            }
        }
        Flops.add(8L * size * re.length);
    }

    private void eliminate(int row, int pivot) {
        double factorRe = re[row * size + pivot];
        double factorIm = im[row * size + pivot];
        re[row * size + pivot] = 0;
        im[row * size + pivot] = 0;
        for (int c = 0; c < size; c++) {
            re[row * size + c] -= factorRe * re[pivot * size + c] - factorIm * im[pivot * size + c];
            im[row * size + c] -= factorRe * im[pivot * size + c] + factorIm * re[pivot * size + c];
        }
    }

    void store(MatrixStack stack, int k, double factor) {
        for (int at = 0; at < re.length; at++) {
            stack.set(k, at / size, at % size, factor * re[at], factor * im[at]);
        }
    }
}
