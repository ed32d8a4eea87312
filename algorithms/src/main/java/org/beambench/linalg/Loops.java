package org.beambench.linalg;

/**
 * The innermost loops of the products. Every form gives the same bits: a product is added by fused multiply-adds in the
 * order of its terms, and a sum along a column is split over eight lanes, whatever the processor's vectors hold.
 */
interface Loops {
    int LANES = 8;

    /**
     * Adds some columns of {@code left}, weighted by {@code right}, to two of the sum's from {@code column} on.
     *
     * @return how many rows it did, from the first. The rest are left to the caller.
     */
    int addToTwo(ComplexMatrix left, int from, int to, ComplexMatrix right, int column, ComplexMatrix sum);

    /** The same for one column. */
    int addToOne(ComplexMatrix left, int from, int to, ComplexMatrix right, int column, ComplexMatrix sum);

    /**
     * The lanes of a^H c, a^H d, b^H c and b^H d, for two columns of each matrix.
     *
     * @param end how many rows to take, a multiple of the lanes
     * @param partial gets, from {@code at} on, each product's real lanes and then its imaginary ones
     */
    void dotsOfTwoAndTwo(
            ComplexMatrix left, int a, int b, ComplexMatrix right, int c, int d, int end, double[] partial, int at);

    /** The same for two columns with themselves. It may leave out b^H a, and the imaginary parts that are zero. */
    default void gramOfTwo(ComplexMatrix matrix, int a, int b, int end, double[] partial) {
        dotsOfTwoAndTwo(matrix, a, b, matrix, a, b, end, partial, 0);
    }

    /** The same for four columns from {@code first} on, each with two from {@code c} on. */
    default void dotsOfFourAndTwo(
            ComplexMatrix left, int first, ComplexMatrix right, int c, int end, double[] partial, int at) {
        dotsOfTwoAndTwo(left, first, first + 1, right, c, c + 1, end, partial, at);
        dotsOfTwoAndTwo(left, first + 2, first + 3, right, c, c + 1, end, partial, at + 8 * LANES);
    }

    /** The same for four columns from {@code first} on, each with one column. */
    void dotsOfFourAndOne(ComplexMatrix left, int first, ComplexMatrix right, int c, int end, double[] partial, int at);
}
