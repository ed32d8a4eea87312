package org.beambench.linalg;

/**
 * The two products of a {@link SingleStack}, each with two columns, by fused multiply-adds in a fixed order.
 *
 * <p>The matrix M lies in tiles of {@link #BLOCK} rows and {@link #GROUP} antennas, with all tiles of one group of
 * antennas in a row. A tile holds, for one antenna after the other, the real parts of its rows and then their imaginary
 * parts. So both products read M almost in order. A pair of columns lies in the same way, in tiles two wide.
 */
class SingleLoops {
    static final int BLOCK = 32;
    static final int GROUP = 4;

    /** A sum down a column is split over this many lanes, whatever the processor's vectors hold. */
    static final int LANES = 16;

    /**
     * Adds one group's terms of M F to a pair of columns.
     *
     * @param weights for each antenna, the real and imaginary part of F's first column and then those of its second
     */
    void addTimes(float[] matrix, int group, int blocks, float[] weights, float[] pair) {
        for (int row = 0; row < blocks * BLOCK; row++) {
            int out = 4 * BLOCK * (row / BLOCK) + row % BLOCK;
            int at = 2 * BLOCK * GROUP * (group * blocks + row / BLOCK) + row % BLOCK;
            float yRe = pair[out];
            float yIm = pair[out + BLOCK];
            float zRe = pair[out + 2 * BLOCK];
            float zIm = pair[out + 3 * BLOCK];
            for (int w = 4 * GROUP * group; w < 4 * GROUP * (group + 1); w += 4, at += 2 * BLOCK) {
                float re = matrix[at];
                float im = matrix[at + BLOCK];
                yRe = Math.fma(-im, weights[w + 1], Math.fma(re, weights[w], yRe));
                yIm = Math.fma(im, weights[w], Math.fma(re, weights[w + 1], yIm));
                zRe = Math.fma(-im, weights[w + 3], Math.fma(re, weights[w + 2], zRe));
                zIm = Math.fma(im, weights[w + 2], Math.fma(re, weights[w + 3], zIm));
            }
            pair[out] = yRe;
            pair[out + BLOCK] = yIm;
            pair[out + 2 * BLOCK] = zRe;
            pair[out + 3 * BLOCK] = zIm;
        }
    }

    /**
     * The lanes of two rows of M^H S.
     *
     * @param start where the first of the two antennas begins in its group's first tile
     * @param lanes gets, from {@code first} on and for each antenna and column, the real lanes and the imaginary ones
     */
    void adjointTimes(float[] matrix, int start, int blocks, float[] pair, float[] lanes, int first) {
        for (int antenna = 0; antenna < 2; antenna++) {
            for (int lane = 0; lane < LANES; lane++) {
                float yRe = 0;
                float yIm = 0;
                float zRe = 0;
                float zIm = 0;
                for (int half = 0; half < 2 * blocks; half++) {
                    int row = (half & 1) * LANES + lane;
                    int at = start + 2 * BLOCK * (GROUP * (half >> 1) + antenna) + row;
                    int s = 4 * BLOCK * (half >> 1) + row;
                    float re = matrix[at];
                    float im = matrix[at + BLOCK];
                    yRe = Math.fma(im, pair[s + BLOCK], Math.fma(re, pair[s], yRe));
                    yIm = Math.fma(-im, pair[s], Math.fma(re, pair[s + BLOCK], yIm));
                    zRe = Math.fma(im, pair[s + 3 * BLOCK], Math.fma(re, pair[s + 2 * BLOCK], zRe));
                    zIm = Math.fma(-im, pair[s + 2 * BLOCK], Math.fma(re, pair[s + 3 * BLOCK], zIm));
                }
                int out = first + 4 * LANES * antenna + lane;
                lanes[out] = yRe;
                lanes[out + LANES] = yIm;
                lanes[out + 2 * LANES] = zRe;
                lanes[out + 3 * LANES] = zIm;
            }
        }
    }
}
