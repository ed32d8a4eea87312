package org.beambench.linalg;

import static org.beambench.simd.Vectors.load;
import static org.beambench.simd.Vectors.negate;
import static org.beambench.simd.Vectors.spread;

import jdk.incubator.vector.DoubleVector;
import org.beambench.simd.Vectors;

/**
 * The loops on the Vector API, with their sums in registers. They are written out, since a vector that passes through
 * an array or a call that is not inlined goes to the heap. So does one in a method much longer than these, where the
 * JIT stops inlining.
 */
final class VectorLoops implements Loops {
    private static final int WIDTH = Vectors.DOUBLES.length();

    @Override
    public int addToTwo(ComplexMatrix left, int from, int to, ComplexMatrix right, int column, ComplexMatrix sum) {
        int end = sum.rows() / (2 * WIDTH) * (2 * WIDTH);
        int next = from;
        if (WIDTH == VectorHalfBlocks.WIDTH) {
            for (; next + 2 <= to && end > 0; next += 2) {
                VectorHalfBlocks.add(left, next, right, column, sum, end);
            }
        } else {
            for (; next + 4 <= to && end > 0; next += 4) {
                VectorBlocks.add(left, next, right, column, sum, end);
            }
        }
        return next == to ? end : addFew(left, next, to, right, column, sum);
    }

    private static int addFew(
            ComplexMatrix left, int from, int to, ComplexMatrix right, int column, ComplexMatrix sum) {
        double[] yRe = sum.re[column];
        double[] yIm = sum.im[column];
        double[] yWeightsRe = right.re[column];
        double[] yWeightsIm = right.im[column];
        double[] zRe = sum.re[column + 1];
        double[] zIm = sum.im[column + 1];
        double[] zWeightsRe = right.re[column + 1];
        double[] zWeightsIm = right.im[column + 1];
        int i = 0;
        for (; i + 2 * WIDTH <= yRe.length; i += 2 * WIDTH) {
            DoubleVector yRe0 = load(yRe, i);
            DoubleVector yIm0 = load(yIm, i);
            DoubleVector yRe1 = load(yRe, i + WIDTH);
            DoubleVector yIm1 = load(yIm, i + WIDTH);
            DoubleVector zRe0 = load(zRe, i);
            DoubleVector zIm0 = load(zIm, i);
            DoubleVector zRe1 = load(zRe, i + WIDTH);
            DoubleVector zIm1 = load(zIm, i + WIDTH);
            for (int j = from; j < to; j++) {
                DoubleVector re0 = load(left.re[j], i);
                DoubleVector im0 = load(left.im[j], i);
                DoubleVector re1 = load(left.re[j], i + WIDTH);
                DoubleVector im1 = load(left.im[j], i + WIDTH);
                DoubleVector real = spread(yWeightsRe[j]);
                DoubleVector imaginary = spread(yWeightsIm[j]);
                DoubleVector negated = spread(-yWeightsIm[j]);
                yRe0 = im0.fma(negated, re0.fma(real, yRe0));
                yIm0 = im0.fma(real, re0.fma(imaginary, yIm0));
                yRe1 = im1.fma(negated, re1.fma(real, yRe1));
                yIm1 = im1.fma(real, re1.fma(imaginary, yIm1));
                real = spread(zWeightsRe[j]);
                imaginary = spread(zWeightsIm[j]);
                negated = spread(-zWeightsIm[j]);
                zRe0 = im0.fma(negated, re0.fma(real, zRe0));
                zIm0 = im0.fma(real, re0.fma(imaginary, zIm0));
                zRe1 = im1.fma(negated, re1.fma(real, zRe1));
                zIm1 = im1.fma(real, re1.fma(imaginary, zIm1));
            }
            yRe0.intoArray(yRe, i);
            yIm0.intoArray(yIm, i);
            yRe1.intoArray(yRe, i + WIDTH);
            yIm1.intoArray(yIm, i + WIDTH);
            zRe0.intoArray(zRe, i);
            zIm0.intoArray(zIm, i);
            zRe1.intoArray(zRe, i + WIDTH);
            zIm1.intoArray(zIm, i + WIDTH);
        }
        return i;
    }

    @Override
    public int addToOne(ComplexMatrix left, int from, int to, ComplexMatrix right, int column, ComplexMatrix sum) {
        int end = sum.rows() / WIDTH * WIDTH;
        int next = from;
        for (; next + 4 <= to && end > 0; next += 4) {
            addFourToOne(left, next, right, column, sum, end);
        }
        double[] yRe = sum.re[column];
        double[] yIm = sum.im[column];
        for (; next < to; next++) {
            DoubleVector real = spread(right.re[column][next]);
            DoubleVector imaginary = spread(right.im[column][next]);
            for (int i = 0; i < end; i += WIDTH) {
                DoubleVector re = load(left.re[next], i);
                DoubleVector im = load(left.im[next], i);
                im.fma(negate(imaginary), re.fma(real, load(yRe, i))).intoArray(yRe, i);
                im.fma(real, re.fma(imaginary, load(yIm, i))).intoArray(yIm, i);
            }
        }
        return end;
    }

