package org.beambench.io.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beambench.io.array.MappedBytes;
import org.beambench.io.array.NumberType;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.support.error.BadInputException;

/** Matrices of one shape, kept off the heap until they are written out. Several threads may fill different places. */
public final class MatrixSpool {
    private final String name;
    private final List<Integer> shape;
    private final int rows;
    private final int columns;
    private final int perBlock;
    private final MappedBytes bytes;

    /** Makes room for an array whose last two axes are the matrices'. */
    public MatrixSpool(String name, List<Integer> shape) {
        this.name = name;
        this.shape = shape;
        this.rows = shape.get(shape.size() - 2);
        this.columns = shape.get(shape.size() - 1);
        this.perBlock = shape.subList(1, shape.size() - 2).stream().reduce(1, (a, b) -> a * b);
        try {
            bytes = MappedBytes.scratch(16L * shape.get(0) * perBlock * rows * columns);
        } catch (IOException e) {
            throw new BadInputException("cannot hold the output " + name + ": " + BadInputException.reason(e), e);
        }
    }

    public void put(int block, int index, ComplexMatrix matrix) {
        long offset = offset(block, index);
        for (int part = 0; part < 2 * columns; part++) {
            for (double value : matrix.part(part)) {
                bytes.putDouble(offset, value);
                offset += Double.BYTES;
            }
        }
    }

    private ComplexMatrix get(int block, int index) {
        ComplexMatrix matrix = new ComplexMatrix(rows, columns);
        for (int part = 0; part < 2 * columns; part++) {
            long start = offset(block, index) + (long) Double.BYTES * part * rows;
            Arrays.setAll(matrix.part(part), r -> bytes.number(start + (long) Double.BYTES * r, NumberType.F8));
        }
        return matrix;
    }

    private long offset(int block, int index) {
        return 16 * ((long) block * perBlock + index) * rows * columns;
    }

    public ArrayWriter.Array array() {
        return new ArrayWriter.Array(
                name,
                shape,
                block -> IntStream.range(0, perBlock)
                        .mapToObj(index -> get(block, index))
                        .toList());
    }
}
