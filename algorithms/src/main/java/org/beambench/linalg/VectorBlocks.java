package org.beambench.linalg;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.beambench.simd.Vectors.DOUBLES;

import jdk.incubator.vector.DoubleVector;

/**
 * The widest blocks of the {@link VectorLoops}, with four columns of the left side and two of the right. They call the
 * Vector API directly, since the JIT would not inline helpers into methods of this length.
 */
final class VectorBlocks {
    private static final int LANES = Loops.LANES;

    private VectorBlocks() {}

    /** {@link Loops#dotsOfFourAndTwo}, where one vector holds all eight lanes. */
    static void dots(ComplexMatrix left, int first, ComplexMatrix right, int c, int end, double[] partial, int at) {
        DoubleVector pyRe = DoubleVector.zero(DOUBLES);
        DoubleVector pyIm = pyRe;
        DoubleVector pzRe = pyRe;
        DoubleVector pzIm = pyRe;
        DoubleVector qyRe = pyRe;
        DoubleVector qyIm = pyRe;
        DoubleVector qzRe = pyRe;
        DoubleVector qzIm = pyRe;
        DoubleVector ryRe = pyRe;
        DoubleVector ryIm = pyRe;
        DoubleVector rzRe = pyRe;
        DoubleVector rzIm = pyRe;
        DoubleVector syRe = pyRe;
        DoubleVector syIm = pyRe;
        DoubleVector szRe = pyRe;
        DoubleVector szIm = pyRe;
        for (int i = 0; i < end; i += LANES) {
            DoubleVector yRe = fromArray(DOUBLES, right.re[c], i);
            DoubleVector yIm = fromArray(DOUBLES, right.im[c], i);
            DoubleVector zRe = fromArray(DOUBLES, right.re[c + 1], i);
            DoubleVector zIm = fromArray(DOUBLES, right.im[c + 1], i);
            DoubleVector re = fromArray(DOUBLES, left.re[first], i);
            DoubleVector im = fromArray(DOUBLES, left.im[first], i);
            pyRe = im.fma(yIm, re.fma(yRe, pyRe));
            pyIm = im.fma(yRe.neg(), re.fma(yIm, pyIm));
            pzRe = im.fma(zIm, re.fma(zRe, pzRe));
            pzIm = im.fma(zRe.neg(), re.fma(zIm, pzIm));
            re = fromArray(DOUBLES, left.re[first + 1], i);
            im = fromArray(DOUBLES, left.im[first + 1], i);
            qyRe = im.fma(yIm, re.fma(yRe, qyRe));
            qyIm = im.fma(yRe.neg(), re.fma(yIm, qyIm));
            qzRe = im.fma(zIm, re.fma(zRe, qzRe));
            qzIm = im.fma(zRe.neg(), re.fma(zIm, qzIm));
            re = fromArray(DOUBLES, left.re[first + 2], i);
            im = fromArray(DOUBLES, left.im[first + 2], i);
            ryRe = im.fma(yIm, re.fma(yRe, ryRe));
            ryIm = im.fma(yRe.neg(), re.fma(yIm, ryIm));
            rzRe = im.fma(zIm, re.fma(zRe, rzRe));
            rzIm = im.fma(zRe.neg(), re.fma(zIm, rzIm));
            re = fromArray(DOUBLES, left.re[first + 3], i);
            im = fromArray(DOUBLES, left.im[first + 3], i);
            syRe = im.fma(yIm, re.fma(yRe, syRe));
            syIm = im.fma(yRe.neg(), re.fma(yIm, syIm));
            szRe = im.fma(zIm, re.fma(zRe, szRe));
            szIm = im.fma(zRe.neg(), re.fma(zIm, szIm));
        }
        pyRe.intoArray(partial, at);
        pyIm.intoArray(partial, at + LANES);
        pzRe.intoArray(partial, at + 2 * LANES);
        pzIm.intoArray(partial, at + 3 * LANES);
        qyRe.intoArray(partial, at + 4 * LANES);
        qyIm.intoArray(partial, at + 5 * LANES);
        qzRe.intoArray(partial, at + 6 * LANES);
        qzIm.intoArray(partial, at + 7 * LANES);
        ryRe.intoArray(partial, at + 8 * LANES);
        ryIm.intoArray(partial, at + 9 * LANES);
        rzRe.intoArray(partial, at + 10 * LANES);
        rzIm.intoArray(partial, at + 11 * LANES);
        syRe.intoArray(partial, at + 12 * LANES);
        syIm.intoArray(partial, at + 13 * LANES);
        szRe.intoArray(partial, at + 14 * LANES);
        szIm.intoArray(partial, at + 15 * LANES);
    }

