package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.beambench.record.store.RunStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes on full disks, in read-only folders and in small heaps. */
@EnabledOnOs(OS.LINUX)
class SurroundingsTest {
    @TempDir
    Path folder;

    private Cli cli;
    private Path spec;

    @BeforeEach
    void run() throws IOException {
        cli = new Cli(folder.resolve("results"));
        spec = Files.writeString(
                folder.resolve("s.yaml"), "scenario: {tx_antennas: 4, subcarriers: 1}\nseries: [dbf, omp]\n");
        cli.run("run", spec).ok();
    }

    private Cli.Result inShell(String script, List<String> jvmOptions, Object... words) throws Exception {
        ProcessBuilder process = cli.process(jvmOptions, words);
        process.command().addAll(0, List.of("bash", "-c", script, "bash"));
        return Cli.finish(process.start());
    }

    @Test
    void outputToAFullDisk_isAFailure_andAReaderThatStopsIsNot() throws Exception {
        assertThat(inShell("\"$@\" > /dev/full", List.of(), "list", "runs", "--format", "csv")
                        .failure())
                .hasLineCount(1)
                .contains("the disk is full");
        assertThat(inShell("set -o pipefail; \"$@\" | true", List.of(), "list", "runs")
                        .ok()
                        .err())
                .isEmpty();
    }

    @Test
    void aFileThatDoesNotFit_isAFailure_andLeavesNothingBehind() throws Exception {
        Path large = folder.resolve("large.npz");
        String limited = "ulimit -f 1600; exec \"$@\"";
        assertThat(inShell(limited, List.of(), "channels", spec, "--set", "test.channels=30000", "--out", large)
                        .failure())
                .contains("the disk is full");
        assertThat(folder).isDirectoryNotContaining("glob:**large*");
        cli.run("channels", spec, "--set", "test.channels=30000", "--out", large)
                .ok();
        assertThat(inShell(
                                limited,
                                List.of(),
                                "design",
                                "--channels",
                                large,
                                "--algorithm",
                                "ao",
                                "--out",
                                folder.resolve("f.npz"))
                        .failure())
                .hasLineCount(1)
                .contains("temporary folder");
    }

    @Test
    void aReadOnlyWorkspace_canBeRead_alsoWithTheLogOfAKilledProcess() throws Exception {
        Cli live = cli;
        try (RunStore open = RunStore.open(live.workspace())) {
            live.run("run", spec, "--set", "id=recent").ok();
            assertThat(open.reported()).hasSize(2);
            Cli killed = live.copyTo(folder.resolve("killed"));
            Files.delete(killed.workspace().resolve("runs.db-shm"));
            cli = killed;
        }
        // Root ignores permissions, unless it gives up that right.
        String script = "chmod -R a-w " + folder + "/{results,killed}; "
                + (System.getProperty("user.name").equals("root") ? "setpriv --bounding-set=-dac_override " : "")
                + "\"$@\"; status=$?; chmod -R u+w " + folder + "; exit $status";
        assertThat(inShell(script, List.of(), "audit").ok().out()).contains("2 experiments");
        cli = live;
        assertThat(inShell(script, List.of(), "list", "runs").ok().out()).contains("recent");
        inShell(script, List.of(), "audit", "--rerun").ok();
        inShell(script, List.of(), "export", folder.resolve("b.zip")).ok();
        assertThat(inShell(script, List.of(), "compare", "omp", "dbf").ok().out())
                .contains("b_minus_a", "not added");
        assertThat(inShell(script, List.of(), "report").refusal()).contains("is read-only");
    }

    @Test
    void anUnusableTemporaryFolder_stopsNothing_andAKillLeavesNoLibrary() throws Exception {
        assertThat(Cli.finish(cli.process(List.of("-Djava.io.tmpdir=" + spec), "list", "runs")
                                .start())
                        .ok()
                        .out())
                .doesNotContain("\tat ")
                .contains("finished");
        assertThat(cli.workspace()).isDirectoryNotContaining("glob:**sqlite*");

        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Process process = cli.process(
                        List.of("-Djava.io.tmpdir=" + temporary),
                        "run",
                        spec,
                        "--set",
                        "series=[mannet]",
                        "--set",
                        "training.epochs=9000")
                .start();
        assertThat(process.inputReader().readLine()).startsWith("Computing");
        process.destroyForcibly().waitFor();
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void aCorruptMatFile_getsOurLineAlone() throws Exception {
        byte[] bytes = Files.readAllBytes(ChannelFilesTest.SAMPLES.resolve("quadriga-layout.mat"));
        bytes[135] = (byte) 0xF0; // The first entry now claims to be 4 GB long.
        Path file = Files.write(folder.resolve("bad.mat"), Arrays.copyOf(bytes, 600));
        assertThat(Cli.finish(cli.process(
                                        List.of(),
                                        "design",
                                        "--channels",
                                        file,
                                        "--algorithm",
                                        "ao",
                                        "--out",
                                        folder.resolve("f.npz"))
                                .start())
                        .refusal())
                .contains("bad.mat");
    }

    @Test
    void aPlan_eitherFitsTheHeapOrIsRefusedAtTheStart() throws Exception {
        Function<Integer, ProcessBuilder> plan = channels -> cli.process(
                List.of("-Xmx64m"), "run", spec, "--set", "series=[dbf]", "--set", "test.channels=" + channels);
        assertThat(Cli.finish(plan.apply(120_000).start()).refusal()).contains("BEAMBENCH_OPTS=-Xmx");
        Cli.finish(plan.apply(60_000).start()).ok();
    }
}
