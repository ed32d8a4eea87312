package org.beambench.engine.script;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.beambench.record.job.Settings;
import org.beambench.support.system.Heap;
import org.beambench.support.text.Json;

/**
 * Our side of the two files through which a worker is spoken to. Files are the one binary channel that Python, MATLAB
 * and Octave all have on every system, and they leave standard output to the script.
 *
 * <p>{@code request} and {@code reply} each hold, in little-endian order: the message's number as a double, the length
 * of its header as a double, that header as JSON, and its arrays as doubles. The number is written last, and the other
 * side polls for it.
 */
final class Mailbox implements AutoCloseable {
    /** Where a request's arrays are put. */
    interface Sink {
        void put(double[] values) throws IOException;
    }

    /** Writes a request's arrays, piece by piece, so that a training set is never whole in our heap. */
    interface Body {
        Body NONE = sink -> {};

        void writeTo(Sink sink) throws IOException;
    }

    private static final int BUFFER_BYTES = 1 << 19;

    private final FileChannel requests;
    private final FileChannel replies;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private double number;

    Mailbox(Path folder) throws IOException {
        requests = FileChannel.open(folder.resolve("request"), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        replies = FileChannel.open(Files.createFile(folder.resolve("reply")));
    }

    void send(Request request, Body body) throws IOException {
        byte[] header = Settings.withBareWords(Json.write(request)).getBytes(StandardCharsets.UTF_8);
        requests.position(Double.BYTES);
        write(buffer.clear().putDouble(header.length).flip());
        write(ByteBuffer.wrap(header));
        buffer.clear();
        body.writeTo(values -> {
            for (int done = 0; done < values.length; ) {
                int count = Math.min(values.length - done, buffer.remaining() / Double.BYTES);
                buffer.asDoubleBuffer().put(values, done, count);
                buffer.position(buffer.position() + count * Double.BYTES);
                done += count;
                if (!buffer.hasRemaining()) {
                    write(buffer.flip());
                    buffer.clear();
                }
            }
        });
        write(buffer.flip());
        requests.truncate(requests.position()).position(0);
        number++;
        write(buffer.clear().putDouble(number).flip());
    }

    private void write(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            requests.write(bytes);
        }
    }

    /** Whether the last request has its whole reply. */
    boolean answered() throws IOException {
        return replies.read(buffer.clear().limit(Double.BYTES), 0) == Double.BYTES && buffer.getDouble(0) == number;
    }

    Reply reply() throws IOException {
        replies.position(Double.BYTES);
        ByteBuffer header = ByteBuffer.allocate(
                (int) read(buffer.clear().limit(Double.BYTES)).getDouble());
        return Json.read(read(header).array(), Reply.class, "the script's reply");
    }

    /** The next of the reply's arrays. */
    Tensor tensor(Tensor.Header header) throws IOException {
        Heap.require(4 * Double.BYTES * header.doubles(), "the array " + header.name() + " of shape " + header.shape());
        double[] values = new double[Math.toIntExact((long) header.doubles())];
        for (int done = 0; done < values.length; ) {
            int count = Math.min(values.length - done, BUFFER_BYTES / Double.BYTES);
            read(buffer.clear().limit(count * Double.BYTES)).asDoubleBuffer().get(values, done, count);
            done += count;
        }
        return new Tensor(header, values);
    }

    private ByteBuffer read(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            if (replies.read(bytes) < 0) {
                throw new EOFException("its reply was cut short");
            }
        }
        return bytes.flip();
    }

    @Override
    public void close() throws IOException {
        try (replies) {
            requests.close();
        }
    }
}
