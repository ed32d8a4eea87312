package org.beambench;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.beambench.linalg.ComplexMatrix;

/**
 * Random numbers that depend on a seed, a purpose and an index, and never on the order of execution or the JVM:
 * xoshiro256++, started from the SHA-256 of {@code seed/purpose/index}. Not for use by several threads.
 */
public final class RandomStream {
    private final XoShiRo256PlusPlus source;

    private RandomStream(XoShiRo256PlusPlus source) {
        this.source = source;
    }

    public static RandomStream of(long seed, String purpose, long index) {
        byte[] name = (seed + "/" + purpose + "/" + index).getBytes(StandardCharsets.UTF_8);
        try {
            ByteBuffer state =
                    ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(name));
            return new RandomStream(
                    new XoShiRo256PlusPlus(state.getLong(), state.getLong(), state.getLong(), state.getLong()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    /** Uniform on [low, high). */
    public double uniform(double low, double high) {
        return low + (high - low) * source.nextDouble();
    }

    /** Uniform on 0 to bound - 1. */
    public int integer(int bound) {
        return source.nextInt(bound);
    }

    /**
     * Standard normal, by the polar method. The library's samplers use {@link Math#log}, which differs between JVMs.
     */
    public double gaussian() {
        while (true) {
            double x = uniform(-1, 1);
            double y = uniform(-1, 1);
            double squared = x * x + y * y;
            if (squared < 1 && squared > 0) {
                return x * Math.sqrt(-2 * StrictMath.log(squared) / squared);
            }
        }
    }

    /** A matrix of unit-modulus entries with uniform phases. */
    public ComplexMatrix phases(int rows, int columns) {
        ComplexMatrix matrix = new ComplexMatrix(rows, columns);
        for (int c = 0; c < columns; c++) {
            double[] re = matrix.part(c);
            double[] im = matrix.part(columns + c);
            // A point outside the unit circle is overwritten by the next.
            for (int r = 0; r < rows; ) {
                double x = uniform(-1, 1);
                double y = uniform(-1, 1);
                re[r] = x;
                im[r] = y;
                // The sign bit of the difference, since a branch would often be mispredicted.
                r += 1 - (int) (Double.doubleToRawLongBits(1 - (x * x + y * y)) >>> 63);
            }
        }
        matrix.projectToUnitModulus();
        return matrix;
    }

    /** The numbers 0 to size - 1 in a random order. */
    public int[] permutation(int size) {
        int[] order = new int[size];
        for (int i = 0; i < size; i++) {
            int j = integer(i + 1);
            order[i] = order[j];
            order[j] = i;
        }
        return order;
    }

    /** A stream that goes on from here as this one would. */
    RandomStream copy() {
        XoShiRo256PlusPlus twin = new XoShiRo256PlusPlus(1, 0, 0, 0);
        twin.restoreState(source.saveState());
        return new RandomStream(twin);
    }
}