    /** {@link Loops#addToTwo} for four terms, in the rows before {@code end}. */
    static void add(ComplexMatrix left, int first, ComplexMatrix right, int column, ComplexMatrix sum, int end) {
        DoubleVector pyRe = broadcast(DOUBLES, right.re[column][first]);
        DoubleVector pyIm = broadcast(DOUBLES, right.im[column][first]);
        DoubleVector pzRe = broadcast(DOUBLES, right.re[column + 1][first]);
        DoubleVector pzIm = broadcast(DOUBLES, right.im[column + 1][first]);
        DoubleVector qyRe = broadcast(DOUBLES, right.re[column][first + 1]);
        DoubleVector qyIm = broadcast(DOUBLES, right.im[column][first + 1]);
        DoubleVector qzRe = broadcast(DOUBLES, right.re[column + 1][first + 1]);
        DoubleVector qzIm = broadcast(DOUBLES, right.im[column + 1][first + 1]);
        DoubleVector ryRe = broadcast(DOUBLES, right.re[column][first + 2]);
        DoubleVector ryIm = broadcast(DOUBLES, right.im[column][first + 2]);
        DoubleVector rzRe = broadcast(DOUBLES, right.re[column + 1][first + 2]);
        DoubleVector rzIm = broadcast(DOUBLES, right.im[column + 1][first + 2]);
        DoubleVector syRe = broadcast(DOUBLES, right.re[column][first + 3]);
        DoubleVector syIm = broadcast(DOUBLES, right.im[column][first + 3]);
        DoubleVector szRe = broadcast(DOUBLES, right.re[column + 1][first + 3]);
        DoubleVector szIm = broadcast(DOUBLES, right.im[column + 1][first + 3]);
        for (int i = 0; i < end; i += DOUBLES.length()) {
            DoubleVector yRe = fromArray(DOUBLES, sum.re[column], i);
            DoubleVector yIm = fromArray(DOUBLES, sum.im[column], i);
            DoubleVector zRe = fromArray(DOUBLES, sum.re[column + 1], i);
            DoubleVector zIm = fromArray(DOUBLES, sum.im[column + 1], i);
            DoubleVector re = fromArray(DOUBLES, left.re[first], i);
            DoubleVector im = fromArray(DOUBLES, left.im[first], i);
            yRe = im.neg().fma(pyIm, re.fma(pyRe, yRe));
            yIm = im.fma(pyRe, re.fma(pyIm, yIm));
            zRe = im.neg().fma(pzIm, re.fma(pzRe, zRe));
            zIm = im.fma(pzRe, re.fma(pzIm, zIm));
            re = fromArray(DOUBLES, left.re[first + 1], i);
            im = fromArray(DOUBLES, left.im[first + 1], i);
            yRe = im.neg().fma(qyIm, re.fma(qyRe, yRe));
            yIm = im.fma(qyRe, re.fma(qyIm, yIm));
            zRe = im.neg().fma(qzIm, re.fma(qzRe, zRe));
            zIm = im.fma(qzRe, re.fma(qzIm, zIm));
            re = fromArray(DOUBLES, left.re[first + 2], i);
            im = fromArray(DOUBLES, left.im[first + 2], i);
            yRe = im.neg().fma(ryIm, re.fma(ryRe, yRe));
            yIm = im.fma(ryRe, re.fma(ryIm, yIm));
            zRe = im.neg().fma(rzIm, re.fma(rzRe, zRe));
            zIm = im.fma(rzRe, re.fma(rzIm, zIm));
            re = fromArray(DOUBLES, left.re[first + 3], i);
            im = fromArray(DOUBLES, left.im[first + 3], i);
            yRe = im.neg().fma(syIm, re.fma(syRe, yRe));
            yIm = im.fma(syRe, re.fma(syIm, yIm));
            zRe = im.neg().fma(szIm, re.fma(szRe, zRe));
            zIm = im.fma(szRe, re.fma(szIm, zIm));
            yRe.intoArray(sum.re[column], i);
            yIm.intoArray(sum.im[column], i);
            zRe.intoArray(sum.re[column + 1], i);
            zIm.intoArray(sum.im[column + 1], i);
        }
    }
}
