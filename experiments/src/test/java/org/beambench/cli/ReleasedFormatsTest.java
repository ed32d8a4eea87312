package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.beambench.record.store.RunStore;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a released version stored must open whole. Add a folder for each new format, and never change an old one. */
class ReleasedFormatsTest {
    private static final Path RELEASED = Path.of("src/test/resources/released/1");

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

    /**
     * A workspace of release 0.2.0, with its report. Its designs for several users had another target than today's, its
     * rate ascent climbed each end of a hybrid link alone, and its claim names no source.
     */
    @Test
    void runsFromBeforeADefaultChanged_rerunAsTheyWere_andNewRunsDiffer() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(RELEASED.resolve("users-and-receiver.zip"));
                Stream<Path> files = Files.walk(zip.getPath(""))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.createDirectories(folder.resolve(file.toString()).getParent());
                Files.copy(file, folder.resolve(file.toString()));
            }
        }
        Cli cli = new Cli(folder);
        assertThat(cli.run("audit", "--rerun", "--format", "csv").ok().out())
                .contains("passed,rerun", "its page and figures were not checked")
                .doesNotContain("in part", "not rerun");
        byte[] page = Files.readAllBytes(cli.report("index.html"));
        Files.writeString(cli.report("index.html"), "!", StandardOpenOption.APPEND);
        assertThat(cli.run("audit", "--format", "csv").out())
                .contains("failed,report,report/index.html: it was changed after another build wrote it");
        Files.write(cli.report("index.html"), page);
        cli.run("report").ok();
        assertThat(cli.page()).contains("source not stated");

        Cli again = new Cli(folder.resolve("again"));
        Path users = Files.writeString(folder.resolve("users.yaml"), """
                objective: sum-rate
                scenario: {tx_antennas: 8, subcarriers: 2, users: 3}
                test: {channels: 4}
                training: {channels: 20, epochs: 1}
                series: [mannet, mo-altmin]
                """);
        again.run("run", users).ok();
        assertThat(again.mean("users", "mo-altmin")).isNotCloseTo(cli.mean("users", "mo-altmin"), within(1e-3));
        assertThat(firstLoss(again)).isNotCloseTo(firstLoss(cli), within(1e-3));
        again.run("run", users, "--set", "scenario.user_target=as-sent").ok();
        assertThat(again.mean("users", "mannet")).isCloseTo(cli.mean("users", "mannet"), within(1e-6));

        Path receiver = cli.report("specs/receiver.yaml");
        double stored = cli.mean("receiver", "rate-ascent");
        again.run("run", receiver).ok();
        assertThat(again.mean("receiver", "rate-ascent")).isGreaterThan(stored + 1e-3);
        again.run("run", receiver, "--set", "series.rate-ascent.options.both_ends=false")
                .ok();
        assertThat(again.mean("receiver", "rate-ascent")).isCloseTo(stored, within(1e-6));
    }

    /**
     * A bundle of release 0.2.0: two trained designs under 3-bit phases and an estimation error, one for a hybrid
     * receiver, a precoder file and an activation plot.
     */
    @Test
    void trainedDesignsAndAPrecoderFile_rerunAsTheyWere() {
        Cli cli = new Cli(folder);
        cli.run("import", RELEASED.resolve("tasks.zip")).ok();
        assertRerunAgrees(cli, 10, "--file", RELEASED.resolve("precoders.npz"));
    }

    /**
     * A bundle of release 0.2.0. Its script's weights hash all that {@code train} is told of hardware and objective.
     */
    @Test
    @Tag("python")
    void aScriptsTraining_isToldWhatItWasToldThen() {
        Cli cli = new Cli(folder);
        cli.run("import", RELEASED.resolve("script.zip")).ok();
        assertRerunAgrees(cli, 2, "--run-scripts");
    }

    /** A bundle of release 0.1.0. */
    @Test
    void anActivationPlot_opensAndReruns() throws IOException {
        Cli cli = new Cli(folder);
        cli.run("import", RELEASED.resolve("curve.zip")).ok();
        assertThat(cli.data("curve"))
                .filteredOn(row -> row.get("series").equals("psi"))
                .extracting(row -> Double.parseDouble(row.get("mean")))
                .containsExactly(-1.0, -0.5, 0.0, 1.0);
        assertRerunAgrees(cli, 2);
    }

    private static void assertRerunAgrees(Cli cli, int runs, Object... flags) {
        Cli.Result audit = cli.run(Stream.concat(Stream.of("audit", "--rerun", "--format", "csv"), Stream.of(flags))
                        .toArray())
                .ok();
        assertThat(audit.out()).doesNotContain("in part", "not rerun", "not confirmed");
        assertThat(audit.rows().stream()
                        .filter(row -> row.get("check").equals("rerun")
                                && row.get("result").equals("passed"))
                        .mapToInt(row -> Integer.parseInt(row.get("detail").split(" ")[0]))
                        .sum())
                .isEqualTo(runs);
    }

    /** The first loss of the one model in a workspace, which shows what target it was trained on. */
    private static double firstLoss(Cli cli) throws IOException {
        try (RunStore store = RunStore.openToRead(cli.workspace())) {
            String model = store.find(cli.row("users", "mannet").get("run_id")).model();
            return store.metrics(store.find(model)).stream()
                    .filter(metric -> metric.key().equals("loss"))
                    .findFirst()
                    .orElseThrow()
                    .value();
        }
    }

    /** Its training, with momentum, amplifies the last bits in which the releases differ. */
    @Test
    void aModelThatDrifts_isConfirmedOnlyWithinTheSpreadOfReruns() {
        Cli cli = new Cli(folder);
        cli.run("import", RELEASED.resolve("drifting.zip")).ok();
        assertThat(cli.run("audit", "--rerun", "--format", "csv").ok().out())
                .contains(
                        "not confirmed: some results agree only within the reruns' own spread",
                        "the values of drifting");
    }

    @Test
    void theFirstReleasesReport_hasItsTablesChecked_andItsPicturesFlagged() throws IOException {
        Path bundle = RELEASED.resolve("drifting.zip");
        Cli cli = new Cli(folder);
        cli.run("import", bundle).ok();
        List<String> names = new ArrayList<>();
        try (FileSystem zip = FileSystems.newFileSystem(bundle);
                Stream<Path> ours = Files.walk(cli.report(""));
                Stream<Path> theirs = Files.walk(zip.getPath("report"))) {
            ours.filter(Files::isRegularFile).forEach(file -> file.toFile().delete());
            for (Path file : theirs.filter(Files::isRegularFile).toList()) {
                names.add(zip.getPath("report").relativize(file).toString());
                Files.copy(file, cli.report(names.get(names.size() - 1)));
            }
        }
        Files.write(cli.report(".files"), names);
        assertThat(cli.run("audit", "--format", "csv").ok().out()).contains("its page and figures were not checked");

        Path table = cli.report("data/drifting.csv");
        Files.writeString(table, Files.readString(table).replaceFirst(",se,", ",se,1"));
        assertThat(cli.run("audit", "--format", "csv").out()).contains("failed,report,report/data/drifting.csv");
    }
}
