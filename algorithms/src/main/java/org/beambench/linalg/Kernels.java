package org.beambench.linalg;

/** Element-wise loops. Each indexes all its arrays alike, from zero, which the JIT needs to vectorise it. */
final class Kernels {
    private Kernels() {}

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

    /** Re(x^H y), summed in order. The scale of a file's channels rests on these very bits. */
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

    /** The same in four sums, which hide the adder's latency. */
    static double quickRealDot(double[] xRe, double[] xIm, double[] yRe, double[] yIm) {
        double evenRe = 0;
        double evenIm = 0;
        double oddRe = 0;
        double oddIm = 0;
        int i = 0;
        for (; i + 1 < xRe.length; i += 2) {
            evenRe += xRe[i] * yRe[i];
            evenIm += xIm[i] * yIm[i];
            oddRe += xRe[i + 1] * yRe[i + 1];
            oddIm += xIm[i + 1] * yIm[i + 1];
        }
        return evenRe + evenIm + (oddRe + oddIm) + (i < xRe.length ? xRe[i] * yRe[i] + xIm[i] * yIm[i] : 0);
    }
}
