package org.beambench.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beambench.io.channel.FileChannels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same three channels in each layout and format. */
class ChannelLayoutsTest {
    /** Their fully digital SE, by an independent model. */
    private static final double[] SE = {12.35573, 10.63826, 10.02719};

    @TempDir
    Path folder;

    private Path save(String text, Charset charset) throws IOException {
        return Files.writeString(folder.resolve("saved.dat"), text, charset);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            native.npy              | ''
            native.csv              | ''
            big-endian.npy          | ''
            deepmimo-layout.npy     | --axes deepmimo
            sionna-layout.npz       | --axes sionna
            quadriga-layout.mat     | --axes quadriga
            quadriga-layout-v73.mat | --axes rx,tx,subcarrier,channel
            split-real-imag.npy     | --axes channel,part,subcarrier,rx,tx
            uplink.npy              | --axes channel,subcarrier,tx,rx
            two-parts.npz           | --variable re,im
            chunked.h5              | --variable run/h
            chunked.h5              | --variable /run/plain
            with-zero.npy           | ''
            """)
    void everyLayout_givesTheSameChannels(String name, String flags) throws IOException {
        FileChannels channels =
                Samples.read(Files.copy(Samples.CHANNELS.resolve(name), folder.resolve("no extension")), flags);
        assertThat(channels.describe()).contains("3 channels, 8 subcarriers, 2 rx x 16 tx");
        assertThat(Samples.se(channels)).containsExactly(SE, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            deepmimo-layout.npy | ''                                  | more receive than transmit antennas
            quadriga-layout.mat | ''                                  | H [2, 16, 8, 3] complex
            sionna-layout.npz   | --axes deepmimo                     | does not have the axes
            native.npy          | --axes _,subcarrier,rx,tx           | writing _=0
            native.npy          | --axes channel,rx,rx,tx             | named twice
            split-real-imag.npy | --axes channel,_=0,subcarrier,rx,tx | is real
            chunked.h5          | ''                                  | several arrays could be the channels
            two-parts.npz       | --variable nope                     | It holds re [3, 8, 2, 16] real
            pickled.npy         | ''                                  | pickled objects, which are never read
            with-nan.npy        | ''                                  | channel 2 has NaN at subcarrier 5, rx 1, tx 7
            ../../../../pom.xml | ''                                  | is not a NumPy, MATLAB or HDF5 file
            """)
    void whatCannotBeRead_isRefusedWithItsCause(String name, String flags, String cause) {
        assertThat(Samples.refusal(Samples.CHANNELS.resolve(name), flags)).contains(cause);
    }

    @Test
    void aTruncatedOrLyingFile_getsOneLine() throws IOException {
        for (String name :
                List.of("native.npy", "sionna-layout.npz", "quadriga-layout.mat", "quadriga-layout-v73.mat")) {
            byte[] whole = Files.readAllBytes(Samples.CHANNELS.resolve(name));
            assertThat(Samples.refusal(
                            Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length / 2)),
                            "--axes quadriga"))
                    .contains(name);
        }
        String lying = Files.readString(Samples.CHANNELS.resolve("native.npy"), StandardCharsets.ISO_8859_1)
                .replace("(3, 8, 2, 16), }     ", "(300000, 8, 2, 16), }");
        assertThat(Samples.refusal(save(lying, StandardCharsets.ISO_8859_1), ""))
                .contains("its header is wrong");
    }

    @Test
    void aCsvAsPeopleSaveIt_givesTheCleanResultOrItsCause() throws IOException {
        String clean = Files.readString(Samples.CHANNELS.resolve("native.csv"));
        String european = "\ufeffMeasured in März\r\n\r\n"
                + clean.replace(',', ';')
                        .replace('.', ',')
                        .replace("\n", "\r\n")
                        .replace("rx;tx", " RX ;\"Tx\"") + ";;;;;\r\n";
        assertThat(Samples.se(Samples.read(save(european, StandardCharsets.UTF_16LE), "")))
                .containsExactly(SE, within(1e-5));
        String fromOne = "im,re,tx,rx,subcarrier,channel\n"
                + clean.lines()
                        .skip(1)
                        .map(line -> {
                            String[] cells = line.split(",");
                            return cells[5] + "," + cells[4]
                                    + IntStream.of(3, 2, 1, 0)
                                            .mapToObj(i -> "," + (Integer.parseInt(cells[i]) + 1))
                                            .collect(Collectors.joining());
                        })
                        .collect(Collectors.joining("\n"));
        assertThat(Samples.se(Samples.read(save(fromOne, StandardCharsets.UTF_8), "")))
                .containsExactly(SE, within(1e-5));
        assertThat(Samples.read(folder.resolve("saved.dat"), "").label(0)).isZero();
        assertThat(Samples.refusal(save(clean.replace('.', ','), StandardCharsets.UTF_8), ""))
                .contains(":2: this row has more cells");
        assertThat(Samples.refusal(save(clean.replaceFirst("0,0,0,2,.*\\R", ""), StandardCharsets.UTF_8), ""))
                .contains("no row for channel 0, subcarrier 0, rx 0, tx 2");
        assertThat(Samples.se(Samples.read(save(european.substring(1), StandardCharsets.ISO_8859_1), "")))
                .containsExactly(SE, within(1e-5));
    }
}
