package org.beambench.io.format;

import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import org.beambench.io.array.MappedBytes;
import org.beambench.io.array.NumberType;
import org.beambench.io.array.ReadErrors;

/**
 * An HDF5 file as the library gets to see it. The library refuses a whole group over one message of a version that it
 * does not know, so each object's header is shown in the older versions. The file itself is not changed.
 */
final class Hdf5Source implements SeekableByteChannel {
    private static final int DATATYPE = 3;
    private static final int LAYOUT = 8;
    private static final int ATTRIBUTE = 12;
    private static final int CONTINUATION = 16;
    private static final int COMPOUND = 6;
    private static final int STRING = 3;
    private static final int MAX_BLOCKS = 1000;

    private final MappedBytes bytes;

    /** The changed blocks of the header that was read last, by their place. */
    private final Map<Long, byte[]> blocks = new HashMap<>();

    private final long base;
    private long position;

    Hdf5Source(MappedBytes bytes) {
        this.bytes = bytes;
        this.base = LongStream.of(0, 512, 1024, 2048)
                .filter(at -> marked(at, "\211HDF"))
                .findFirst()
                .orElse(0);
    }

    /** Refuses a file that is shorter than its superblock says. The library would read zeros past the end. */
    void requireWhole() {
        if (!marked(base, "\211HDF")) {
            throw ReadErrors.fault("it is cut short within its header");
        }
        int version = bytes.get(base + 8, 1)[0];
        int width = bytes.get(base + (version < 2 ? 13 : 9), 1)[0];
        long addresses = base + (version < 2 ? 24 + 4 * version : 12);
        NumberType.of('u', width).filter(type -> version <= 3).ifPresent(address -> {
            // The first address is the superblock's place when it was written, and the third is the file's end then.
            bytes.require(addresses, 3L * width);
            double length = base + bytes.number(addresses + 2L * width, address) - bytes.number(addresses, address);
            if (length > bytes.size()) {
                throw ReadErrors.fault(
                        "it is cut short: its header promises " + (long) length + " bytes, and it has " + bytes.size());
            }
        });
    }

    private boolean marked(long at, String mark) {
        return at + 16 <= bytes.size() && Arrays.equals(bytes.get(at, 4), mark.getBytes(StandardCharsets.ISO_8859_1));
    }

    @Override
    public int read(ByteBuffer target) {
        if (position >= bytes.size()) {
            return -1;
        } else if (marked(position, "OHDR") && !blocks.containsKey(position)) {
            blocks.clear();
            int flags = bytes.get(position + 5, 1)[0];
            int sizeAt = 6 + ((flags & 0x20) != 0 ? 16 : 0) + ((flags & 0x10) != 0 ? 4 : 0);
            NumberType width = NumberType.of('u', 1 << (flags & 3)).orElseThrow();
            int first = sizeAt + width.bytes();
            downgrade(
                    position,
                    first,
                    first + 4 + (long) bytes.number(position + sizeAt, width),
                    (flags & 4) != 0 ? 6 : 4);
        }
        byte[] read = bytes.get(position, (int) Math.min(target.remaining(), bytes.size() - position));
        blocks.forEach((at, block) -> {
            long from = Math.max(at, position);
            long to = Math.min(at + block.length, position + read.length);
            if (from < to) {
                System.arraycopy(block, (int) (from - at), read, (int) (from - position), (int) (to - from));
            }
        });
        target.put(read);
        position += read.length;
        return read.length;
    }

    /** Changes one block of messages. One whose checksum is wrong stays as it is, for the library to refuse. */
    private void downgrade(long at, int first, long length, int prefix) {
        if (length < 8
                || length > MappedBytes.SMALL
                || at < 0
                || at + length > bytes.size()
                || blocks.size() > MAX_BLOCKS
                || blocks.containsKey(at)) {
            return;
        }
        byte[] block = bytes.get(at, (int) length);
        ByteBuffer view = ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN);
        int end = block.length - 4;
        if (ChecksumUtils.checksum(Arrays.copyOf(block, end)) != view.getInt(end)) {
            return;
        }
        blocks.put(at, block);
        for (int message = first;
                message + prefix < end;
                message += prefix + Short.toUnsignedInt(view.getShort(message + 1))) {
            int body = message + prefix;
            if (block[message] == DATATYPE && version(block[body]) > 3) {
                // A pair of numbers is stored alike in versions 3 to 5. Any other type becomes text, which is not read.
                boolean pair = (block[body] & 0xF) == COMPOUND && version(block[body]) <= 5 && ofNumbers(view, body);
                view.putInt(body, pair ? 0x30 | COMPOUND | 2 << 8 : 0x10 | STRING);
            } else if (block[message] == LAYOUT && block[body] == 5) {
                block[body] = 4;
            } else if (block[message] == ATTRIBUTE
                    && block[body] == 3
                    && version(block[body + 9 + Short.toUnsignedInt(view.getShort(body + 2))]) > 3) {
                block[message] = 0;
            } else if (block[message] == CONTINUATION) {
                downgrade(base + view.getLong(body), 4, view.getLong(body + 8), prefix);
            }
        }
        view.putInt(end, ChecksumUtils.checksum(Arrays.copyOf(block, end)));
    }

    private static int version(byte classAndVersion) {
        return (classAndVersion >> 4) & 0xF;
    }

    /** Whether a compound type has just two members, both integers or floats. */
    private static boolean ofNumbers(ByteBuffer view, int body) {
        if (view.getShort(body + 1) != 2 || view.getInt(body + 4) > 0xFF) {
            return false;
        }
        int at = body + 8;
        for (int member = 0; member < 2; member++) {
            while (view.get(at) != 0) {
                at++;
            }
            int kind = view.get(at + 2);
            if (kind != 0x10 && kind != 0x11) {
                return false;
            }
            at += 2 + (kind == 0x10 ? 12 : 20);
        }
        return true;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long place) {
        position = place;
        return this;
    }

    @Override
    public long size() {
        return bytes.size();
    }

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void close() {}
}
