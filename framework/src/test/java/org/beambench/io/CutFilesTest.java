package org.beambench.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.support.error.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cuts the sample files of every format at many lengths. */
class CutFilesTest {
    /** Enough to tell a file's format. */
    private static final int SIGNATURE_BYTES = 20;

    @TempDir
    Path folder;

    static Stream<Arguments> samples() throws IOException {
        return Stream.concat(
                Samples.readable()
                        .map(Arguments::get)
                        .map(row -> Arguments.of(Samples.INPUTS.resolve((String) row[0]), row[1]))
                        .filter(sample -> Files.isRegularFile((Path) sample.get()[0])),
                Stream.of(
                        Arguments.of(Samples.CHANNELS.resolve("chunked.h5"), "--variable run/h"),
                        Arguments.of(Samples.CHANNELS.resolve("chunked.h5"), "--variable run/plain"),
                        Arguments.of(Samples.CHANNELS.resolve("quadriga-layout.mat"), "--axes quadriga"),
                        Arguments.of(Samples.CHANNELS.resolve("quadriga-layout-v73.mat"), "--axes quadriga")));
    }

    /** Each of the last few lengths, where least is missing, and random others. */
    private static int[] lengths(int whole) {
        return IntStream.concat(
                        IntStream.range(whole - 12, whole),
                        new Random(whole).ints(Integer.getInteger("fuzz.rounds", 30), 0, whole))
                .toArray();
    }

    /** The warnings, once every channel has been read. */
    private static List<String> read(Path path, String options) {
        return Samples.read(path, options).warnings(10);
    }

    /** Text that is cut between two lines, like a MAT file between two variables, is a whole file of its format. */
    @ParameterizedTest
    @MethodSource("samples")
    void aCutFile_isRefused_orIfItIsTextWarnedOf(Path sample, String options) throws IOException {
        assertThat(read(sample, options)).noneMatch(warning -> warning.contains("cut short"));
        byte[] whole = Files.readAllBytes(sample);
        boolean table = sample.toString().endsWith(".csv");
        boolean text = table || sample.toString().endsWith("text.mat");
        for (int length : lengths(whole.length)) {
            Path cut = Files.write(folder.resolve("part" + length), Arrays.copyOf(whole, length));
            boolean betweenLines = text && length > 0 && (whole[length - 1] == '\n' || whole[length - 1] == '\r');
            try {
                List<String> warnings = read(cut, options);
                assertThat(betweenLines || (table && warnings.toString().contains("may be cut short")))
                        .as("read without a word at %d of %d bytes", length, whole.length)
                        .isTrue();
            } catch (BadInputException refusal) {
                if (!text && length >= SIGNATURE_BYTES) {
                    assertThat(refusal.getMessage())
                            .as("at %d of %d bytes", length, whole.length)
                            .containsPattern("cut short|has no array of numbers named")
                            .doesNotContain("too large for the heap");
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"f-reference.npz", "f-cell.mat"})
    void aCutFileOfPrecoders_isRefused(String name) throws IOException {
        byte[] whole = Files.readAllBytes(Samples.INPUTS.resolve(name));
        List<Integer> read = new ArrayList<>();
        for (int length : lengths(whole.length)) {
            InputFiles files = new InputFiles();
            try {
                files.precoders(
                        files.register(Files.write(folder.resolve(name), Arrays.copyOf(whole, length))), Set.of());
                read.add(length);
            } catch (BadInputException refusal) {
                assertThat(refusal).hasMessageContaining(name);
            }
        }
        assertThat(read).isEmpty();
    }

    @Test
    void aChunkPastTheEnd_isRefused_evenIfTheStatedLengthFits() throws IOException {
        Path sample = Samples.CHANNELS.resolve("cut.h5");
        assertThat(Samples.refusal(sample, "")).contains("it is cut short");
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(sample)).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(bytes.getLong(40)).as("the superblock's end of file").isGreaterThan(bytes.capacity());
        Path stale = Files.write(
                folder.resolve("stale.h5"), bytes.putLong(40, bytes.capacity()).array());
        assertThat(Samples.refusal(stale, "")).contains("it is cut short: a chunk");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aTableWithoutItsLastLineEnd_isRead_withAWarning(String charset) throws IOException {
        String table = Files.readString(Samples.INPUTS.resolve("sample-freq.csv"), StandardCharsets.UTF_8);
        assertThat(read(Files.write(folder.resolve("whole"), table.getBytes(charset)), ""))
                .isEmpty();
        assertThat(read(Files.write(folder.resolve("open"), table.strip().getBytes(charset)), ""))
                .singleElement()
                .asString()
                .contains("the last line has no line end");
    }
}
