package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Real processes, killed at seeded moments. Set the property {@code crash.kills} for more of them. */
class CrashTest {
    private static final String SPEC = """
            scenario: {tx_antennas: 16, subcarriers: 16}
            test: {channels: 200}
            training: {channels: 100, epochs: 20}
            sweep: {key: scenario.snr_db, values: {from: 0, to: 20, step: 2}}
            series: [mo-altmin, mannet, submannet]
            """;

    @TempDir
    static Path shared;

    private static Path spec;
    private static Cli unbroken;

    @TempDir
    Path folder;

    @BeforeAll
    static void runUnbroken() throws IOException {
        spec = Files.writeString(shared.resolve("k.yaml"), SPEC);
        unbroken = new Cli(shared.resolve("unbroken"));
        unbroken.run("run", spec).ok();
    }

    static IntStream kills() {
        return IntStream.range(0, Integer.getInteger("crash.kills", 3));
    }

    @ParameterizedTest
    @MethodSource("kills")
    void afterAKill_theLastReportIsWhole_andTheSameCommandResumesToTheSameBits(int seed) throws Exception {
        Cli cli = new Cli(folder);
        cli.run("run", "fig1").ok();
        Process process = cli.process(List.of(), "run", spec).start();
        assertThat(process.inputReader().readLine()).startsWith("Computing");
        Thread.sleep(new SplittableRandom(seed).nextInt(Integer.getInteger("crash.millis", 2000)));
        if (seed % 3 == 0) {
            process.toHandle().destroy();
        } else {
            process.toHandle().destroyForcibly();
        }
        process.waitFor();

        assertThat(cli.report("index.html")).content().endsWith("</html>\n");
        List<String> statuses = cli.runs().stream()
                .filter(run ->
                        run.get("experiment").equals("k") && run.get("kind").equals("experiment"))
                .map(run -> run.get("status"))
                .toList();
        assertThat(statuses).singleElement().isIn("killed", "finished");
        assertThat(cli.runs()).extracting(run -> run.get("status")).doesNotContain("running", "failed");
        cli.run("run", spec).ok();
        assertThat(cli.files("data")).containsAllEntriesOf(unbroken.files("data"));
        cli.run("audit").ok();
    }

    @Test
    void twoProcesses_shareAWorkspace_inAnyLocale() throws Exception {
        Cli cli = new Cli(folder.resolve("new"));
        Process first = cli.process(List.of("-Duser.language=tr", "-Duser.country=TR"), "run", spec)
                .start();
        Process second = cli.process(List.of("-Duser.language=ar", "-Duser.country=EG"), "run", spec)
                .start();
        Cli.finish(first).ok();
        Cli.finish(second).ok();
        cli.run("audit").ok();
        assertThat(cli.runs()).extracting(run -> run.get("status")).containsOnly("finished");
        assertThat(cli.data("k"))
                .extracting(row -> row.get("mean"))
                .isEqualTo(
                        unbroken.data("k").stream().map(row -> row.get("mean")).toList());
    }

    /** A limit on the size of files makes writes fail as a full disk does. */
    @Test
    @org.junit.jupiter.api.condition.EnabledOnOs(org.junit.jupiter.api.condition.OS.LINUX)
    void aFullDisk_stopsWithOneLine_andLosesNothing() throws Exception {
        Cli cli = new Cli(folder);
        cli.run("run", "fig1").ok();
        byte[] report = Files.readAllBytes(cli.report("index.html"));
        ProcessBuilder limited = cli.process(List.of(), "run", spec);
        limited.command().addAll(0, List.of("bash", "-c", "ulimit -f 1600; exec \"$@\"", "bash"));
        Cli.Result result = Cli.finish(limited.start());
        assertThat(result.status()).as(result.out()).isEqualTo(1);
        assertThat(result.out()).contains("the disk is full").doesNotContain("\tat ");
        assertThat(cli.report("index.html")).hasBinaryContent(report);
        cli.run("run", spec).ok();
        assertThat(cli.files("data")).containsAllEntriesOf(unbroken.files("data"));
    }
}
