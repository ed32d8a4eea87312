package org.beambench.linalg;

import static org.beambench.simd.Vectors.load;
import static org.beambench.simd.Vectors.spread;

import jdk.incubator.vector.DoubleVector;

/**
 * The blocks of the {@link VectorLoops} for vectors that hold half of the eight lanes. They fit the 16 registers of
 * AVX2, which the {@link VectorBlocks} overflow.
 */
final class VectorHalfBlocks {
    static final int WIDTH = Loops.LANES / 2;

    private VectorHalfBlocks() {}

    /** Half of {@link Loops#dotsOfFourAndOne}: two columns of the left side. */
    static void dotsWithOne(ComplexMatrix left, int a, ComplexMatrix right, int c, int end, double[] partial, int at) {
        double[] pRe = left.re[a];
        double[] pIm = left.im[a];
        double[] qRe = left.re[a + 1];
        double[] qIm = left.im[a + 1];
        double[] yRe = right.re[c];
        double[] yIm = right.im[c];
        DoubleVector pRe0 = spread(0.0);
        DoubleVector pRe1 = pRe0;
        DoubleVector pIm0 = pRe0;
        DoubleVector pIm1 = pRe0;
        DoubleVector qRe0 = pRe0;
        DoubleVector qRe1 = pRe0;
        DoubleVector qIm0 = pRe0;
        DoubleVector qIm1 = pRe0;
        for (int i = 0; i < end; i += 2 * WIDTH) {
            DoubleVector real = load(yRe, i);
            DoubleVector imaginary = load(yIm, i);
            DoubleVector negated = real.neg();
            DoubleVector re = load(pRe, i);
            DoubleVector im = load(pIm, i);
            pRe0 = im.fma(imaginary, re.fma(real, pRe0));
            pIm0 = im.fma(negated, re.fma(imaginary, pIm0));
            re = load(qRe, i);
            im = load(qIm, i);
            qRe0 = im.fma(imaginary, re.fma(real, qRe0));
            qIm0 = im.fma(negated, re.fma(imaginary, qIm0));
            real = load(yRe, i + WIDTH);
            imaginary = load(yIm, i + WIDTH);
            negated = real.neg();
            re = load(pRe, i + WIDTH);
            im = load(pIm, i + WIDTH);
            pRe1 = im.fma(imaginary, re.fma(real, pRe1));
            pIm1 = im.fma(negated, re.fma(imaginary, pIm1));
            re = load(qRe, i + WIDTH);
            im = load(qIm, i + WIDTH);
            qRe1 = im.fma(imaginary, re.fma(real, qRe1));
            qIm1 = im.fma(negated, re.fma(imaginary, qIm1));
        }
        pRe0.intoArray(partial, at);
        pRe1.intoArray(partial, at + WIDTH);
        pIm0.intoArray(partial, at + 2 * WIDTH);
        pIm1.intoArray(partial, at + 3 * WIDTH);
        qRe0.intoArray(partial, at + 4 * WIDTH);
        qRe1.intoArray(partial, at + 5 * WIDTH);
        qIm0.intoArray(partial, at + 6 * WIDTH);
        qIm1.intoArray(partial, at + 7 * WIDTH);
    }

    /** {@link Loops#addToTwo} for two terms, in the rows before {@code end}. */
    static void add(ComplexMatrix left, int first, ComplexMatrix right, int column, ComplexMatrix sum, int end) {
        DoubleVector pyRe = spread(right.re[column][first]);
        DoubleVector pyIm = spread(right.im[column][first]);
        DoubleVector pzRe = spread(right.re[column + 1][first]);
        DoubleVector pzIm = spread(right.im[column + 1][first]);
        DoubleVector qyRe = spread(right.re[column][first + 1]);
        DoubleVector qyIm = spread(right.im[column][first + 1]);
        DoubleVector qzRe = spread(right.re[column + 1][first + 1]);
        DoubleVector qzIm = spread(right.im[column + 1][first + 1]);
        for (int i = 0; i < end; i += WIDTH) {
            DoubleVector yRe = load(sum.re[column], i);
            DoubleVector yIm = load(sum.im[column], i);
            DoubleVector zRe = load(sum.re[column + 1], i);
            DoubleVector zIm = load(sum.im[column + 1], i);
            DoubleVector re = load(left.re[first], i);
            DoubleVector im = load(left.im[first], i);
            yRe = im.neg().fma(pyIm, re.fma(pyRe, yRe));
            yIm = im.fma(pyRe, re.fma(pyIm, yIm));
            zRe = im.neg().fma(pzIm, re.fma(pzRe, zRe));
            zIm = im.fma(pzRe, re.fma(pzIm, zIm));
            re = load(left.re[first + 1], i);
            im = load(left.im[first + 1], i);
            yRe = im.neg().fma(qyIm, re.fma(qyRe, yRe));
            yIm = im.fma(qyRe, re.fma(qyIm, yIm));
            zRe = im.neg().fma(qzIm, re.fma(qzRe, zRe));
            zIm = im.fma(qzRe, re.fma(qzIm, zIm));
            yRe.intoArray(sum.re[column], i);
            yIm.intoArray(sum.im[column], i);
            zRe.intoArray(sum.re[column + 1], i);
            zIm.intoArray(sum.im[column + 1], i);
        }
    }
}
