package org.beambench.engine.script;

import java.util.Arrays;
import java.util.List;
import org.beambench.linalg.ComplexMatrix;

/**
 * An array on its way to or from a worker, in NumPy's order, with each complex number's two parts side by side.
 *
 * @param header its name, shape and type
 * @param values all of them
 */
record Tensor(Header header, double[] values) {
    /**
     * An array's name and shape, as a message to or from a worker gives them.
     *
     * @param name what the script calls it
     * @param shape its axes' lengths
     * @param type NumPy's name for the type that the script sees. The values always travel as doubles. Integers that a
     *     double cannot hold travel as their low and high 32 bits, and their type then ends in {@link #HALVES}.
     */
    record Header(String name, List<Integer> shape, String type) {
        static final String REAL = "float64";
        static final String COMPLEX = "complex128";
        static final String HALVES = "-halves";

        boolean complex() {
            return type.startsWith("complex");
        }

        /** How many doubles its values take. */
        double doubles() {
            return shape.stream()
                    .mapToDouble(length -> length)
                    .reduce(complex() || type.endsWith(HALVES) ? 2 : 1, (a, b) -> a * b);
        }
    }

    /** Matrices of one shape, with a leading axis if they are stacked. */
    static Tensor of(String name, List<ComplexMatrix> matrices, boolean stacked) {
        int rows = matrices.get(0).rows();
        int columns = matrices.get(0).columns();
        double[] values = new double[2 * matrices.size() * rows * columns];
        for (int i = 0; i < values.length / 2; i++) {
            ComplexMatrix matrix = matrices.get(i / (rows * columns));
            values[2 * i] = matrix.re(i / columns % rows, i % columns);
            values[2 * i + 1] = matrix.im(i / columns % rows, i % columns);
        }
        return new Tensor(
                new Header(
                        name,
                        stacked ? List.of(matrices.size(), rows, columns) : List.of(rows, columns),
                        Header.COMPLEX),
                values);
    }

    Tensor named(String name) {
        return new Tensor(new Header(name, header.shape, header.type), values);
    }

    /** One channel's share of an array whose first axis runs over a batch of this many. */
    Tensor slice(int index, int count) {
        List<Integer> shape = header.shape;
        if (shape.isEmpty() || shape.get(0) != count) {
            throw new ScriptException(header.name + " has the shape " + shape + ", and its first axis must run "
                    + "over the batch's " + count + " channels");
        }
        int length = values.length / count;
        return new Tensor(
                new Header(header.name, shape.subList(1, shape.size()), header.type),
                Arrays.copyOfRange(values, index * length, (index + 1) * length));
    }

    /** MATLAB drops an axis of one subcarrier. */
    boolean hasShape(List<Integer> expected) {
        return header.shape.equals(expected)
                || (expected.size() == 3 && expected.get(0) == 1 && header.shape.equals(expected.subList(1, 3)));
    }

    /** Refuses another shape, and values that are not finite. */
    void requireShape(List<Integer> expected, List<String> axes, Language language) {
        if (!hasShape(expected)) {
            throw new ScriptException(header.name + " has the shape " + language.written(header.shape) + ", and "
                    + language.written(expected) + " was expected: " + language.written(axes));
        }
        requireFinite();
    }

    void requireFinite() {
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new ScriptException(header.name + " holds NaN or infinity");
        }
    }

    /** The matrix in its last two axes, at an index that counts through the others. */
    ComplexMatrix matrix(int index, int rows, int columns) {
        ComplexMatrix matrix = new ComplexMatrix(rows, columns);
        int width = header.complex() ? 2 : 1;
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                int at = width * ((index * rows + r) * columns + c);
                matrix.set(r, c, values[at], width == 2 ? values[at + 1] : 0);
            }
        }
        return matrix;
    }
}
