package org.beambench.files;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads HDF5, and MATLAB 7.3, which is HDF5 with the axes reversed. Complex numbers are pairs named {@code real} and
 * {@code imag} (MATLAB) or {@code r} and {@code i} (h5py). Links are not followed.
 */
final class Hdf5 {
    private static final int MAX_DEPTH = 16;
    private static final int MAX_VARIABLES = 10_000;

    /** Where an element's parts lie. */
    private record Element(FloatingPoint number, int realOffset, int imaginaryOffset) {}

    private Hdf5() {}

    static List<Variable> variables(Path file, boolean matlab) throws IOException {
        List<Variable> variables = new ArrayList<>();
        try (HdfFile hdf = new HdfFile(file)) {
            collect(file, hdf, matlab, new ArrayDeque<>(), new HashSet<>(), variables);
        }
        return variables;
    }

    private static void collect(
            Path file, Group group, boolean matlab, Deque<String> names, Set<Long> visited, List<Variable> variables)
            throws IOException {
        if (names.size() > MAX_DEPTH || variables.size() > MAX_VARIABLES) {
            throw new IOException("it is over the limit of " + MAX_DEPTH + " levels or " + MAX_VARIABLES + " arrays");
        }
        for (var node : new TreeMap<>(group.getChildren()).values()) {
            names.addLast(node.getName());
            if (node instanceof Dataset dataset) {
                variables.add(variable(file, dataset, String.join(matlab ? "." : "/", names), matlab));
            } else if (node instanceof Group inner
                    && !node.getName().startsWith("#")
                    && visited.add(node.getAddress())) {
                collect(file, inner, matlab, names, visited, variables);
            }
            names.removeLast();
        }
    }

    private static Variable variable(Path file, Dataset dataset, String name, boolean matlab) throws IOException {
        List<Long> shape = new ArrayList<>(
                Arrays.stream(dataset.getDimensionsAsLong()).boxed().toList());
        if (matlab) {
            Collections.reverse(shape);
        }
        Element element = element(dataset.getDataType());
        if (element == null || dataset.isEmpty()) {
            return Variable.other(name, shape);
        }
        String path = dataset.getPath();
        int elementBytes = dataset.getDataType().getSize();
        long size = Variable.elements(shape) * elementBytes;
        return new Variable(
                name, shape, matlab, element.imaginaryOffset < 0 ? Variable.Type.REAL : Variable.Type.COMPLEX, () -> {
                    try (HdfFile hdf = new HdfFile(file)) {
                        MappedBytes bytes = bytes(hdf, hdf.getDatasetByPath(path), size, element.number.getByteOrder());
                        return Variable.Values.interleaved(
                                bytes,
                                elementBytes,
                                element.number.getSize(),
                                element.realOffset,
                                element.imaginaryOffset);
                    }
                });
    }

    private static @Nullable Element element(DataType type) {
        if (type instanceof FloatingPoint number) {
            return number.getSize() == Float.BYTES || number.getSize() == Double.BYTES
                    ? new Element(number, 0, -1)
                    : null;
        } else if (!(type instanceof CompoundDataType pair) || pair.getMembers().size() != 2) {
            return null;
        }
        Function<String, Optional<CompoundDataType.CompoundDataMember>> member = names -> ((CompoundDataType) type)
                .getMembers().stream()
                        .filter(one -> one.getName().toLowerCase(Locale.ROOT).matches(names))
                        .findFirst();
        var real = member.apply("r|re|real").orElse(null);
        var imaginary = member.apply("i|im|imag").orElse(null);
        Element part = real == null ? null : element(real.getDataType());
        if (real == null
                || imaginary == null
                || part == null
                || imaginary.getDataType().getSize() != part.number.getSize()) {
            return null;
        }
        return new Element(part.number, real.getOffset(), imaginary.getOffset());
    }

    private static MappedBytes bytes(HdfFile hdf, Dataset dataset, long size, ByteOrder order) throws IOException {
        if (dataset instanceof ContiguousDataset contiguous) {
            return MappedBytes.of(
                    hdf.getFileAsPath(), hdf.getUserBlockSize() + contiguous.getDataAddress(), size, order);
        }
        MappedBytes bytes = MappedBytes.scratch(size, order);
        if (dataset instanceof ChunkedDataset chunked) {
            copyChunks(chunked, new int[dataset.getDimensions().length], 0, bytes);
        } else {
            ByteBuffer compact = ((DatasetBase) dataset).getDataBuffer();
            byte[] content = new byte[Math.toIntExact(Math.min(size, compact.remaining() + 1L))];
            compact.get(content);
            bytes.put(0, content, 0, content.length);
        }
        return bytes;
    }

    /** Unpacks one chunk at a time, so that the heap holds no more. */
    private static void copyChunks(ChunkedDataset dataset, int[] corner, int axis, MappedBytes out) throws IOException {
        int[] chunk = dataset.getChunkDimensions();
        if (axis == corner.length) {
            copyRows(dataset.getDecompressedChunk(corner), dataset, corner, 0, 0, 0, out);
            return;
        } else if (chunk[axis] < 1) {
            throw new IOException("a chunk of " + dataset.getName() + " has no size");
        }
        for (corner[axis] = 0; corner[axis] < dataset.getDimensions()[axis]; corner[axis] += chunk[axis]) {
            copyChunks(dataset, corner, axis + 1, out);
        }
    }

    private static void copyRows(
            byte[] chunk, ChunkedDataset dataset, int[] corner, int axis, int from, long to, MappedBytes out) {
        int side = dataset.getChunkDimensions()[axis];
        int length = dataset.getDimensions()[axis];
        int count = Math.min(side, length - corner[axis]);
        if (axis == corner.length - 1) {
            int width = dataset.getDataType().getSize();
            out.put((to * length + corner[axis]) * width, chunk, from * side * width, count * width);
            return;
        }
        for (int i = 0; i < count; i++) {
            copyRows(chunk, dataset, corner, axis + 1, from * side + i, to * length + corner[axis] + i, out);
        }
    }
}
