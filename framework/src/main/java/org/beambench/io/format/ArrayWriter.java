package org.beambench.io.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.support.error.BadInputException;
import org.beambench.support.system.AtomicFile;

/** Writes arrays of doubles as {@code .npz} or MATLAB 5, one matrix at a time, so that they need not fit in memory. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from allocate.
public final class ArrayWriter {
    /**
     * An array of matrices. NumPy gets the axes as given. MATLAB gets the matrix's first and then the leading ones in
     * reverse, so that {@code H(:, :, k, n)} is a matrix.
     *
     * @param name the variable's name
     * @param shape the leading axes, then the rows and the columns; or one axis, for real numbers in one column
     * @param blocks gives all the matrices under each index of the first axis, in order
     * @param whole whether NumPy gets its real parts as integers
     * @param complex whether it has imaginary parts
     */
    public record Array(
            String name, List<Integer> shape, IntFunction<List<ComplexMatrix>> blocks, boolean whole, boolean complex) {
        public Array(String name, List<Integer> shape, IntFunction<List<ComplexMatrix>> blocks) {
            this(name, shape, blocks, false, shape.size() > 1);
        }

        public Array real() {
            return new Array(name, shape, blocks, whole, false);
        }

        /** A vector that NumPy can index with. */
        public static Array indices(String name, double... values) {
            return new Array(name, List.of(values.length), vector(name, values).blocks, true, false);
        }

        public static Array vector(String name, double... values) {
            ComplexMatrix one = new ComplexMatrix(1, 1);
            return new Array(name, List.of(values.length), index -> {
                one.set(0, 0, values[index], 0);
                return List.of(one);
            });
        }
    }

    private static final int MI_INT8 = 1;
    private static final int MI_INT32 = 5;
    private static final int MI_UINT32 = 6;
    private static final int MI_DOUBLE = 9;
    private static final int MI_MATRIX = 14;
    private static final int DOUBLE_CLASS = 6;
    private static final int COMPLEX_FLAG = 0x800;

    private ArrayWriter() {}

    /** Refuses a name whose ending names no format. */
    public static void requireKnownFormat(Path file) {
        if (!file.toString().matches("(?is).*\\.(npz|mat)")) {
            throw new BadInputException("cannot tell a format from the name " + file + "; end it in .npz or .mat");
        } else if (!Files.isDirectory(
                Objects.requireNonNull(file.toAbsolutePath().getParent()))) {
            throw new BadInputException("cannot write " + file + ": its folder does not exist");
        }
    }

    public static void write(Path file, List<Array> arrays) {
        requireKnownFormat(file);
        AtomicFile.write(file, out -> {
            if (file.toString().toLowerCase(Locale.ROOT).endsWith(".mat")) {
                writeMat(arrays, out);
            } else {
                writeNpz(arrays, out);
            }
        });
    }

    private static void writeNpz(List<Array> arrays, OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (Array array : arrays) {
                String shape = array.shape.stream().map(length -> length + ",").collect(Collectors.joining());
                String header = "{'descr': '" + (array.complex() ? "<c16" : array.whole ? "<i8" : "<f8")
                        + "', 'fortran_order': False, 'shape': (" + shape + "), }";
                header += " ".repeat(63 - (10 + header.length()) % 64) + "\n";
                ZipEntry entry = new ZipEntry(array.name + ".npy");
                entry.setTimeLocal(java.time.LocalDateTime.of(2000, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(buffer(10)
                        .put(Npy.MAGIC)
                        .put((byte) 1)
                        .put((byte) 0)
                        .putShort((short) header.length())
                        .array());
                zip.write(header.getBytes(StandardCharsets.US_ASCII));
                forEach(array, zip, matrix -> {
                    ByteBuffer bytes = buffer((array.complex() ? 16 : 8) * matrix.rows() * matrix.columns());
                    for (int r = 0; r < matrix.rows(); r++) {
                        for (int c = 0; c < matrix.columns(); c++) {
                            bytes.putLong(
                                    array.whole ? (long) matrix.re(r, c) : Double.doubleToRawLongBits(matrix.re(r, c)));
                            if (array.complex()) {
                                bytes.putDouble(matrix.im(r, c));
                            }
                        }
                    }
                    return bytes.array();
                });
            }
        }
    }

    private static void writeMat(List<Array> arrays, OutputStream out) throws IOException {
        out.write(
                "%-116s".formatted("MATLAB 5.0 MAT-file, written by beambench").getBytes(StandardCharsets.US_ASCII));
        out.write(buffer(12)
                .putLong(0)
                .putShort((short) 0x100)
                .put((byte) 'I')
                .put((byte) 'M')
                .array());
        for (Array array : arrays) {
            List<Integer> dimensions =
                    new ArrayList<>(array.shape.size() > 1 ? array.shape : List.of(1, array.shape.get(0)));
            Collections.reverse(dimensions);
            if (array.shape.size() > 1) {
                Collections.swap(dimensions, 0, 1);
            }
            long partBytes = array.shape.stream().mapToLong(length -> length).reduce(8, (a, b) -> a * b);
            int parts = array.complex() ? 2 : 1;
            ByteBuffer head = buffer(8 + 16 + 8 + padded(4 * dimensions.size()) + 8 + padded(array.name.length()));
            long total = head.capacity() - 8 + parts * (8 + partBytes);
            if (total > Integer.MAX_VALUE) {
                throw new BadInputException(
                        array.name + " is over MATLAB's limit of 2 GB; write .npz, or use fewer channels");
            }
            head.putInt(MI_MATRIX)
                    .putInt((int) total)
                    .putInt(MI_UINT32)
                    .putInt(8)
                    .putInt(DOUBLE_CLASS | (array.complex() ? COMPLEX_FLAG : 0))
                    .putInt(0);
            head.putInt(MI_INT32).putInt(4 * dimensions.size());
            dimensions.forEach(head::putInt);
            head.position(padded(head.position()))
                    .putInt(MI_INT8)
                    .putInt(array.name.length())
                    .put(array.name.getBytes(StandardCharsets.US_ASCII));
            out.write(head.array());
            for (int part = 0; part < parts; part++) {
                int which = part;
                out.write(buffer(8).putInt(MI_DOUBLE).putInt((int) partBytes).array());
                forEach(array, out, matrix -> {
                    ByteBuffer bytes = buffer(8 * matrix.rows() * matrix.columns());
                    DoubleBuffer doubles = bytes.asDoubleBuffer();
                    IntStream.range(0, matrix.columns())
                            .forEach(c -> doubles.put(matrix.part(which * matrix.columns() + c)));
                    return bytes.array();
                });
            }
        }
    }

    private static void forEach(Array array, OutputStream out, Function<ComplexMatrix, byte[]> encoding)
            throws IOException {
        for (int index = 0; index < array.shape.get(0); index++) {
            for (ComplexMatrix matrix : array.blocks.apply(index)) {
                out.write(encoding.apply(matrix));
            }
        }
    }

    private static int padded(int bytes) {
        return (bytes + 7) / 8 * 8;
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
