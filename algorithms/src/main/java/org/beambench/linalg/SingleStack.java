package org.beambench.linalg;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Wide matrices in single precision, as M[k] = C[k] U^H if they have a {@link LowRank} form. A training set does not
 * fit the cache, so its products are as fast as memory can be read, and this form has the fewest bytes.
 */
final class SingleStack implements StackProducts {
    /** The operands of one thread's products. Fresh arrays would push the targets out of the cache. */
    private static final class Scratch {
        final SingleMatrix byAntenna = new SingleMatrix();
        final SingleMatrix byTerm = new SingleMatrix();
        final SingleMatrix bySubcarrier = new SingleMatrix();
        final SingleMatrix mixed = new SingleMatrix();
        private ComplexMatrix product = new ComplexMatrix(1, 1);

        @SuppressWarnings("UnusedVariable") // Without it the JIT would drop the fetches.
        int fetched;

        ComplexMatrix product(ComplexMatrix left, ComplexMatrix right) {
            if (product.rows() != left.rows() || product.columns() != right.columns()) {
                product = new ComplexMatrix(left.rows(), right.columns());
            }
            product.clear();
            product.addProduct(left, right);
            return product;
        }
    }

    private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

    /** U, or null if C[k] is M[k] itself. */
    private final @Nullable SingleMatrix basis;

    /** Its row {@code r stride + k} is row r of C[k], over {@link #unit}. */
    private final SingleMatrix coefficients;

    private final double unit;
    private final int count;
    private final int stride;
    private final int rows;
    private final int columns;
    private final long operationsPerColumn;

    /** Takes a stack in the layout of {@link WideStack}. */
    static SingleStack of(ComplexMatrix adjoint, int count) {
        return LowRank.of(adjoint)
                .map(factors -> new SingleStack(factors.basis(), factors.coefficients(), count))
                .orElseGet(() -> new SingleStack(null, adjoint.adjoint(), count));
    }

    private SingleStack(@Nullable ComplexMatrix basis, ComplexMatrix coefficients, int count) {
        int terms = coefficients.columns();
        this.count = count;
        stride = SingleMatrix.padded(count);
        rows = coefficients.rows() / count;
        columns = basis == null ? terms : basis.rows();
        operationsPerColumn = 8L * terms * (coefficients.rows() + (basis == null ? 0 : columns));
        unit = unitFor(Products.realDot(coefficients, coefficients));
        this.basis = basis == null ? null : narrowed(basis, 1, new SingleMatrix());
        this.coefficients = new SingleMatrix().clear(rows * stride, terms);
        for (int r = 0; r < rows; r++) {
            int[] chosen = IntStream.range(r * count, (r + 1) * count).toArray();
            this.coefficients.narrow(coefficients.selectRows(chosen), 1 / unit, r * stride);
        }
    }

    /** A power of two near a matrix's norm. Dividing by it is exact, and keeps the entries within a float's range. */
    private static double unitFor(double squaredNorm) {
        return Math.scalb(1.0, Math.getExponent(squaredNorm) / 2);
    }

    private static SingleMatrix narrowed(ComplexMatrix matrix, double unit, SingleMatrix into) {
        into.clear(matrix.rows(), matrix.columns()).narrow(matrix, 1 / unit, 0);
        return into;
    }

    /** M[k] F for all k, over both units. */
    private SingleMatrix forth(ComplexMatrix right, double rightUnit, Scratch scratch) {
        ComplexMatrix.requireShape(right, columns, right.columns());
        Flops.add(operationsPerColumn * right.columns());
        scratch.fetched = coefficients.fetch() + (basis == null ? 0 : basis.fetch());
        SingleMatrix single = narrowed(right, rightUnit, scratch.byAntenna);
        return scratch.bySubcarrier.product(
                coefficients, basis == null ? single : scratch.byTerm.adjointProduct(basis, single));
    }

    /** The sum of M[k]^H S[k], from that of C[k]^H S[k]. */
    private ComplexMatrix back(SingleMatrix byTerm, int width, double rightUnit, Scratch scratch) {
        Flops.add(operationsPerColumn * width);
        return (basis == null ? byTerm : scratch.byAntenna.product(basis, byTerm))
                .widen(0, unit * rightUnit, new ComplexMatrix(columns, width));
    }

    @Override
    public MatrixStack times(ComplexMatrix right) {
        double rightUnit = unitFor(Products.realDot(right, right));
        SingleMatrix single = forth(right, rightUnit, SCRATCH.get());
        MatrixStack product = new MatrixStack(count, rows, right.columns());
        for (int r = 0; r < rows; r++) {
            single.widen(r * stride, unit * rightUnit, product.row(r));
        }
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
        Scratch scratch = SCRATCH.get();
        scratch.bySubcarrier.clear(rows * stride, right.columns());
        for (int r = 0; r < rows; r++) {
            scratch.bySubcarrier.narrow(right.row(r), 1 / rightUnit, r * stride);
        }
        return back(
                scratch.byTerm.adjointProduct(coefficients, scratch.bySubcarrier), right.columns(), rightUnit, scratch);
    }

    @Override
    public Optional<Sums> normalisedSums(ComplexMatrix right, ComplexMatrix whitening) {
        int width = whitening.columns();
        Scratch scratch = SCRATCH.get();
        // In double precision, since columns that are nearly parallel cancel here.
        SingleMatrix coordinates = forth(scratch.product(right, whitening), 1, scratch);
        if (!coordinates.normalise(stride, count, rows)) {
            return Optional.empty();
        }
        ComplexMatrix gram =
                scratch.byTerm.adjointProduct(coordinates, coordinates).widen(0, 1, new ComplexMatrix(width, width));
        Flops.add(count * (2 + (long) rows * width * (6 + 8L * width)));
        ComplexMatrix undo = whitening.adjoint();
        double undoUnit = unitFor(undo.squaredNorm());
        SingleMatrix mixed = scratch.mixed.product(
                scratch.byTerm.adjointProduct(coefficients, coordinates), narrowed(undo, undoUnit, scratch.byAntenna));
        return Optional.of(new Sums(
                back(mixed, right.columns(), undoUnit, scratch),
                whitening.times(gram).times(undo)));
    }

    @Override
    public long bytes() {
        return (long) Float.BYTES * (coefficients.values.length + (basis == null ? 0 : basis.values.length));
    }
}
