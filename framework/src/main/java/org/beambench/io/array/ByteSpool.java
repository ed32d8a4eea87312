package org.beambench.io.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects bytes whose number is not known beforehand, in a temporary file once they are many. */
public final class ByteSpool implements AutoCloseable {
    private ByteBuffer buffer = ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN);
    private @Nullable FileChannel file;
    private @Nullable MappedBytes finished;
    private long written;

    public long size() {
        return written + buffer.position();
    }

    public void add(double value) {
        makeRoom();
        buffer.putDouble(value);
    }

    /** Adds a stream's next bytes, and fails if it has fewer. */
    public void add(InputStream in, long count) throws IOException {
        MappedBytes.requireWithinLimit(size() + count);
        for (long left = count; left > 0; ) {
            makeRoom();
            byte[] block = in.readNBytes((int) Math.min(left, buffer.remaining()));
            if (block.length == 0) {
                throw new IOException("it is cut short: " + left + " bytes of its data are missing");
            }
            buffer.put(block);
            left -= block.length;
        }
    }

    private void makeRoom() {
        if (buffer.remaining() >= Double.BYTES) {
            return;
        } else if (buffer.capacity() < MappedBytes.SMALL) {
            buffer = ByteBuffer.allocate(4 * buffer.capacity())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(buffer.flip());
        } else {
            flush();
        }
    }

    private void flush() {
        MappedBytes.requireWithinLimit(size());
        try {
            if (file == null) {
                file = MappedBytes.temporary(size());
            }
            for (buffer.flip(); buffer.hasRemaining(); ) {
                written += file.write(buffer);
            }
            buffer.clear();
        } catch (IOException e) {
            throw MappedBytes.noRoom(size(), e);
        }
    }

    /** All that was added. Nothing may be added afterwards, and the bytes stay when this is closed. */
    public MappedBytes bytes() throws IOException {
        if (finished == null && file != null) {
            flush();
            finished = MappedBytes.map(file, FileChannel.MapMode.READ_ONLY, written);
        } else if (finished == null) {
            finished = MappedBytes.wrap(Arrays.copyOf(buffer.array(), buffer.position()));
        }
        return finished;
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
