package org.beambench.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.beambench.RandomStream;
import org.beambench.io.channel.FileChannels;
import org.beambench.io.format.ArrayWriter;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.Scenario;
import org.beambench.support.system.AtomicFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrayFilesTest {
    @TempDir
    Path folder;

    private static ComplexMatrix matrix(int channel, int subcarrier) {
        return RandomStream.of(channel, "matrix", subcarrier).phases(2, 5);
    }

    @ParameterizedTest
    @CsvSource({"h.npz,'channel,subcarrier,rx,tx'", "h.mat,quadriga"})
    void whatIsWritten_isReadBackEntryForEntry(String name, String axes) {
        Path path = folder.resolve(name);
        ArrayWriter.write(
                path,
                List.of(new ArrayWriter.Array(
                        "h",
                        List.of(4, 3, 2, 5),
                        channel -> IntStream.range(0, 3)
                                .mapToObj(k -> matrix(channel, k))
                                .toList())));
        InputFiles files = new InputFiles();
        ChannelFile file = new ChannelFile(files.register(path), null, axes, ChannelFile.Normalize.NONE, 0);
        assertThat(files.sizes(file)).contains(new FileChannels.Sizes(5, 2, 3));
        FileChannels channels = files.channels(file, new Scenario(5, 1, 2, 1, 3, 2, 2, 1, 1e9, 1e6, 0));
        assertThat(channels.count()).isEqualTo(4);
        assertThat(channels.channel(3).subcarrier(1).toEjml().data)
                .containsExactly(matrix(3, 1).toEjml().data);
    }

    @Test
    void aKilledWritersPartialFile_isRemovedByTheNext_andALiveOnesIsNot() throws IOException {
        Path dead = Files.writeString(folder.resolve(".out.999999999.0123abcd.partial"), "");
        Path live = Files.writeString(
                folder.resolve(".out." + ProcessHandle.current().pid() + ".0123abcd.partial"), "");
        AtomicFile.write(folder.resolve("out"), out -> out.write(1));
        assertThat(dead).doesNotExist();
        assertThat(live).exists();
    }
}
