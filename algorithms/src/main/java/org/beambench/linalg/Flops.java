package org.beambench.linalg;

/**
 * Counts the real additions and multiplications that the calling thread performs. A complex multiply-add is eight. A
 * division, root or logarithm is one. Comparisons and copies are free.
 *
 * <p>The matrix classes count their own work. An algorithm adds only what it does in loops of its own.
 */
public final class Flops {
    private static final ThreadLocal<long[]> COUNT = ThreadLocal.withInitial(() -> new long[1]);

    private Flops() {}

    public static void add(long operations) {
        COUNT.get()[0] += operations;
    }

    /** The calling thread's total so far. Only the difference of two readings means anything. */
    public static long total() {
        return COUNT.get()[0];
    }
}
