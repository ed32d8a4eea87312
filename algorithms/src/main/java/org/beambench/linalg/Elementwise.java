package org.beambench.linalg;

/**
 * Element-wise loops. Each starts at a given index, so that the twin can leave it the elements beyond the last whole
 * vector. Each indexes all its arrays alike, which the JIT needs to vectorise it.
 */
class Elementwise {
    /** y += a x for a complex scalar a. */
    void axpy(double aRe, double aIm, double[] xRe, double[] xIm, double[] yRe, double[] yIm, int from) {
        for (int i = from; i < yRe.length; i++) {
            double re = xRe[i];
            double im = xIm[i];
            yRe[i] += aRe * re - aIm * im;
            yIm[i] += aRe * im + aIm * re;
        }
    }

    /** y += a x for a real scalar a. */
    void axpy(double a, double[] x, double[] y, int from) {
        for (int i = from; i < y.length; i++) {
            y[i] += a * x[i];
        }
    }

    /** y += a b, where a's imaginary part is taken times a sign. */
    void addProducts(
            double[] aRe, double[] aIm, double sign, double[] bRe, double[] bIm, double[] yRe, double[] yIm, int from) {
        for (int i = from; i < yRe.length; i++) {
            yRe[i] += aRe[i] * bRe[i] - sign * aIm[i] * bIm[i];
        }
        for (int i = from; i < yIm.length; i++) {
            yIm[i] += aRe[i] * bIm[i] + sign * aIm[i] * bRe[i];
        }
    }

    /** One column of A B or A^H B, for a stack A of 2 x 2 matrices. The product may be B. */
    void mixTwoRows(MatrixStack left, boolean adjoint, MatrixStack right, int column, MatrixStack product, int from) {
        double sign = adjoint ? -1 : 1;
        for (int k = from; k < left.count(); k++) {
            double xRe = right.re(k, 0, column);
            double xIm = right.im(k, 0, column);
            double yRe = right.re(k, 1, column);
            double yIm = right.im(k, 1, column);
            for (int row = 0; row < 2; row++) {
                int a = adjoint ? row : 2 * row;
                int b = adjoint ? row + 2 : 2 * row + 1;
                double aIm = sign * left.im[a][k];
                double bIm = sign * left.im[b][k];
                product.set(
                        k,
                        row,
                        column,
                        left.re[a][k] * xRe - aIm * xIm + (left.re[b][k] * yRe - bIm * yIm),
                        left.re[a][k] * xIm + aIm * xRe + (left.re[b][k] * yIm + bIm * yRe));
            }
        }
    }

    /** y += Re(conj(a) b). */
    void addRealProducts(double[] aRe, double[] aIm, double[] bRe, double[] bIm, double[] y, int from) {
        for (int i = from; i < y.length; i++) {
            y[i] += aRe[i] * bRe[i] + aIm[i] * bIm[i];
        }
    }

    /** y *= x. */
    void multiply(double[] xRe, double[] xIm, double[] yRe, double[] yIm, int from) {
        for (int i = from; i < yRe.length; i++) {
            double re = yRe[i];
            double im = yIm[i];
            yRe[i] = re * xRe[i] - im * xIm[i];
            yIm[i] = re * xIm[i] + im * xRe[i];
        }
    }

    /** y = a x, where y may be x. */
    void scale(double a, double[] x, double[] y, int from) {
        for (int i = from; i < y.length; i++) {
            y[i] = a * x[i];
        }
    }

    /** y *= a. */
    void scale(double[] a, double[] y, int from) {
        for (int i = from; i < y.length; i++) {
            y[i] *= a[i];
        }
    }

    /** Keeps each element's phase and sets its modulus to one. A zero becomes one. */
    void toUnitModulus(double[] re, double[] im, int from) {
        for (int i = from; i < re.length; i++) {
            double squared = re[i] * re[i] + im[i] * im[i];
            if (squared < Double.MIN_NORMAL) {
                re[i] = 1;
                im[i] = 0;
            } else {
                double inverse = 1 / Math.sqrt(squared);
                re[i] *= inverse;
                im[i] *= inverse;
            }
        }
    }

    /**
     * Adds the terms of Re(x^H y) before {@code end}, a multiple of {@link Loops#LANES}, to that many lanes in turn.
     */
    void addRealDot(double[] xRe, double[] xIm, double[] yRe, double[] yIm, int end, double[] lanes) {
        for (int lane = 0; lane < Loops.LANES; lane++) {
            double sum = lanes[lane];
            for (int i = lane; i < end; i += Loops.LANES) {
                sum += xRe[i] * yRe[i] + xIm[i] * yIm[i];
            }
            lanes[lane] = sum;
        }
    }
}
