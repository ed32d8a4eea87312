package org.beambench.engine.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The test plays the worker, by the layout that the class's comment gives. */
class MailboxTest {
    /** More than fit the buffer at once. */
    private static final double[] VALUES =
            IntStream.range(0, 70_000).asDoubleStream().toArray();

    @TempDir
    Path folder;

    private void answer(double number, String header, double[] values) throws IOException {
        byte[] text = header.getBytes(StandardCharsets.UTF_8);
        ByteBuffer bytes =
                ByteBuffer.allocate(16 + text.length + 8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putDouble(number)
                .putDouble(text.length)
                .put(text)
                .asDoubleBuffer()
                .put(values);
        Files.write(folder.resolve("reply"), bytes.array());
    }

    private ByteBuffer request() throws IOException {
        return ByteBuffer.wrap(Files.readAllBytes(folder.resolve("request"))).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Test
    void aRequest_holdsItsNumberHeaderAndArrays_andNothingOfALongerOneBefore() throws IOException {
        try (Mailbox mailbox = new Mailbox(folder)) {
            mailbox.send(Request.versions(List.of("numpy")), sink -> {
                sink.put(new double[] {-1});
                sink.put(VALUES);
            });
            ByteBuffer first = request();
            assertThat(first.getDouble()).isEqualTo(1);
            byte[] header = new byte[(int) first.getDouble()];
            first.get(header);
            assertThat(header).asString(StandardCharsets.UTF_8).contains("\"operation\":\"versions\"", "numpy");
            assertThat(first.getDouble()).isEqualTo(-1);
            assertThat(first.asDoubleBuffer()).isEqualTo(DoubleBuffer.wrap(VALUES));

            mailbox.send(Request.versions(List.of()), Mailbox.Body.NONE);
            ByteBuffer second = request();
            assertThat(second.getDouble()).isEqualTo(2);
            assertThat(second.getDouble()).isEqualTo(second.remaining());
        }
    }

    @Test
    void aReply_countsOnlyUnderItsRequestsNumber() throws IOException {
        try (Mailbox mailbox = new Mailbox(folder)) {
            mailbox.send(Request.versions(List.of()), Mailbox.Body.NONE);
            assertThat(mailbox.answered()).isFalse();
            answer(1, "{}", new double[0]);
            assertThat(mailbox.answered()).isTrue();
            mailbox.send(Request.versions(List.of()), Mailbox.Body.NONE);
            assertThat(mailbox.answered()).isFalse();
        }
    }

    @Test
    void aReplysArray_isReadWhole_orSaidToBeCutShort() throws IOException {
        String header = "{\"seconds\": 0, \"trains\": false,"
                + " \"arrays\": [{\"name\": \"analog\", \"shape\": [17500, 2], \"type\": \"complex128\"}]}";
        try (Mailbox mailbox = new Mailbox(folder)) {
            answer(1, header, VALUES);
            Tensor tensor = mailbox.tensor(mailbox.reply().arrays().get(0));
            assertThat(Arrays.mismatch(tensor.values(), VALUES)).isEqualTo(-1);
            assertThat(tensor.matrix(0, 17_500, 2).im(1, 1)).isEqualTo(7);

            answer(2, header, Arrays.copyOf(VALUES, VALUES.length - 1));
            Tensor.Header array = mailbox.reply().arrays().get(0);
            assertThatThrownBy(() -> mailbox.tensor(array)).isInstanceOf(EOFException.class);
        }
    }
}
