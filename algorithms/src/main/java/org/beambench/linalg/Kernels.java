package org.beambench.linalg;

/** The inner loops. Each indexes all its arrays alike, from zero, which the JIT needs to vectorise it. */
final class Kernels {
    /**
     * Whether the JIT vectorises a loop as long as {@link #twoAxpys}, which is then a third faster than two short ones,
     * and else twice as slow. JDK 25 does. JDK 17 does with a larger LoopUnrollLimit, which the launcher sets and
     * announces.
     */
    static final boolean LONG_LOOPS = Runtime.version().feature() >= 25 || Boolean.getBoolean("beambench.longLoops");

    private Kernels() {}

    /**
     * Adds columns {@code inner} and {@code inner + 1} of a matrix, weighted, to y: two {@link #axpy}s, with their very
     * bits.
     */
    static void twoAxpys(
            ComplexMatrix matrix, int inner, double[] weightsRe, double[] weightsIm, double[] yRe, double[] yIm) {
        double aRe = weightsRe[inner];
        double aIm = weightsIm[inner];
        double bRe = weightsRe[inner + 1];
        double bIm = weightsIm[inner + 1];
        double[] pRe = matrix.re[inner];
        double[] pIm = matrix.im[inner];
        double[] qRe = matrix.re[inner + 1];
        double[] qIm = matrix.im[inner + 1];
        for (int i = 0; i < yRe.length; i++) {
            double p = pRe[i];
            double pj = pIm[i];
            double q = qRe[i];
            double qj = qIm[i];
            yRe[i] = yRe[i] + (aRe * p - aIm * pj) + (bRe * q - bIm * qj);
            yIm[i] = yIm[i] + (aRe * pj + aIm * p) + (bRe * qj + bIm * q);
        }
    }

    /** y += a x for a complex scalar a. */
    static void axpy(double aRe, double aIm, double[] xRe, double[] xIm, double[] yRe, double[] yIm) {
        for (int i = 0; i < yRe.length; i++) {
            double re = xRe[i];
            double im = xIm[i];
            yRe[i] += aRe * re - aIm * im;
            yIm[i] += aRe * im + aIm * re;
        }
    }

    /** y += a x for a real scalar a. */
    static void axpy(double a, double[] x, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * x[i];
        }
    }

    /** y += a b + sign c d, element by element: one part of a complex product. */
    static void addProducts(double[] y, double[] a, double[] b, double sign, double[] c, double[] d) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a[i] * b[i] + sign * (c[i] * d[i]);
        }
    }

    /** y *= x, element by element. */
    static void multiply(double[] xRe, double[] xIm, double[] yRe, double[] yIm) {
        for (int i = 0; i < yRe.length; i++) {
            double re = yRe[i];
            double im = yIm[i];
            yRe[i] = re * xRe[i] - im * xIm[i];
            yIm[i] = re * xIm[i] + im * xRe[i];
        }
    }

    static void scale(double a, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] *= a;
        }
    }

    /** y = a x. */
    static void scale(double a, double[] x, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] = a * x[i];
        }
    }

    static void scale(double[] a, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] *= a[i];
        }
    }

    /** Stores x^H y at {@code index} of the two output arrays. It sums in the order of {@link #axpy}. */
    static void dot(double[] xRe, double[] xIm, double[] yRe, double[] yIm, double[] outRe, double[] outIm, int index) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < xRe.length; i++) {
            re += yRe[i] * xRe[i] + yIm[i] * xIm[i];
            im += yIm[i] * xRe[i] - yRe[i] * xIm[i];
        }
        outRe[index] = re;
        outIm[index] = im;
    }

    /**
     * Two {@link #dot}s of x, with columns {@code c} and {@code c + 1} of y. Four sums in flight hide the adder's
     * latency.
     */
    static void twoDots(double[] xRe, double[] xIm, ComplexMatrix y, int c, ComplexMatrix out, int index) {
        double[] aRe = y.re[c];
        double[] aIm = y.im[c];
        double[] bRe = y.re[c + 1];
        double[] bIm = y.im[c + 1];
        double firstRe = 0;
        double firstIm = 0;
        double secondRe = 0;
        double secondIm = 0;
        for (int i = 0; i < xRe.length; i++) {
            double re = xRe[i];
            double im = xIm[i];
            firstRe += aRe[i] * re + aIm[i] * im;
            firstIm += aIm[i] * re - aRe[i] * im;
            secondRe += bRe[i] * re + bIm[i] * im;
            secondIm += bIm[i] * re - bRe[i] * im;
        }
        out.re[c][index] = firstRe;
        out.im[c][index] = firstIm;
        out.re[c + 1][index] = secondRe;
        out.im[c + 1][index] = secondIm;
    }

    /** Re(x^H y). */
    static double realDot(double[] xRe, double[] xIm, double[] yRe, double[] yIm) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < xRe.length; i++) {
            re += xRe[i] * yRe[i];
            im += xIm[i] * yIm[i];
        }
        return re + im;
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

    /** A loop of plain allocations, which is several times faster than the JVM's two-dimensional one. */
    static double[][] arrays(int count, int length) {
        double[][] arrays = new double[count][];
        for (int i = 0; i < count; i++) {
            arrays[i] = new double[length];
        }
        return arrays;
    }
}
