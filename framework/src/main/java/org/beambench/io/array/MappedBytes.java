package org.beambench.io.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.DiskFullException;

/** Bytes outside the heap: a file, or scratch space for what had to be unpacked. The system pages them in as needed. */
public final class MappedBytes {
    /** Nothing may unpack to more than this. */
    public static final long MAX_BYTES = 64L << 30;

    /** Up to this size the heap serves, since a process may have only so many mappings. */
    public static final int SMALL = 1 << 20;

    private static final int SEGMENT_BITS = 30;
    private static final long SEGMENT = 1L << SEGMENT_BITS;

    /** Each segment runs a little into the next, so that no number is split between two. */
    private final ByteBuffer[] segments;

    private final long size;

    private MappedBytes(ByteBuffer[] segments, long size) {
        this.segments = segments;
        this.size = size;
    }

    public static MappedBytes wrap(byte[] bytes) {
        return new MappedBytes(new ByteBuffer[] {ByteBuffer.wrap(bytes)}, bytes.length).in(ByteOrder.LITTLE_ENDIAN);
    }

    static MappedBytes map(FileChannel file, FileChannel.MapMode mode, long size) throws IOException {
        ByteBuffer[] segments = new ByteBuffer[(int) (size >> SEGMENT_BITS) + 1];
        for (int i = 0; i < segments.length; i++) {
            segments[i] = file.map(mode, i * SEGMENT, Math.min(SEGMENT + Double.BYTES, size - i * SEGMENT));
        }
        return new MappedBytes(segments, size).in(ByteOrder.LITTLE_ENDIAN);
    }

    public static MappedBytes of(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return channel.size() <= SMALL
                    ? wrap(Files.readAllBytes(file))
                    : map(channel, FileChannel.MapMode.READ_ONLY, channel.size());
        }
    }

    /** Zeros, to be overwritten in any order. */
    public static MappedBytes scratch(long size) throws IOException {
        if (size >= 0 && size <= SMALL) {
            return wrap(new byte[(int) size]);
        }
        try (FileChannel channel = temporary(size)) {
            return map(channel, FileChannel.MapMode.READ_WRITE, size);
        }
    }

    /** A file with room for this many bytes, which leaves no name behind. */
    static FileChannel temporary(long size) throws IOException {
        requireWithinLimit(size);
        Path folder = Path.of(System.getProperty("java.io.tmpdir"));
        try {
            // A mapped file takes its space only when written, and running out then is a crash, not an exception.
            if (size > Files.getFileStore(folder).getUsableSpace()) {
                throw new IOException("the disk is full");
            }
            return FileChannel.open(
                    Files.createTempFile(folder, "beambench", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw noRoom(size, e);
        }
    }

    static DiskFullException noRoom(long size, IOException cause) {
        return new DiskFullException(
                "cannot hold " + size + " bytes in the temporary folder "
                        + System.getProperty("java.io.tmpdir") + ": " + BadInputException.reason(cause)
                        + "; choose another with BEAMBENCH_OPTS=-Djava.io.tmpdir=DIR",
                cause);
    }

    public static void requireWithinLimit(long size) {
        if (size < 0 || size > MAX_BYTES) {
            throw ReadErrors.fault("it unpacks to " + size + " bytes, over the limit of " + (MAX_BYTES >> 30) + " GB");
        }
    }

    /** The same bytes, with numbers in this order. They start out little-endian. */
    public MappedBytes in(ByteOrder order) {
        return new MappedBytes(
                Arrays.stream(segments).map(one -> one.duplicate().order(order)).toArray(ByteBuffer[]::new), size);
    }

    public long size() {
        return size;
    }

    /** Refuses a range that runs past the end. */
    public void require(long offset, long length) {
        if (offset < 0 || length < 0 || length > size - offset) {
            throw ReadErrors.fault("it is cut short: its header promises " + length + " bytes of data, and "
                    + Math.max(0, size - offset) + " follow");
        }
    }

    public double number(long offset, NumberType type) {
        return type.read(segments[(int) (offset >> SEGMENT_BITS)], (int) (offset & (SEGMENT - 1)));
    }

    public void putDouble(long offset, double value) {
        segments[(int) (offset >> SEGMENT_BITS)].putDouble((int) (offset & (SEGMENT - 1)), value);
    }

    public byte[] get(long offset, int length) {
        require(offset, length);
        byte[] bytes = new byte[length];
        for (int done = 0; done < length; ) {
            int at = (int) ((offset + done) & (SEGMENT - 1));
            int count = (int) Math.min(length - done, SEGMENT - at);
            segments[(int) ((offset + done) >> SEGMENT_BITS)].get(at, bytes, done, count);
            done += count;
        }
        return bytes;
    }

    public void put(long offset, byte[] bytes, int from, int length) {
        for (int done = 0; done < length; ) {
            int at = (int) ((offset + done) & (SEGMENT - 1));
            int count = (int) Math.min(length - done, SEGMENT - at);
            segments[(int) ((offset + done) >> SEGMENT_BITS)].put(at, bytes, from + done, count);
            done += count;
        }
    }
}
