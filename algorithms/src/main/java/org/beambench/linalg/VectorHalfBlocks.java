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
