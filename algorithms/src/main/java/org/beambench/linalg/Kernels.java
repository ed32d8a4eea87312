package org.beambench.linalg;

import org.beambench.simd.Twins;

/** Operations on whole arrays, of which the matrices are made. */
final class Kernels {
    static final Elementwise LOOPS = Twins.fastest(Elementwise.class, new Elementwise());

    private Kernels() {}

    /** y += a x for a complex scalar a. */
    static void axpy(double aRe, double aIm, double[] xRe, double[] xIm, double[] yRe, double[] yIm) {
        LOOPS.axpy(aRe, aIm, xRe, xIm, yRe, yIm, 0);
    }

    /** y += a x for a real scalar a. */
    static void axpy(double a, double[] x, double[] y) {
        LOOPS.axpy(a, x, y, 0);
    }

    /** y += a b, element by element. A sign of -1 conjugates a. */
    static void addProducts(
            double[] aRe, double[] aIm, double sign, double[] bRe, double[] bIm, double[] yRe, double[] yIm) {
        LOOPS.addProducts(aRe, aIm, sign, bRe, bIm, yRe, yIm, 0);
    }

    static void scale(double a, double[] y) {
        LOOPS.scale(a, y, y, 0);
    }

    static void scale(double[] a, double[] y) {
        LOOPS.scale(a, y, 0);
    }

    /**
     * Adds each column's squared norm, summed in order. The scale of a file's channels rests on these very bits. Two
     * columns go at once, since each addition waits for the last.
     */
    static void addSquaredNorms(ComplexMatrix matrix, double[] sums) {
        for (int a = 0; a < sums.length; a += 2) {
            int b = Math.min(a + 1, sums.length - 1);
            double[] pRe = matrix.re[a];
            double[] pIm = matrix.im[a];
            double[] qRe = matrix.re[b];
            double[] qIm = matrix.im[b];
            double firstRe = 0;
            double firstIm = 0;
            double secondRe = 0;
            double secondIm = 0;
            for (int i = 0; i < pRe.length; i++) {
                firstRe += pRe[i] * pRe[i];
                firstIm += pIm[i] * pIm[i];
                secondRe += qRe[i] * qRe[i];
                secondIm += qIm[i] * qIm[i];
            }
            sums[a] += firstRe + firstIm;
            sums[b] += b > a ? secondRe + secondIm : 0;
        }
    }

    /** to[j][i] = sign from[i][j], four source arrays at a time so that each store fills part of a cache line. */
    static void transpose(double[][] from, double sign, double[][] to) {
        int i = 0;
        for (; i + 4 <= from.length; i += 4) {
            double[] a = from[i];
            double[] b = from[i + 1];
            double[] c = from[i + 2];
            double[] d = from[i + 3];
            for (int j = 0; j < to.length; j++) {
                double[] out = to[j];
                out[i] = sign * a[j];
                out[i + 1] = sign * b[j];
                out[i + 2] = sign * c[j];
                out[i + 3] = sign * d[j];
            }
        }
        for (; i < from.length; i++) {
            for (int j = 0; j < to.length; j++) {
                to[j][i] = sign * from[i][j];
            }
        }
    }

    /** The chosen entries of each array. Each copy is filled as soon as it is made, while it is in the cache. */
    static double[][] select(double[][] from, int[] chosen) {
        boolean consecutive = true;
        for (int i = 1; i < chosen.length && consecutive; i++) {
            consecutive = chosen[i] == chosen[0] + i;
        }
        double[][] to = new double[from.length][];
        for (int a = 0; a < from.length; a++) {
            double[] source = from[a];
            double[] copy = new double[chosen.length];
            if (consecutive) {
                System.arraycopy(source, chosen[0], copy, 0, copy.length);
            } else {
                for (int i = 0; i < copy.length; i++) {
                    copy[i] = source[chosen[i]];
                }
            }
            to[a] = copy;
        }
        return to;
    }

    /** A loop of plain allocations, which is several times faster than the JVM's two-dimensional one. */
    static double[][] arrays(int count, int length) {
        double[][] arrays = new double[count][];
        for (int i = 0; i < count; i++) {
            arrays[i] = new double[length];
        }
        return arrays;
    }
}
