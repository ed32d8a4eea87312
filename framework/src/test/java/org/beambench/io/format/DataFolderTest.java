package org.beambench.io.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.beambench.io.InputFiles;
import org.beambench.io.channel.FileChannels;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.Scenario;
import org.beambench.support.error.BadInputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataFolderTest {
    private static final String MATRIX = "1+2j,3+4j\n";

    @TempDir
    Path folder;

    @BeforeEach
    void twoChannels() throws IOException {
        Files.writeString(folder.resolve("h0.csv"), MATRIX);
        Files.createSymbolicLink(folder.resolve("h2.csv"), Path.of("h0.csv"));
    }

    private FileChannels read() {
        InputFiles files = new InputFiles();
        return files.channels(
                new ChannelFile(files.register(folder), null, "rx,tx", ChannelFile.Normalize.PER_CHANNEL, 0),
                new Scenario(2, 1, 1, 1, 1, 1, 1, 1, 1e9, 1e6, 0));
    }

    @Test
    void notes_areNamedWithoutAWarning_andHiddenFilesAreIgnored() throws IOException {
        Files.writeString(folder.resolve("README.md"), "");
        Files.writeString(folder.resolve("._h0.csv"), "");
        assertThat(read().describe()).contains("2 files from h0.csv on (not README.md)", "2 channels");
        assertThat(read().warnings(0)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gone.csv", "h1.csv"})
    void aLinkToNothingOrToItself_isRefusedByName(String target) throws IOException {
        Files.createSymbolicLink(folder.resolve("h1.csv"), Path.of(target));
        assertThatThrownBy(this::read).isInstanceOf(BadInputException.class).hasMessageContaining("h1.csv");
    }

    @Test
    void anEmptyFile_isRefusedByName() throws IOException {
        Files.createFile(folder.resolve("h1.csv"));
        assertThatThrownBy(this::read).hasMessageContaining("h1.csv: it is empty");
    }

    @Test
    void whateverElseCouldHoldChannels_isWarnedOf() throws IOException {
        Files.writeString(folder.resolve("h1.csv.part"), MATRIX);
        Files.writeString(folder.resolve("h3.npy"), "");
        Files.createDirectory(folder.resolve("more"));
        Files.createSymbolicLink(folder.resolve("rest"), Path.of("gone"));
        assertThat(read().warnings(0)).singleElement().asString().contains("not h1.csv.part, h3.npy, more and 1 more");
    }

    @Test
    void aFileThatEndsWithinALine_isWarnedOfByName() throws IOException {
        Files.writeString(folder.resolve("h1.csv"), "1+2j,3");
        assertThat(read().warnings(0)).singleElement().asString().contains("h1.csv", "may be cut short");
    }

    @Test
    void filesOfTwoTransmitters_areWarnedOf() throws IOException {
        Files.move(folder.resolve("h0.csv"), folder.resolve("BS1_ue1.csv"));
        Files.delete(folder.resolve("h2.csv"));
        Files.writeString(folder.resolve("BS2_ue1.csv"), MATRIX);
        assertThat(read().warnings(0)).singleElement().asString().contains("2 transmitters (BS1, BS2)");
    }
}
