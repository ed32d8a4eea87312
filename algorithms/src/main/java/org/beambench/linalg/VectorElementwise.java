package org.beambench.linalg;

import static org.beambench.simd.Vectors.load;
import static org.beambench.simd.Vectors.spread;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.beambench.simd.Vectors;

/** The twin on the Vector API. On arrays as short as ours, the JIT's own vector loops spend most time in their ends. */
final class VectorElementwise extends Elementwise {
    private static final int WIDTH = Vectors.DOUBLES.length();

    @Override
    void axpy(double aRe, double aIm, double[] xRe, double[] xIm, double[] yRe, double[] yIm, int from) {
        DoubleVector real = spread(aRe);
        DoubleVector imaginary = spread(aIm);
        int i = from;
        for (; i + WIDTH <= yRe.length; i += WIDTH) {
            DoubleVector re = load(xRe, i);
            DoubleVector im = load(xIm, i);
            load(yRe, i).add(real.mul(re).sub(imaginary.mul(im))).intoArray(yRe, i);
            load(yIm, i).add(real.mul(im).add(imaginary.mul(re))).intoArray(yIm, i);
        }
        super.axpy(aRe, aIm, xRe, xIm, yRe, yIm, i);
    }

    @Override
    void axpy(double a, double[] x, double[] y, int from) {
        DoubleVector factor = spread(a);
        int i = from;
        for (; i + WIDTH <= y.length; i += WIDTH) {
            load(y, i).add(factor.mul(load(x, i))).intoArray(y, i);
        }
        super.axpy(a, x, y, i);
    }

    @Override
    void addProducts(
            double[] aRe, double[] aIm, double sign, double[] bRe, double[] bIm, double[] yRe, double[] yIm, int from) {
        DoubleVector signs = spread(sign);
        int i = from;
        for (; i + WIDTH <= yRe.length; i += WIDTH) {
            DoubleVector real = load(aRe, i);
            DoubleVector imaginary = signs.mul(load(aIm, i));
            DoubleVector re = load(bRe, i);
            DoubleVector im = load(bIm, i);
            load(yRe, i).add(real.mul(re).sub(imaginary.mul(im))).intoArray(yRe, i);
            load(yIm, i).add(real.mul(im).add(imaginary.mul(re))).intoArray(yIm, i);
        }
        super.addProducts(aRe, aIm, sign, bRe, bIm, yRe, yIm, i);
    }

    @Override
    void mixTwoRows(MatrixStack left, boolean adjoint, MatrixStack right, int column, MatrixStack product, int from) {
        DoubleVector sign = spread(adjoint ? -1.0 : 1.0);
        int above = adjoint ? 2 : 1;
        int below = adjoint ? 1 : 2;
        int second = right.at(1, column);
        int k = from;
        for (; k + WIDTH <= left.count(); k += WIDTH) {
            DoubleVector xRe = load(right.re[column], k);
            DoubleVector xIm = load(right.im[column], k);
            DoubleVector yRe = load(right.re[second], k);
            DoubleVector yIm = load(right.im[second], k);
            DoubleVector aRe = load(left.re[0], k);
            DoubleVector aIm = sign.mul(load(left.im[0], k));
            DoubleVector bRe = load(left.re[above], k);
            DoubleVector bIm = sign.mul(load(left.im[above], k));
            aRe.mul(xRe).sub(aIm.mul(xIm)).add(bRe.mul(yRe).sub(bIm.mul(yIm))).intoArray(product.re[column], k);
            aRe.mul(xIm).add(aIm.mul(xRe)).add(bRe.mul(yIm).add(bIm.mul(yRe))).intoArray(product.im[column], k);
            aRe = load(left.re[below], k);
            aIm = sign.mul(load(left.im[below], k));
            bRe = load(left.re[3], k);
            bIm = sign.mul(load(left.im[3], k));
            aRe.mul(xRe).sub(aIm.mul(xIm)).add(bRe.mul(yRe).sub(bIm.mul(yIm))).intoArray(product.re[second], k);
            aRe.mul(xIm).add(aIm.mul(xRe)).add(bRe.mul(yIm).add(bIm.mul(yRe))).intoArray(product.im[second], k);
        }
        super.mixTwoRows(left, adjoint, right, column, product, k);
    }

    @Override
    void addRealProducts(double[] aRe, double[] aIm, double[] bRe, double[] bIm, double[] y, int from) {
        int i = from;
        for (; i + WIDTH <= y.length; i += WIDTH) {
            DoubleVector sum = load(aRe, i).mul(load(bRe, i)).add(load(aIm, i).mul(load(bIm, i)));
            load(y, i).add(sum).intoArray(y, i);
        }
        super.addRealProducts(aRe, aIm, bRe, bIm, y, i);
    }

    @Override
    void multiply(double[] xRe, double[] xIm, double[] yRe, double[] yIm, int from) {
        int i = from;
        for (; i + WIDTH <= yRe.length; i += WIDTH) {
            DoubleVector re = load(yRe, i);
            DoubleVector im = load(yIm, i);
            DoubleVector real = load(xRe, i);
            DoubleVector imaginary = load(xIm, i);
            re.mul(real).sub(im.mul(imaginary)).intoArray(yRe, i);
            re.mul(imaginary).add(im.mul(real)).intoArray(yIm, i);
        }
        super.multiply(xRe, xIm, yRe, yIm, i);
    }

    @Override
    void scale(double a, double[] x, double[] y, int from) {
        DoubleVector factor = spread(a);
        int i = from;
        for (; i + WIDTH <= y.length; i += WIDTH) {
            factor.mul(load(x, i)).intoArray(y, i);
        }
        super.scale(a, x, y, i);
    }

    @Override
    void scale(double[] a, double[] y, int from) {
        int i = from;
        for (; i + WIDTH <= y.length; i += WIDTH) {
            load(y, i).mul(load(a, i)).intoArray(y, i);
        }
        super.scale(a, y, i);
    }

    @Override
    void toUnitModulus(double[] re, double[] im, int from) {
        DoubleVector one = spread(1.0);
        int i = from;
        for (; i + WIDTH <= re.length; i += WIDTH) {
            DoubleVector x = load(re, i);
            DoubleVector y = load(im, i);
            DoubleVector squared = x.mul(x).add(y.mul(y));
            VectorMask<Double> zero = squared.lt(spread(Double.MIN_NORMAL));
            DoubleVector inverse = one.div(squared.sqrt());
            x.mul(inverse).blend(one, zero).intoArray(re, i);
            y.mul(inverse).blend(spread(0.0), zero).intoArray(im, i);
        }
        super.toUnitModulus(re, im, i);
    }

    @Override
    void addRealDot(double[] xRe, double[] xIm, double[] yRe, double[] yIm, int end, double[] lanes) {
        for (int lane = 0; lane < Loops.LANES; lane += WIDTH) {
            DoubleVector sum = load(lanes, lane);
            for (int i = lane; i < end; i += Loops.LANES) {
                sum = sum.add(load(xRe, i).mul(load(yRe, i)).add(load(xIm, i).mul(load(yIm, i))));
            }
            sum.intoArray(lanes, lane);
        }
    }
}
