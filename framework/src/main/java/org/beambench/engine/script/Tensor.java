package org.beambench.engine.script;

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
