package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.beambench.store.RunStore;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a released version stored must open whole. Add a folder for each new format, and never change an old one. */
class ReleasedFormatsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1,runs.db", "1,bundle.zip"})
    void aStoreOrBundle_opensWhole_andGivesItsOwnNumbers(String format, String file) throws IOException {
        Path released = Path.of("src/test/resources/released", format);
        Cli cli = new Cli(folder);
        if (file.equals(RunStore.FILE)) {
            Files.copy(released.resolve(file), folder.resolve(file));
            cli.run("report").ok();
        } else {
            cli.run("import", released.resolve(file)).ok();
        }
        assertThat(cli.report("data/drawn.csv")).hasSameTextualContentAs(released.resolve("drawn.csv"));
        assertThat(cli.report("data/file.csv")).hasSameTextualContentAs(released.resolve("file.csv"));
        assertThat(cli.runs()).hasSize(9);
        assertThat(cli.run("audit", "--rerun", "--file", ChannelFilesTest.SAMPLES.resolve("native.npy"))
                        .ok()
                        .out())
                .contains("made by other code, and each agrees");
        cli.run(
                        "design",
                        "--channels",
                        ChannelFilesTest.SAMPLES.resolve("paths.csv"),
                        "--tx-array",
                        "1x4",
                        "--set",
                        "subcarriers=2",
                        "--algorithm",
                        "mannet",
                        "--model",
                        cli.row("drawn", "mannet").get("run_id"),
                        "--out",
                        folder.resolve("out.npz"))
                .ok();
    }
}
