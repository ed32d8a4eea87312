package org.beambench.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads NumPy's {@code .npy} and {@code .npz}. The header is matched as text, and a pickle is never opened. */
final class Npy {
    static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};

    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final int MAX_ARRAYS = 10_000;
    private static final Pattern DESCR =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([<>|=]?)(\\w+)[^'\"]*['\"]|\\[)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\dL,\\s]*)\\)");

    /** Gives the bytes that follow a header. */
    @FunctionalInterface
    private interface Body {
        MappedBytes open(long offset, long size, ByteOrder order) throws IOException;
    }

    private Npy() {}

    static List<Variable> array(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return List.of(variable(
                    "array", in, Files.size(file), (offset, size, order) -> MappedBytes.of(file, offset, size, order)));
        }
    }

    static List<Variable> archive(Path file) throws IOException {
        List<Variable> variables = new ArrayList<>();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.size() > MAX_ARRAYS) {
                throw new IOException("it holds more than " + MAX_ARRAYS + " files");
            }
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().endsWith(".npy")) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        variables.add(variable(
                                entry.getName().replaceFirst("\\.npy$", ""),
                                in,
                                entry.getSize(),
                                (offset, size, order) -> unpack(file, entry, offset, size, order)));
                    }
                }
            }
        }
        if (variables.isEmpty()) {
            throw new IOException(
                    "it is a zip file without NumPy arrays; save a spreadsheet as CSV, and unpack an archive first");
        }
        return variables;
    }

    private static MappedBytes unpack(Path file, ZipEntry entry, long offset, long size, ByteOrder order)
            throws IOException {
        MappedBytes bytes = MappedBytes.scratch(size, order);
        try (ZipFile zip = new ZipFile(file.toFile());
                CheckedInputStream in =
                        new CheckedInputStream(zip.getInputStream(zip.getEntry(entry.getName())), new CRC32())) {
            in.skipNBytes(offset);
            byte[] block = new byte[1 << 16];
            for (long done = 0; done < size; ) {
                int count = in.read(block, 0, (int) Math.min(block.length, size - done));
                if (count < 0) {
                    throw new IOException(entry.getName() + " is cut short");
                }
                bytes.put(done, block, 0, count);
                done += count;
            }
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new IOException(entry.getName() + " is damaged: its checksum is wrong");
            }
        }
        return bytes;
    }

    private static Variable variable(String name, InputStream in, long totalBytes, Body body) throws IOException {
        byte[] start = in.readNBytes(8);
        if (start.length < 8
                || !Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length)
                || start[6] < 1
                || start[6] > 3) {
            throw new IOException(name + " does not start like a NumPy array");
        }
        int lengthBytes = start[6] == 1 ? 2 : 4;
        int length = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(lengthBytes), 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        String header =
                new String(in.readNBytes(Math.max(0, Math.min(length, MAX_HEADER_BYTES))), StandardCharsets.ISO_8859_1);
        Matcher descr = DESCR.matcher(header);
        Matcher order = ORDER.matcher(header);
        Matcher lengths = SHAPE.matcher(header);
        if (header.length() != length || !descr.find() || !order.find() || !lengths.find()) {
            throw new IOException("the header of " + name + " is damaged or cut short");
        }
        List<Long> shape = Pattern.compile("\\d+")
                .matcher(lengths.group(1))
                .results()
                .map(digits -> digits.group().length() > 18 ? Long.MAX_VALUE : Long.parseLong(digits.group()))
                .toList();
        String type = Objects.toString(descr.group(2), "");
        if (!List.of("f4", "f8", "c8", "c16").contains(type)) {
            return Variable.other(
                    type.startsWith("O")
                            ? name + " (pickled objects, which are never read; save a plain complex array)"
                            : name,
                    shape);
        }
        boolean complex = type.startsWith("c");
        int elementBytes = Integer.parseInt(type.substring(1));
        int width = complex ? elementBytes / 2 : elementBytes;
        long offset = 8L + lengthBytes + length;
        long size = Variable.elements(shape) * elementBytes;
        if (size != totalBytes - offset) {
            throw new IOException(name + " is cut short, or its header is wrong: the shape " + shape + " takes " + size
                    + " bytes, and " + (totalBytes - offset) + " follow");
        }
        ByteOrder byteOrder = ">".equals(descr.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return new Variable(
                name,
                shape,
                order.group(1).equals("True"),
                complex ? Variable.Type.COMPLEX : Variable.Type.REAL,
                () -> Variable.Values.interleaved(
                        body.open(offset, size, byteOrder), elementBytes, width, 0, complex ? width : -1));
    }
}
