package org.beambench.linalg;

/**
 * The loops of a {@link SingleMatrix}, by fused multiply-adds in a fixed order. A product takes two columns of its
 * right side at a time, from {@code column} on.
 */
class SingleLoops {
    /** A sum down a column is split over this many lanes, whatever the processor's vectors hold. */
    static final int LANES = 16;

    /** Added to a squared norm before dividing by it, so that a row of zeros stays one. */
    static final float TINY = 1e-30f;

    /** Adds some columns of {@code left}, weighted by {@code right}, to the sum. */
    void addTimes(SingleMatrix left, int from, int to, SingleMatrix right, int column, SingleMatrix sum) {
        int height = left.height;
        float[] matrix = left.values;
        float[] out = sum.values;
        int y = sum.start(column);
        for (int term = from; term < to; term++) {
            int w = right.start(column) + term;
            float yRe = right.values[w];
            float yIm = right.values[w + right.height];
            float zRe = right.values[w + 2 * right.height];
            float zIm = right.values[w + 3 * right.height];
            int at = left.start(term);
            for (int i = 0; i < height; i++) {
                float re = matrix[at + i];
                float im = matrix[at + height + i];
                out[y + i] = Math.fma(im, -yIm, Math.fma(re, yRe, out[y + i]));
                out[y + height + i] = Math.fma(im, yRe, Math.fma(re, yIm, out[y + height + i]));
                out[y + 2 * height + i] = Math.fma(im, -zIm, Math.fma(re, zRe, out[y + 2 * height + i]));
                out[y + 3 * height + i] = Math.fma(im, zRe, Math.fma(re, zIm, out[y + 3 * height + i]));
            }
        }
    }

    /**
     * The lanes of a^H b, for two columns a of {@code left} from {@code term} on, and two columns b of {@code right}.
     *
     * @param lanes gets, from {@code first} on and for each a and b, the real lanes and then the imaginary ones
     */
    void dots(SingleMatrix left, int term, SingleMatrix right, int column, float[] lanes, int first) {
        int height = left.height;
        float[] matrix = left.values;
        float[] pair = right.values;
        int y = right.start(column);
        for (int a = 0; a < 2; a++) {
            int at = left.start(term + a);
            for (int lane = 0; lane < LANES; lane++) {
                float yRe = 0;
                float yIm = 0;
                float zRe = 0;
                float zIm = 0;
                for (int i = lane; i < height; i += LANES) {
                    float re = matrix[at + i];
                    float im = matrix[at + height + i];
                    yRe = Math.fma(im, pair[y + height + i], Math.fma(re, pair[y + i], yRe));
                    yIm = Math.fma(-im, pair[y + i], Math.fma(re, pair[y + height + i], yIm));
                    zRe = Math.fma(im, pair[y + 3 * height + i], Math.fma(re, pair[y + 2 * height + i], zRe));
                    zIm = Math.fma(-im, pair[y + 2 * height + i], Math.fma(re, pair[y + 3 * height + i], zIm));
                }
                int out = first + 4 * LANES * a + lane;
                lanes[out] = yRe;
                lanes[out + LANES] = yIm;
                lanes[out + 2 * LANES] = zRe;
                lanes[out + 3 * LANES] = zIm;
            }
        }
    }

    /**
     * Scales every set of values that lie {@code stride} apart to one squared norm.
     *
     * @param norms gets each set's squared norm from before
     */
    void normalise(float[] values, int length, int stride, float wanted, float[] norms) {
        for (int k = 0; k < stride; k++) {
            float sum = 0;
            for (int at = k; at < length; at += stride) {
                sum = Math.fma(values[at], values[at], sum);
            }
            norms[k] = sum;
            float factor = (float) Math.sqrt(wanted / (sum + TINY));
            for (int at = k; at < length; at += stride) {
                values[at] *= factor;
            }
        }
    }
}
