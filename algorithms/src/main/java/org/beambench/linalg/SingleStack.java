package org.beambench.linalg;

import org.beambench.simd.Twins;

/**
 * Wide matrices in single precision, in one flat array. A training set does not fit the cache, so its products are as
 * fast as memory can be read. This form has half the bytes, and is read from start to end.
 */
final class SingleStack implements StackProducts {
    static final SingleLoops LOOPS = Twins.fastest(SingleLoops.class, new SingleLoops());

    private static final int BLOCK = SingleLoops.BLOCK;
    private static final int LANES = SingleLoops.LANES;

    private static final int GROUP = SingleLoops.GROUP;

    /** Lanes are added up after this many antennas, by when their stores have reached the cache. */
    private static final int AT_ONCE = 8;

    /** The entries over {@link #unit}, in the loops' layout. Its row {@code r count + k} is row r of M[k]. */
    private final float[] matrix;

    private final double unit;
    private final int count;
    private final int rows;
    private final int columns;

    /** The antennas and the blocks of rows that the array has room for. What is left over is zero. */
    private final int antennas;

    private final int blocks;

    /** Takes a stack in the layout of {@link WideStack}. */
    SingleStack(ComplexMatrix adjoint, int count) {
        this.count = count;
        rows = adjoint.columns() / count;
        columns = adjoint.rows();
        antennas = (columns + GROUP - 1) / GROUP * GROUP;
        blocks = (adjoint.columns() + BLOCK - 1) / BLOCK;
        unit = unitFor(Products.realDot(adjoint, adjoint));
        matrix = new float[Math.multiplyExact(2 * BLOCK * blocks, antennas)];
        double inverse = 1 / unit;
        for (int row = 0; row < adjoint.columns(); row++) {
            double[] re = adjoint.re[row];
            double[] im = adjoint.im[row];
            for (int antenna = 0; antenna < columns; antenna++) {
                int at = start(antenna) + place(row, GROUP);
                matrix[at] = (float) (inverse * re[antenna]);
                matrix[at + BLOCK] = (float) (-inverse * im[antenna]);
            }
        }
    }

    /** A power of two near a matrix's norm. Dividing by it is exact, and keeps the entries within a float's range. */
    private static double unitFor(double squaredNorm) {
        return Math.scalb(1.0, Math.getExponent(squaredNorm) / 2);
    }

    /** Where an antenna's first row is. */
    private int start(int antenna) {
        return 2 * BLOCK * (antenna / GROUP * GROUP * blocks + antenna % GROUP);
    }

    /** How far a row is from the first, in tiles this wide. */
    private static int place(int row, int width) {
        return 2 * BLOCK * width * (row / BLOCK) + row % BLOCK;
    }

    @Override
    public MatrixStack times(ComplexMatrix right) {
        ComplexMatrix.requireShape(right, columns, right.columns());
        double rightUnit = unitFor(Products.realDot(right, right));
        double inverse = 1 / rightUnit;
        MatrixStack product = new MatrixStack(count, rows, right.columns());
        float[] weights = new float[4 * antennas];
        for (int first = 0; first < right.columns(); first += 2) {
            int width = Math.min(2, right.columns() - first);
            for (int c = 0; c < width; c++) {
                for (int antenna = 0; antenna < columns; antenna++) {
                    weights[4 * antenna + 2 * c] = (float) (inverse * right.re[first + c][antenna]);
                    weights[4 * antenna + 2 * c + 1] = (float) (inverse * right.im[first + c][antenna]);
                }
            }
            float[] pair = new float[4 * BLOCK * blocks];
            for (int group = 0; group < antennas / GROUP; group++) {
                LOOPS.addTimes(matrix, group, blocks, weights, pair);
            }
            for (int c = 0; c < width; c++) {
                for (int r = 0; r < rows; r++) {
                    widen(pair, 2 * c * BLOCK, r * count, unit * rightUnit, product.re[product.at(r, first + c)]);
                    widen(pair, (2 * c + 1) * BLOCK, r * count, unit * rightUnit, product.im[product.at(r, first + c)]);
                }
            }
        }
        Flops.add(8L * count * rows * columns * right.columns());
        return product;
    }

    @Override
    public ComplexMatrix summedAdjointTimes(MatrixStack right) {
        right.requireRows(count, rows);
        double squaredNorm = 0;
        for (int r = 0; r < rows; r++) {
            squaredNorm += Products.realDot(right.row(r), right.row(r));
        }
        double rightUnit = unitFor(squaredNorm);
        ComplexMatrix sum = new ComplexMatrix(columns, right.columns());
        float[] lanes = new float[4 * LANES * AT_ONCE];
        float[] pair = new float[4 * BLOCK * blocks];
        for (int first = 0; first < right.columns(); first += 2) {
            int width = Math.min(2, right.columns() - first);
            for (int c = 0; c < width; c++) {
                for (int r = 0; r < rows; r++) {
                    narrow(right.re[right.at(r, first + c)], 1 / rightUnit, pair, 2 * c * BLOCK, r * count);
                    narrow(right.im[right.at(r, first + c)], 1 / rightUnit, pair, (2 * c + 1) * BLOCK, r * count);
                }
            }
            for (int from = 0; from < columns; from += AT_ONCE) {
                int to = Math.min(columns, from + AT_ONCE);
                for (int antenna = from; antenna < to; antenna += 2) {
                    LOOPS.adjointTimes(matrix, start(antenna), blocks, pair, lanes, 4 * LANES * (antenna - from));
                }
                for (int c = 0; c < width; c++) {
                    total(lanes, 2 * c, unit * rightUnit, sum.re[first + c], from, to);
                    total(lanes, 2 * c + 1, unit * rightUnit, sum.im[first + c], from, to);
                }
            }
        }
        Flops.add(8L * count * rows * columns * right.columns());
        return sum;
    }

    /** Adds up the lanes of one of the four parts, for some antennas. */
    private static void total(float[] lanes, int part, double factor, double[] sums, int from, int to) {
        for (int antenna = from, at = part * LANES; antenna < to; antenna++, at += 4 * LANES) {
            sums[antenna] =
                    factor * (four(lanes, at) + four(lanes, at + 4) + (four(lanes, at + 8) + four(lanes, at + 12)));
        }
    }

    private static float four(float[] lanes, int at) {
        return lanes[at] + lanes[at + 1] + (lanes[at + 2] + lanes[at + 3]);
    }

    /** Reads one part of a pair of columns, from a row on, times a factor. */
    private static void widen(float[] pair, int part, int firstRow, double factor, double[] to) {
        for (int k = 0; k < to.length; ) {
            int offset = place(firstRow + k, 2) + part - k;
            for (int end = Math.min(to.length, k + BLOCK - (firstRow + k) % BLOCK); k < end; k++) {
                to[k] = factor * pair[offset + k];
            }
        }
    }

    /** Writes one part of a pair of columns, from a row on, times a factor. */
    private static void narrow(double[] from, double factor, float[] pair, int part, int firstRow) {
        for (int k = 0; k < from.length; ) {
            int offset = place(firstRow + k, 2) + part - k;
            for (int end = Math.min(from.length, k + BLOCK - (firstRow + k) % BLOCK); k < end; k++) {
                pair[offset + k] = (float) (factor * from[k]);
            }
        }
    }

    @Override
    public long bytes() {
        return (long) Float.BYTES * matrix.length;
    }
}
