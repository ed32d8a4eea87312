package org.beambench.linalg;

/**
 * The loops in plain Java, for a JVM without the Vector API. The JIT vectorises the weighted sums, so it leaves all
 * their rows to {@link #add}.
 */
final class PlainLoops implements Loops {
    /** Adds {@code terms} weighted columns to {@code columns} of the sum's, from one row on. */
    static void add(
            ComplexMatrix left,
            int inner,
            int terms,
            ComplexMatrix right,
            int column,
            int columns,
            ComplexMatrix sum,
            int from) {
        for (int j = inner; j < inner + terms && from < sum.rows(); j++) {
            for (int c = column; c < column + columns; c++) {
                add(right.re[c][j], right.im[c][j], left.re[j], left.im[j], sum.re[c], sum.im[c], from);
            }
        }
    }

    private static void add(
            double weightRe, double weightIm, double[] xRe, double[] xIm, double[] yRe, double[] yIm, int from) {
        double negated = -weightIm;
        for (int i = from; i < yRe.length; i++) {
            double re = xRe[i];
            double im = xIm[i];
            yRe[i] = Math.fma(im, negated, Math.fma(re, weightRe, yRe[i]));
            yIm[i] = Math.fma(im, weightRe, Math.fma(re, weightIm, yIm[i]));
        }
    }

    @Override
    public int addToTwo(ComplexMatrix left, int from, int to, ComplexMatrix right, int column, ComplexMatrix sum) {
        return 0;
    }

    @Override
    public int addToOne(ComplexMatrix left, int from, int to, ComplexMatrix right, int column, ComplexMatrix sum) {
        return 0;
    }

    @Override
    public void dotsOfTwoAndTwo(
            ComplexMatrix left, int a, int b, ComplexMatrix right, int c, int d, int end, double[] partial, int at) {
        for (int lane = 0; lane < LANES; lane++) {
            dots(left, a, b, right, c, d, lane, end, partial, at + lane);
        }
    }

    private static void dots(
            ComplexMatrix left,
            int a,
            int b,
            ComplexMatrix right,
            int c,
            int d,
            int lane,
            int end,
            double[] partial,
            int at) {
        double[] pRe = left.re[a];
        double[] pIm = left.im[a];
        double[] qRe = left.re[b];
        double[] qIm = left.im[b];
        double[] yRe = right.re[c];
        double[] yIm = right.im[c];
        double[] zRe = right.re[d];
        double[] zIm = right.im[d];
        double pyRe = 0;
        double pyIm = 0;
        double pzRe = 0;
        double pzIm = 0;
        double qyRe = 0;
        double qyIm = 0;
        double qzRe = 0;
        double qzIm = 0;
        for (int i = lane; i < end; i += LANES) {
            pyRe = Math.fma(pIm[i], yIm[i], Math.fma(pRe[i], yRe[i], pyRe));
            pyIm = Math.fma(-pIm[i], yRe[i], Math.fma(pRe[i], yIm[i], pyIm));
            pzRe = Math.fma(pIm[i], zIm[i], Math.fma(pRe[i], zRe[i], pzRe));
            pzIm = Math.fma(-pIm[i], zRe[i], Math.fma(pRe[i], zIm[i], pzIm));
            qyRe = Math.fma(qIm[i], yIm[i], Math.fma(qRe[i], yRe[i], qyRe));
            qyIm = Math.fma(-qIm[i], yRe[i], Math.fma(qRe[i], yIm[i], qyIm));
            qzRe = Math.fma(qIm[i], zIm[i], Math.fma(qRe[i], zRe[i], qzRe));
            qzIm = Math.fma(-qIm[i], zRe[i], Math.fma(qRe[i], zIm[i], qzIm));
        }
        partial[at] = pyRe;
        partial[at + LANES] = pyIm;
        partial[at + 2 * LANES] = pzRe;
        partial[at + 3 * LANES] = pzIm;
        partial[at + 4 * LANES] = qyRe;
        partial[at + 5 * LANES] = qyIm;
        partial[at + 6 * LANES] = qzRe;
        partial[at + 7 * LANES] = qzIm;
    }

    @Override
    public void dotsOfFourAndOne(
            ComplexMatrix left, int first, ComplexMatrix right, int c, int end, double[] partial, int at) {
        double[] yRe = right.re[c];
        double[] yIm = right.im[c];
        for (int column = 0; column < 4; column++) {
            double[] xRe = left.re[first + column];
            double[] xIm = left.im[first + column];
            for (int lane = 0; lane < LANES; lane++) {
                double re = 0;
                double im = 0;
                for (int i = lane; i < end; i += LANES) {
                    re = Math.fma(xIm[i], yIm[i], Math.fma(xRe[i], yRe[i], re));
                    im = Math.fma(-xIm[i], yRe[i], Math.fma(xRe[i], yIm[i], im));
                }
                partial[at + 2 * column * LANES + lane] = re;
                partial[at + (2 * column + 1) * LANES + lane] = im;
            }
        }
    }
}