    /** Four terms at once, so that their weights stay in registers while the rows go by. */
    private static void addFourToOne(
            ComplexMatrix left, int first, ComplexMatrix right, int column, ComplexMatrix sum, int end) {
        DoubleVector pRe = spread(right.re[column][first]);
        DoubleVector pIm = spread(right.im[column][first]);
        DoubleVector qRe = spread(right.re[column][first + 1]);
        DoubleVector qIm = spread(right.im[column][first + 1]);
        DoubleVector rRe = spread(right.re[column][first + 2]);
        DoubleVector rIm = spread(right.im[column][first + 2]);
        DoubleVector sRe = spread(right.re[column][first + 3]);
        DoubleVector sIm = spread(right.im[column][first + 3]);
        for (int i = 0; i < end; i += WIDTH) {
            DoubleVector yRe = load(sum.re[column], i);
            DoubleVector yIm = load(sum.im[column], i);
            DoubleVector re = load(left.re[first], i);
            DoubleVector im = load(left.im[first], i);
            yRe = negate(im).fma(pIm, re.fma(pRe, yRe));
            yIm = im.fma(pRe, re.fma(pIm, yIm));
            re = load(left.re[first + 1], i);
            im = load(left.im[first + 1], i);
            yRe = negate(im).fma(qIm, re.fma(qRe, yRe));
            yIm = im.fma(qRe, re.fma(qIm, yIm));
            re = load(left.re[first + 2], i);
            im = load(left.im[first + 2], i);
            yRe = negate(im).fma(rIm, re.fma(rRe, yRe));
            yIm = im.fma(rRe, re.fma(rIm, yIm));
            re = load(left.re[first + 3], i);
            im = load(left.im[first + 3], i);
            yRe = negate(im).fma(sIm, re.fma(sRe, yRe));
            yIm = im.fma(sRe, re.fma(sIm, yIm));
            yRe.intoArray(sum.re[column], i);
            yIm.intoArray(sum.im[column], i);
        }
    }

