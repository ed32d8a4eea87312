package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files that h5py, SciPy, NumPy, pandas and Octave write during the test must give the precoders of the plain array.
 */
class OtherWritersTest {
    @TempDir
    Path folder;

    private void write(String... command) throws Exception {
        Cli.finish(new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .redirectErrorStream(true)
                        .start())
                .ok();
    }

    private static String script(String name) {
        return ChannelFilesTest.SAMPLES.resolve(name).toAbsolutePath().toString();
    }

    /** Each line of the list names a file, the plain array that it equals, and its options. */
    private void assertAllRead(int fewest) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("list.txt"));
        assertThat(lines).hasSizeGreaterThanOrEqualTo(fewest);
        Map<String, Double> plain = new HashMap<>();
        SoftAssertions.assertSoftly(softly -> lines.stream()
                .map(line -> line.split(" ", 3))
                .forEach(words -> {
                    double expected = plain.computeIfAbsent(
                            words[1],
                            name -> SavedFilesTest.se(
                                    SavedFilesTest.design(folder, folder.resolve(name), "--normalize none")));
                    Cli.Result result =
                            SavedFilesTest.design(folder, folder.resolve(words[0]), words[2] + " --normalize none");
                    softly.assertThat(result.status() == 0 ? "" + SavedFilesTest.se(result) : result.err())
                            .as(words[0] + " " + words[2])
                            .isEqualTo("" + expected);
                }));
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
