package org.beambench.linalg;

import java.util.Arrays;
import org.beambench.simd.Twins;

/** Matrix products, cut into the blocks that the {@link Loops} take. They count no operations. */
final class Products {

    static final Loops LOOPS = Twins.fastest(Loops.class, new PlainLoops());

    private static final int LANES = Loops.LANES;

    /** A weighted sum reads this many columns side by side, which the processor must be able to fetch ahead. */
    private static final int TERMS_AT_ONCE = 16;

    private static final ThreadLocal<double[]> PARTIAL =
            ThreadLocal.withInitial(() -> new double[4 * LANES * TERMS_AT_ONCE]);

    private Products() {}

    /**
     * Adds {@code left right} to a sum, and returns how many entries of {@code right} it used: those that are not zero.
     */
    static long add(ComplexMatrix left, ComplexMatrix right, ComplexMatrix sum) {
        return right.hasZeros() ? addSparse(left, right, sum) : addDense(left, right, sum);
    }

    private static long addDense(ComplexMatrix left, ComplexMatrix right, ComplexMatrix sum) {
        int terms = right.rows();
        int columns = right.columns();
        for (int from = 0; from < terms; from += TERMS_AT_ONCE) {
            int to = Math.min(terms, from + TERMS_AT_ONCE);
            for (int c = 0; c < columns; c += 2) {
                int width = Math.min(2, columns - c);
                int done = width == 2
                        ? LOOPS.addToTwo(left, from, to, right, c, sum)
                        : LOOPS.addToOne(left, from, to, right, c, sum);
                PlainLoops.add(left, from, to - from, right, c, width, sum, done);
            }
        }
        return (long) terms * columns;
    }

    /** Each column of the sum is a dense product with the columns of {@code left} that it needs. */
    private static long addSparse(ComplexMatrix left, ComplexMatrix right, ComplexMatrix sum) {
        long used = 0;
        int[] terms = new int[right.rows()];
        for (int c = 0; c < right.columns(); c++) {
            int count = 0;
            for (int inner = 0; inner < terms.length; inner++) {
                terms[count] = inner;
                count += right.re[c][inner] != 0 || right.im[c][inner] != 0 ? 1 : 0;
            }
            if (count > 0) {
                int[] chosen = Arrays.copyOf(terms, count);
                used += addDense(left.view(chosen), right.view(c).selectRows(chosen), sum.view(c));
            }
        }
        return used;
    }

    /** How many rows go into lanes. The others are added one by one afterwards. */
    private static int inLanes(int rows) {
        return rows < 2 * LANES ? 0 : rows / LANES * LANES;
    }

    /** This thread's room for lanes. */
    static double[] scratch() {
        return PARTIAL.get();
    }

    private static double total(double[] partial, int at) {
        return four(partial, at) + four(partial, at + 4);
    }

    private static double four(double[] partial, int at) {
        return partial[at] + partial[at + 1] + (partial[at + 2] + partial[at + 3]);
    }

    /** Re tr(A^H B). */
    static double realDot(ComplexMatrix a, ComplexMatrix b) {
        double[] lanes = new double[LANES];
        int end = inLanes(a.rows());
        double rest = 0;
        for (int c = 0; c < a.columns(); c++) {
            Kernels.LOOPS.addRealDot(a.re[c], a.im[c], b.re[c], b.im[c], end, lanes);
            for (int i = end; i < a.rows(); i++) {
                rest += a.re[c][i] * b.re[c][i] + a.im[c][i] * b.im[c][i];
            }
        }
        return total(lanes, 0) + rest;
    }

    /** Sets {@code product} to {@code left}^H {@code right}. */
    static void dots(ComplexMatrix left, ComplexMatrix right, ComplexMatrix product) {
        double[] partial = scratch();
        int count = left.columns();
        int inFours = count / 4 * 4;
        for (int from = 0; from < inFours; from += TERMS_AT_ONCE) {
            for (int c = 0; c < right.columns(); c += 2) {
                dotsInFours(left, from, Math.min(inFours, from + TERMS_AT_ONCE), right, c, partial, product);
            }
        }
        for (int a = inFours; a < count; a += 2) {
            int b = Math.min(a + 1, count - 1);
            for (int c = 0; c < right.columns(); c += 2) {
                int d = Math.min(c + 1, right.columns() - 1);
                fourDots(left, a, b, right, c, d, partial);
                product.set(a, c, partial[0], partial[1]);
                product.set(a, d, partial[2], partial[3]);
                product.set(b, c, partial[4], partial[5]);
                product.set(b, d, partial[6], partial[7]);
            }
        }
    }

