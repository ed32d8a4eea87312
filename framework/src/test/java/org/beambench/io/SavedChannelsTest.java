package org.beambench.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.beambench.io.channel.Inspection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them. */
class SavedChannelsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("org.beambench.io.Samples#readable")
    void eachKindOfFile_givesItsSe_andIsAmongTheReadingsSuggested(String name, String options, double expected) {
        Path file = Samples.INPUTS.resolve(name);
        assertThat(Samples.meanSe(file, options)).isCloseTo(expected, within(1e-5));
        assertThat(Samples.read(file, options).warnings(10)).isEmpty();
        List<Double> suggested = Inspection.of(file).readings().stream()
                .map(reading -> reading.options()
                        .replace("=64", "=4")
                        .replace("100MHz", options.contains("=50MHz") ? "50MHz" : "100MHz"))
                .map(flags -> Samples.meanSe(file, flags))
                .toList();
        // Nothing in the file says how a merged axis divides.
        if (!options.contains("subcarrier:4")) {
            assertThat(suggested).anyMatch(se -> Math.abs(se - expected) < 1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"octave-binary.mat", "v4.mat"})
    void anOldFormat_isNamed_withTheLineThatSavesItAgain(String file) {
        assertThat(Samples.refusal(Samples.INPUTS.resolve(file), "--axes rx,tx"))
                .containsPattern("Octave's binary|version 4")
                .contains("save('-v7'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            quadriga-snapshots.mat | --axes quadriga                               | --delays c.delay
            quadriga-taps.mat      | --variable c(*).coeff --axes rx,tx,subcarrier | --delays 'c(*).delay'
            sionna-cir.npz         | --axes channel,_,rx,_,tx,_=0,subcarrier       | probably holds taps
            deepmimo-order-k16.npy | ''                                            | --axes deepmimo
            paths-reference.csv    | ''                                            | --departure-sign
            paths-radians.csv      | --departure-sign minus                        | radians
            paths-nanoseconds.csv  | --departure-sign minus                        | nanoseconds
            paths-elevation.csv    | --departure-sign minus                        | elevations
            paths-reference.csv    | --departure-sign minus --normalize none       | raise snr_db
            sionna-cir.npz         | --axes sionna-cir --set bandwidth_hz=300GHz   | set bandwidth_hz
            """)
    void aDoubtfulReading_isWarnedOf(String file, String options, String cause) {
        assertThat(Samples.read(Samples.INPUTS.resolve(file), options).warnings(10))
                .isNotEmpty()
                .allMatch(line -> line.contains(cause));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cell.mat | --variable H | H is [1, 3] cells, not an array of numbers
            cell.mat | --variable H{4} --axes rx,tx,subcarrier | no element 4
            cell.mat | --variable H{0} --axes rx,tx,subcarrier | count from 1
            struct-array.mat | --variable c.H --axes rx,tx,subcarrier | --variable 'c(*).H'
            deepmimo-cells.mat | '' | --variable 'DeepMIMO_dataset{1}.user{*}.channel' --axes rx,tx,subcarrier
            sionna-cir.npz | --axes sionna | --axes sionna-cir
            quadriga-snapshots.mat | --axes rx,tx,tap,channel | needs --delays
            quadriga-taps.mat | --variable c(*).coeff --delays c(*).delay --axes tap,rx,tx | do not fit the taps
            reference.npy | --axes channel,subcarrier,rx:3*tx,_=0 | does not fit rx:3*tx
            reference.npy | --axes channel*subcarrier,rx,tx | only one part
            reference.npy | --axes deepmimo-paths | named "power"
            """)
    void optionsThatDoNotFit_areRefusedWithTheCauseOrARemedy(String file, String options, String text) {
        assertThat(Samples.refusal(Samples.INPUTS.resolve(file), options)).contains(text);
    }

    @Test
    void filesOverALimit_areRefusedInWords() throws IOException {
        String cell = "# name: c\n# type: cell\n# rows: 1\n# columns: 1\n";
        assertThat(Samples.refusal(Files.writeString(folder.resolve("deep"), cell.repeat(50)), ""))
                .contains("limit of 16 levels");
        ByteBuffer many = ByteBuffer.wrap(Files.readAllBytes(Samples.INPUTS.resolve("cell.mat")))
                .order(ByteOrder.LITTLE_ENDIAN);
        assertThat(many.getInt(164)).as("the cells' number").isEqualTo(3);
        assertThat(Samples.refusal(
                        Files.write(
                                folder.resolve("many"),
                                many.putInt(164, 2_000_000).array()),
                        ""))
                .contains("over the limit of 1000000");
        Path bomb = folder.resolve("bomb.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(bomb))) {
            out.write(("rx,tx,re,im\n" + "\n".repeat(3 << 20)).getBytes(StandardCharsets.UTF_8));
        }
        assertThat(Samples.refusal(bomb, "")).contains("empty rows");
    }
}
