package org.beambench.linalg;

import java.util.Arrays;
import org.beambench.simd.Twins;

/**
 * A complex matrix in single precision. One flat array holds, for one column after the other, the real parts and then
 * the imaginary ones. Rows and columns of zeros pad it to the sizes that the loops take.
 */
final class SingleMatrix {
    static final SingleLoops LOOPS = Twins.fastest(SingleLoops.class, new SingleLoops());

    private static final int LANES = SingleLoops.LANES;

    /** The height is a multiple of this. */
    static final int BLOCK = 2 * LANES;

    /** A product takes this many columns of its left side at once, which the first-level cache must hold. */
    private static final int AT_ONCE = 32;

    /** How many values a cache line holds. */
    private static final int LINE = 16;

    /** A quarter of a megabyte. More could leave the second-level cache again before a product reads it. */
    private static final int MOST_FETCHED = 1 << 16;

    float[] values = {};
    int height;
    private int width;
    private float[] lanes = {};

    static int padded(int rows) {
        return (rows + BLOCK - 1) / BLOCK * BLOCK;
    }

    /** Makes this a matrix of zeros, in the array that it has if that is long enough. */
    SingleMatrix clear(int rows, int columns) {
        height = padded(rows);
        width = columns + columns % 2;
        int length = Math.multiplyExact(2 * height, width);
        if (values.length < length) {
            values = new float[length];
        } else {
            Arrays.fill(values, 0, length, 0);
        }
        return this;
    }

    /**
     * Brings a small matrix into the cache, by reading one value of each line. A product would wait for a few lines at
     * a time, and this loop asks for many at once. Java has no instruction for that.
     *
     * @return a number without meaning, which the caller must keep
     */
    int fetch() {
        float[] all = values;
        int quarter = all.length <= MOST_FETCHED ? all.length / 4 : 0;
        int bits = 0;
        for (int i = 0; i < quarter; i += LINE) {
            bits += Float.floatToRawIntBits(all[i] + all[i + quarter] + all[i + 2 * quarter] + all[i + 3 * quarter]);
        }
        return bits;
    }

    int start(int column) {
        return 2 * height * column;
    }

    /** Writes {@code factor} times a matrix, from one row on. */
    void narrow(ComplexMatrix from, double factor, int row) {
        for (int c = 0; c < from.columns(); c++) {
            narrow(from.re[c], factor, start(c) + row);
            narrow(from.im[c], factor, start(c) + height + row);
        }
    }

    private void narrow(double[] from, double factor, int at) {
        float[] to = values;
        for (int i = 0; i < from.length; i++) {
            to[at + i] = (float) (factor * from[i]);
        }
    }

    /** Fills a matrix with {@code factor} times this one, from one row on, and returns it. */
    ComplexMatrix widen(int row, double factor, ComplexMatrix to) {
        for (int c = 0; c < to.columns(); c++) {
            widen(start(c) + row, factor, to.re[c]);
            widen(start(c) + height + row, factor, to.im[c]);
        }
        return to;
    }

    private void widen(int at, double factor, double[] to) {
        float[] from = values;
        for (int i = 0; i < to.length; i++) {
            to[i] = factor * from[at + i];
        }
    }

    /** Becomes {@code left right}. */
    SingleMatrix product(SingleMatrix left, SingleMatrix right) {
        clear(left.height, right.width);
        for (int from = 0; from < left.width; from += AT_ONCE) {
            for (int c = 0; c < width; c += 2) {
                LOOPS.addTimes(left, from, Math.min(left.width, from + AT_ONCE), right, c, this);
            }
        }
        return this;
    }

    /** Becomes {@code left}^H {@code right}. */
    SingleMatrix adjointProduct(SingleMatrix left, SingleMatrix right) {
        clear(left.width, right.width);
        if (lanes.length == 0) {
            lanes = new float[4 * LANES * AT_ONCE];
        }
        for (int from = 0; from < left.width; from += AT_ONCE) {
            int to = Math.min(left.width, from + AT_ONCE);
            for (int c = 0; c < width; c += 2) {
                for (int term = from; term < to; term += 2) {
                    LOOPS.dots(left, term, right, c, lanes, 4 * LANES * (term - from));
                }
                // Reading a lane just after its vector was stored would stall.
                total(4 * (to - from), start(c) + from);
            }
        }
        return this;
    }

    private void total(int sums, int first) {
        float[] all = lanes;
        for (int sum = 0; sum < sums; sum++) {
            int at = LANES * sum;
            values[first + (sum & 3) * height + (sum >> 2)] =
                    four(all, at) + four(all, at + 4) + (four(all, at + 8) + four(all, at + 12));
        }
    }

    private static float four(float[] lanes, int at) {
        return lanes[at] + lanes[at + 1] + (lanes[at + 2] + lanes[at + 3]);
    }

    /**
     * Scales each set of rows that lie {@code stride} apart to one squared norm.
     *
     * @return whether the first {@code count} sets were all far enough from zero for that
     */
    boolean normalise(int stride, int count, float wanted) {
        if (lanes.length < stride) {
            lanes = new float[Math.max(stride, 4 * LANES * AT_ONCE)];
        }
        LOOPS.normalise(values, start(width), stride, wanted, lanes);
        for (int k = 0; k < count; k++) {
            if (!(lanes[k] > 1e10f * SingleLoops.TINY)) {
                return false;
            }
        }
        return true;
    }
}
