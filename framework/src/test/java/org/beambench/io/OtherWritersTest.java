package org.beambench.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that h5py, SciPy, NumPy, pandas and Octave write during the test must give the channels of the plain array. */
class OtherWritersTest {
    @TempDir
    Path folder;

    private void write(String... command) throws Exception {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    private static String script(String name) {
        return Samples.CHANNELS.resolve(name).toAbsolutePath().toString();
    }

    /** Each line of the list names a file, the plain array that it equals, and its options. */
    private void assertAllRead(int fewest) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("list.txt"));
        assertThat(lines).hasSizeGreaterThanOrEqualTo(fewest);
        SoftAssertions.assertSoftly(softly -> lines.stream()
                .map(line -> line.split(" ", 3))
                .forEach(words -> softly.assertThatCode(() ->
                                assertThat(se(words[0], words[2])).containsExactly(se(words[1], ""), within(1e-5)))
                        .as(words[0] + " " + words[2])
                        .doesNotThrowAnyException()));
    }

    private double[] se(String file, String options) {
        return Samples.se(Samples.read(folder.resolve(file), options + " --normalize none"));
    }

    @Test
    @Tag("python")
    void everyLayoutThatH5pyWrites() throws Exception {
        write("python3", script("make_hdf5_grid.py"));
        assertAllRead(200);
    }

    @Test
    @Tag("python")
    void cellsNumbersTapsAndText() throws Exception {
        write("python3", script("make_other_forms.py"));
        assertAllRead(25);
    }

    @Test
    @Tag("octave")
    void everyFormatOfOctavesSave() throws Exception {
        write("octave", "--no-gui", "--quiet", "--norc", script("make_octave_forms.m"));
        assertAllRead(20);
    }
}