    @Override
    public void dotsOfTwoAndTwo(
            ComplexMatrix left, int a, int b, ComplexMatrix right, int c, int d, int end, double[] partial, int at) {
        double[] pRe = left.re[a];
        double[] pIm = left.im[a];
        double[] qRe = left.re[b];
        double[] qIm = left.im[b];
        double[] yRe = right.re[c];
        double[] yIm = right.im[c];
        double[] zRe = right.re[d];
        double[] zIm = right.im[d];
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector pyRe = DoubleVector.zero(Vectors.DOUBLES);
            DoubleVector pyIm = DoubleVector.zero(Vectors.DOUBLES);
            DoubleVector pzRe = DoubleVector.zero(Vectors.DOUBLES);
            DoubleVector pzIm = DoubleVector.zero(Vectors.DOUBLES);
            DoubleVector qyRe = DoubleVector.zero(Vectors.DOUBLES);
            DoubleVector qyIm = DoubleVector.zero(Vectors.DOUBLES);
            DoubleVector qzRe = DoubleVector.zero(Vectors.DOUBLES);
            DoubleVector qzIm = DoubleVector.zero(Vectors.DOUBLES);
            // With "<" the JIT unrolls this loop, runs out of AVX2's registers, and takes twice as long.
            for (int i = lane; i != end + lane; i += LANES) {
                DoubleVector pReal = load(pRe, i);
                DoubleVector pImaginary = load(pIm, i);
                DoubleVector qReal = load(qRe, i);
                DoubleVector qImaginary = load(qIm, i);
                DoubleVector re = load(yRe, i);
                DoubleVector im = load(yIm, i);
                DoubleVector negated = negate(re);
                pyRe = pImaginary.fma(im, pReal.fma(re, pyRe));
                pyIm = pImaginary.fma(negated, pReal.fma(im, pyIm));
                qyRe = qImaginary.fma(im, qReal.fma(re, qyRe));
                qyIm = qImaginary.fma(negated, qReal.fma(im, qyIm));
                re = load(zRe, i);
                im = load(zIm, i);
                negated = negate(re);
                pzRe = pImaginary.fma(im, pReal.fma(re, pzRe));
                pzIm = pImaginary.fma(negated, pReal.fma(im, pzIm));
                qzRe = qImaginary.fma(im, qReal.fma(re, qzRe));
                qzIm = qImaginary.fma(negated, qReal.fma(im, qzIm));
            }
            pyRe.intoArray(partial, at + lane);
            pyIm.intoArray(partial, at + LANES + lane);
            pzRe.intoArray(partial, at + 2 * LANES + lane);
            pzIm.intoArray(partial, at + 3 * LANES + lane);
            qyRe.intoArray(partial, at + 4 * LANES + lane);
            qyIm.intoArray(partial, at + 5 * LANES + lane);
            qzRe.intoArray(partial, at + 6 * LANES + lane);
            qzIm.intoArray(partial, at + 7 * LANES + lane);
        }
    }

    @Override
    public void gramOfTwo(ComplexMatrix matrix, int a, int b, int end, double[] partial) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector first = spread(0.0);
            DoubleVector second = first;
            DoubleVector mixedRe = first;
            DoubleVector mixedIm = first;
            for (int i = lane; i < end; i += LANES) {
                DoubleVector pRe = load(matrix.re[a], i);
                DoubleVector pIm = load(matrix.im[a], i);
                DoubleVector qRe = load(matrix.re[b], i);
                DoubleVector qIm = load(matrix.im[b], i);
                first = pIm.fma(pIm, pRe.fma(pRe, first));
                second = qIm.fma(qIm, qRe.fma(qRe, second));
                mixedRe = pIm.fma(qIm, pRe.fma(qRe, mixedRe));
                mixedIm = pIm.neg().fma(qRe, pRe.fma(qIm, mixedIm));
            }
            first.intoArray(partial, lane);
            mixedRe.intoArray(partial, 2 * LANES + lane);
            mixedIm.intoArray(partial, 3 * LANES + lane);
            second.intoArray(partial, 6 * LANES + lane);
        }
    }

    @Override
    public void dotsOfFourAndTwo(
            ComplexMatrix left, int first, ComplexMatrix right, int c, int end, double[] partial, int at) {
        if (WIDTH == LANES) {
            VectorBlocks.dots(left, first, right, c, end, partial, at);
        } else {
            Loops.super.dotsOfFourAndTwo(left, first, right, c, end, partial, at);
        }
    }

    @Override
    public void dotsOfFourAndOne(
            ComplexMatrix left, int first, ComplexMatrix right, int c, int end, double[] partial, int at) {
        double[] pRe = left.re[first];
        double[] pIm = left.im[first];
        double[] qRe = left.re[first + 1];
        double[] qIm = left.im[first + 1];
        double[] rRe = left.re[first + 2];
        double[] rIm = left.im[first + 2];
        double[] sRe = left.re[first + 3];
        double[] sIm = left.im[first + 3];
        double[] yRe = right.re[c];
        double[] yIm = right.im[c];
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector pyRe = DoubleVector.zero(Vectors.DOUBLES);
            DoubleVector pyIm = DoubleVector.zero(Vectors.DOUBLES);
            DoubleVector qyRe = DoubleVector.zero(Vectors.DOUBLES);
            DoubleVector qyIm = DoubleVector.zero(Vectors.DOUBLES);
            DoubleVector ryRe = DoubleVector.zero(Vectors.DOUBLES);
            DoubleVector ryIm = DoubleVector.zero(Vectors.DOUBLES);
            DoubleVector syRe = DoubleVector.zero(Vectors.DOUBLES);
            DoubleVector syIm = DoubleVector.zero(Vectors.DOUBLES);
            for (int i = lane; i < end; i += LANES) {
                DoubleVector yReal = load(yRe, i);
                DoubleVector yImaginary = load(yIm, i);
                DoubleVector negated = negate(yReal);
                DoubleVector re = load(pRe, i);
                DoubleVector im = load(pIm, i);
                pyRe = im.fma(yImaginary, re.fma(yReal, pyRe));
                pyIm = im.fma(negated, re.fma(yImaginary, pyIm));
                re = load(qRe, i);
                im = load(qIm, i);
                qyRe = im.fma(yImaginary, re.fma(yReal, qyRe));
                qyIm = im.fma(negated, re.fma(yImaginary, qyIm));
                re = load(rRe, i);
                im = load(rIm, i);
                ryRe = im.fma(yImaginary, re.fma(yReal, ryRe));
                ryIm = im.fma(negated, re.fma(yImaginary, ryIm));
                re = load(sRe, i);
                im = load(sIm, i);
                syRe = im.fma(yImaginary, re.fma(yReal, syRe));
                syIm = im.fma(negated, re.fma(yImaginary, syIm));
            }
            pyRe.intoArray(partial, at + lane);
            pyIm.intoArray(partial, at + LANES + lane);
            qyRe.intoArray(partial, at + 2 * LANES + lane);
            qyIm.intoArray(partial, at + 3 * LANES + lane);
            ryRe.intoArray(partial, at + 4 * LANES + lane);
            ryIm.intoArray(partial, at + 5 * LANES + lane);
            syRe.intoArray(partial, at + 6 * LANES + lane);
            syIm.intoArray(partial, at + 7 * LANES + lane);
        }
    }
}