    /** Whether {@link #dotsAsSums} is the faster form. The JIT vectorises weighted sums, but no inner products. */
    static boolean prefersSums() {
        return LOOPS instanceof PlainLoops;
    }

    /** Adds {@code tall right} to a product of zeros, with the bits that {@link #dots} gives for the adjoint. */
    static void dotsAsSums(ComplexMatrix tall, ComplexMatrix right, ComplexMatrix product) {
        int end = inLanes(right.rows());
        ComplexMatrix[] lanes = new ComplexMatrix[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            lanes[lane] = new ComplexMatrix(product.rows(), product.columns());
            for (int term = lane; term < end; term += LANES) {
                PlainLoops.add(tall, term, 1, right, 0, right.columns(), lanes[lane], 0);
            }
        }
        // In pairs, as total() adds them.
        for (int step = 1; step < LANES; step *= 2) {
            for (int lane = 0; lane < LANES; lane += 2 * step) {
                accumulate(lanes[lane + step], lanes[lane]);
            }
        }
        accumulate(lanes[0], product);
        PlainLoops.add(tall, end, right.rows() - end, right, 0, right.columns(), product, 0);
    }

    private static void accumulate(ComplexMatrix term, ComplexMatrix sum) {
        for (int c = 0; c < sum.columns(); c++) {
            Kernels.axpy(1, term.re[c], sum.re[c]);
            Kernels.axpy(1, term.im[c], sum.im[c]);
        }
    }

    /** Some columns of the left side, with the right side's column c and the next if there is one. */
    private static void dotsInFours(
            ComplexMatrix left, int from, int to, ComplexMatrix right, int c, double[] partial, ComplexMatrix product) {
        int width = Math.min(2, right.columns() - c);
        int step = 2 * LANES * width;
        int end = inLanes(left.rows());
        for (int a = from; a < to; a += 4) {
            if (width == 2) {
                LOOPS.dotsOfFourAndTwo(left, a, right, c, end, partial, step * (a - from));
            } else {
                LOOPS.dotsOfFourAndOne(left, a, right, c, end, partial, step * (a - from));
            }
        }
        // Reading a lane just after its vector was stored would stall.
        for (int part = 0; part < 2 * width; part++) {
            double[] sums = (part % 2 == 0 ? product.re : product.im)[c + part / 2];
            for (int a = from, at = part * LANES; a < to; a++, at += step) {
                sums[a] = total(partial, at);
            }
        }
        for (int column = c; column < c + width && end < left.rows(); column++) {
            for (int a = from; a < to; a++) {
                partial[0] = product.re[column][a];
                partial[1] = product.im[column][a];
                addLastRows(left, a, right, column, partial, 0);
                product.set(a, column, partial[0], partial[1]);
            }
        }
    }

    /** Leaves a^H c, a^H d, b^H c and b^H d at the start of {@code partial}, each as its two parts. */
    static void fourDots(ComplexMatrix left, int a, int b, ComplexMatrix right, int c, int d, double[] partial) {
        LOOPS.dotsOfTwoAndTwo(left, a, b, right, c, d, inLanes(left.rows()), partial, 0);
        addUp(left, a, b, right, c, d, partial);
    }

    /** The same for two columns with themselves. Only a^H b and the real parts of a^H a and b^H b are valid. */
    static void gramOfTwo(ComplexMatrix matrix, int a, int b, double[] partial) {
        LOOPS.gramOfTwo(matrix, a, b, inLanes(matrix.rows()), partial);
        addUp(matrix, a, b, matrix, a, b, partial);
    }

    private static void addUp(ComplexMatrix left, int a, int b, ComplexMatrix right, int c, int d, double[] partial) {
        int end = inLanes(left.rows());
        // Lanes are added up in order, so nothing unread is overwritten.
        for (int part = 0; part < 8; part++) {
            partial[part] = total(partial, part * LANES);
        }
        for (int slot = 0; slot < 4 && end < left.rows(); slot++) {
            addLastRows(left, slot < 2 ? a : b, right, slot % 2 == 0 ? c : d, partial, 2 * slot);
        }
    }

    /** Adds the terms of a^H c that are in no lane to its two parts. */
    private static void addLastRows(ComplexMatrix left, int a, ComplexMatrix right, int c, double[] parts, int at) {
        double re = parts[at];
        double im = parts[at + 1];
        for (int i = inLanes(left.rows()); i < left.rows(); i++) {
            re = Math.fma(left.im[a][i], right.im[c][i], Math.fma(left.re[a][i], right.re[c][i], re));
            im = Math.fma(-left.im[a][i], right.re[c][i], Math.fma(left.re[a][i], right.im[c][i], im));
        }
        parts[at] = re;
        parts[at + 1] = im;
    }
}
