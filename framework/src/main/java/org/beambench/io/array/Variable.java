package org.beambench.io.array;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.beambench.support.text.Json;

/**
 * One array of numbers in a file. Its values are read only when asked for.
 *
 * @param shape its axes' lengths, in the order that the program which wrote it shows them
 * @param columnMajor whether the first axis varies fastest in storage
 * @param type what its elements are
 * @param loader opens its values
 */
public record Variable(List<Long> shape, boolean columnMajor, Type type, Loader loader) implements Item {
    public static final int MAX_AXES = 16;

    /** The kind of its numbers. */
    public enum Type {
        COMPLEX,
        REAL,
        INTEGER
    }

    /** Elements by their place in storage. */
    @FunctionalInterface
    public interface Values {
        double get(long index, boolean imaginary);

        /** Elements that follow each other, with their parts at fixed offsets. A negative offset stands for zero. */
        static Values interleaved(
                MappedBytes bytes, int elementBytes, NumberType number, long realOffset, long imaginaryOffset) {
            return (index, imaginary) -> imaginary && imaginaryOffset < 0
                    ? 0
                    : bytes.number(index * elementBytes + (imaginary ? imaginaryOffset : realOffset), number);
        }

        /** Doubles from an offset on: each element's real part, and then its imaginary part if it is complex. */
        static Values doubles(MappedBytes bytes, long offset, boolean complex) {
            return interleaved(bytes, complex ? 16 : 8, NumberType.F8, offset, complex ? offset + 8 : -1);
        }
    }

    /** Reads its values from the file. */
    @FunctionalInterface
    public interface Loader {
        Values load() throws IOException;
    }

    /** An array, unless it has no elements. */
    public static Item of(List<Long> shape, boolean columnMajor, Type type, Loader loader) {
        return elements(shape) == 0 ? EMPTY : new Variable(shape, columnMajor, type, loader);
    }

    /** The number of elements of a shape, which is refused if no array within the limits could have it. */
    public static long elements(List<Long> shape) {
        double count = shape.stream()
                .mapToDouble(length -> length < 0 ? Double.POSITIVE_INFINITY : length)
                .reduce(1, (a, b) -> a * b);
        if (shape.size() > MAX_AXES || !(count <= MappedBytes.MAX_BYTES / (double) Float.BYTES)) {
            throw ReadErrors.fault("an array of shape " + shape + " is over the limit of " + MAX_AXES + " axes or "
                    + (MappedBytes.MAX_BYTES >> 30) + " GB");
        }
        return (long) count;
    }

    public Values load() {
        try {
            return loader.load();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public boolean complex() {
        return type == Type.COMPLEX;
    }

    /** An axis' length, which is 1 past the last axis. */
    public long length(int axis) {
        return axis < shape.size() ? shape.get(axis) : 1;
    }

    /** How far apart in storage neighbours along an axis are. */
    public long stride(int axis) {
        if (axis >= shape.size()) {
            return 0;
        }
        List<Long> faster = columnMajor ? shape.subList(0, axis) : shape.subList(axis + 1, shape.size());
        return faster.stream().reduce(1L, (a, b) -> a * b);
    }

    @Override
    public String describe() {
        return shape + " " + Json.word(type);
    }
}
