package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.record.job.Job;
import org.beambench.record.job.Sample;
import org.beambench.record.job.Setup;
import org.beambench.record.run.Build;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Machine;
import org.beambench.record.run.Provenance;
import org.beambench.record.run.Results;
import org.beambench.record.run.Run;
import org.beambench.record.run.RunKey;
import org.beambench.record.store.RunStore;
import org.beambench.support.text.Json;
import org.beambench.support.text.Sha256;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuditTest {
    private static final String SPEC = """
            scenario: {tx_antennas: 8, subcarriers: 4}
            test: {channels: 5}
            training: {channels: 6, epochs: 2}
            series: [omp, mannet]
            claims: {text: t, metric: se, ratios: omp / mannet, above: 1}
            """;

    @TempDir
    Path folder;

    private Cli cli;
    private Run evaluation;
    private Run training;

    @BeforeEach
    void run() throws IOException {
        cli = new Cli(folder.resolve("results"));
        cli.run("run", Files.writeString(folder.resolve("a.yaml"), SPEC)).ok();
        try (RunStore store = RunStore.open(cli.workspace())) {
            evaluation = store.find(cli.row("a", "mannet").get("run_id"));
            training = store.find(evaluation.model());
        }
    }

    /** The details of an audit that must fail. */
    private String failures(Object... flags) {
        Cli.Result result = cli.run(Stream.concat(Stream.of("audit", "--format", "csv"), Stream.of(flags))
                .toArray());
        assertThat(result.status()).as(result.out() + result.err()).isEqualTo(1);
        return result.rows().stream()
                .filter(row -> row.get("result").equals("failed"))
                .map(row -> row.get("detail"))
                .collect(Collectors.joining("\n"));
    }

    private String artifact(Run run, String name) {
        return cli.run("show", run.id(), "--artifact", name).ok().out();
    }

    private void overwrite(Run run, String name, String content) throws SQLException {
        cli.sql(
                "UPDATE blobs SET content = ? WHERE sha256 = ?",
                content.getBytes(StandardCharsets.UTF_8),
                run.artifacts().get(name));
    }

    /** Logs a run like another but for its job or results, with every hash in order, as only a forger could. */
    private Run forge(Run like, Job job, Provenance provenance, String model, String table) {
        try (RunStore store = RunStore.open(cli.workspace())) {
            Run run = Run.begin("forged", "a", null, RunKey.of(job, provenance), job, provenance, model);
            ChannelTable channels = ChannelTable.fromCsv(table.getBytes(StandardCharsets.UTF_8));
            SortedMap<String, byte[]> files = new TreeMap<>();
            like.artifacts()
                    .keySet()
                    .forEach(name -> files.put(
                            name,
                            name.equals(ChannelTable.FILE)
                                    ? channels.toCsv()
                                    : store.artifacts().read(like, name)));
            store.begin(run);
            return store.finish(run, new Results(channels.summary(), files, new TreeMap<>(), channels.setHash()));
        }
    }

    @Test
    void aWholeQuickReproduction_passesAndReruns() throws IOException {
        assertThat(QuickReproduction.get().run("audit", "--rerun").ok().out())
                .contains("hashes", "statistics", "held out", "pairing", "report", "bit for bit");
    }

    @Test
    void oneChangedChannelValue_isNamed() throws SQLException {
        overwrite(
                evaluation,
                "channels.csv",
                artifact(evaluation, "channels.csv").replaceFirst("(\n3,\\w+,)[\\d.]+", "$19.5"));
        assertThat(failures())
                .contains(
                        evaluation.id(),
                        "channels.csv is missing or does not match its hash",
                        "se at step 0 is logged as");
        assertThat(failures("--rerun")).contains("se of channel 3 is logged as 9.5");
    }

    @Test
    void oneChangedMeanOrLoss_isNamed() throws SQLException {
        cli.sql(
                "UPDATE metrics SET value = value + 1e-9 WHERE attempt = ? AND key = 'se_ci_low'",
                evaluation.attempt());
        cli.sql("UPDATE metrics SET value = 1 WHERE attempt = ? AND step = 2", training.attempt());
        assertThat(failures()).contains(evaluation.id() + " (mannet Nt=8 10dB): se_ci_low at step 0", training.id());
        assertThat(failures("--rerun", training.id())).contains("loss at step 2 is logged as 1,");
    }

    @Test
    void oneChangedWeight_isNamed() throws SQLException {
        overwrite(
                training,
                "weights.json",
                artifact(training, "weights.json").replaceFirst("(\"layer2.w2\":\\[\\[)[^,]+", "$10.25"));
        assertThat(failures()).contains(training.id(), "weights.json");
        assertThat(failures("--rerun"))
                .contains("the weight layer2.w2[0][0] is logged as 0.25")
                .doesNotContain(evaluation.id());
    }

    @Test
    void oneChangedSeed_isNamed() throws SQLException {
        cli.sql("UPDATE runs SET record = json_set(record, '$.job.setup.test.seed', 2) WHERE id = ?", evaluation.id());
        assertThat(failures()).contains(evaluation.id(), "configuration, seeds or code fingerprint do not match");
    }

    @Test
    void anUnreadableRecord_isNamed() throws SQLException {
        cli.sql(
                "UPDATE runs SET record = json_set(record, '$.job.setup.test.channels', -1) WHERE id = ?",
                evaluation.id());
        assertThat(failures("--rerun")).contains("run " + evaluation.id() + " is damaged");
    }

    @ParameterizedTest
    @CsvSource({
        "data/a.csv,'(\\nmannet,10,se,)',$11,line 3",
        "data/scorecard.claims.csv,'(\\na,t,)[a-z ]+',$1perhaps,line 2",
        "index.html,of 1 claim,of 11 claim,line"
    })
    void oneChangedNumberInTheReport_isNamed(String file, String pattern, String replacement, String line)
            throws IOException {
        Files.writeString(cli.report(file), Files.readString(cli.report(file)).replaceFirst(pattern, replacement));
        assertThat(failures()).startsWith("report/" + file + ": " + line).hasLineCount(1);
    }

    @Test
    void aConsistentForgery_passesTheAuditButNotTheRerun() {
        Setup setup = evaluation.setup().orElseThrow();
        Job otherSeed = Json.read(
                Json.write(evaluation.job()).replace(Json.write(setup.test()), Json.write(new Sample(5, 9))),
                Job.class,
                "job");
        Run forged = forge(
                evaluation, otherSeed, evaluation.provenance(), training.id(), artifact(evaluation, "channels.csv"));
        cli.run("audit").ok();
        assertThat(failures("--rerun"))
                .contains(forged.id(), "channel 0 is logged with the hash")
                .hasLineCount(1);
    }

    @Test
    void aTestChannelThatWasTrainedOn_isNamed() {
        String trainedOn = Cli.parse(artifact(training, "channels.csv").getBytes(StandardCharsets.UTF_8))
                .get(4)
                .get("channel_hash");
        forge(
                evaluation,
                evaluation.job(),
                evaluation.provenance(),
                training.id(),
                artifact(evaluation, "channels.csv").replaceFirst("\n2,\\w+", "\n2," + trainedOn));
        assertThat(failures()).contains("its test channel 2 is among the training channels of run " + training.id());
    }

    @Test
    void seriesOnDifferentChannels_failUnlessTheirSpecAsks() throws IOException {
        assertThat(cli.run("run", folder.resolve("a.yaml"), "--set", "series.omp.test.seed=2")
                        .status())
                .isZero();
        assertThat(cli.run("audit", "--format", "csv").ok().out())
                .contains("saw different channels at 10, as their spec asks");
        forge(
                evaluation,
                evaluation.job(),
                evaluation.provenance(),
                training.id(),
                artifact(evaluation, "channels.csv").replaceFirst("\n2,\\w+", "\n2,abc"));
        cli.run("run", folder.resolve("a.yaml")).ok();
        assertThat(failures()).contains("omp and mannet saw different channels");
    }

    @Test
    void dirtyCodeAndMixedMachines_areFlagged() {
        Job timing = new Job.Timing(evaluation.setup().orElseThrow());
        for (String cpu : List.of("one", "another")) {
            Provenance elsewhere = new Provenance(
                    new Build("0.0.1", "f", "abc", true), null, new Machine(cpu, 1, "os", "jvm"), null, null, null);
            forge(evaluation, timing, elsewhere, training.id(), artifact(evaluation, "channels.csv"));
        }
        assertThat(cli.run("audit", "--format", "csv").ok().out())
                .contains("dirty tree: 0.0.1", "other code", "different machines: another");
    }

    @Test
    void aPass_saysWhatWasChecked() {
        assertThat(cli.run("audit", "--rerun").ok().err())
                .containsPattern("checked 4 runs, 1 experiments and \\d\\d files of the report, and recomputed 3 runs");
    }

    @Test
    void anEmptyStore_fails_andStaysEmpty() throws IOException {
        Path file = Files.write(cli.workspace().resolve("runs.db"), new byte[0]);
        assertThat(failures()).contains("nothing to check", "report/data/a.csv: no run in the store");
        assertThat(file).isEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DELETE FROM runs                           | nothing to check
            DELETE FROM reported                       | no longer lists its experiment
            DELETE FROM runs WHERE kind = 'experiment' | the store has lost its run
            DELETE FROM runs WHERE kind = 'training'   | is needed but is not in the store
            UPDATE runs SET record = json_set(record, '$.status', 'running') | do not match its seal
            UPDATE runs SET record = json_set(record, '$.status', 'running'), owner = 'x' | do not match its seal
            UPDATE runs SET record = json_set(record, '$.status', 'running'), owner = 'x', seal = '' | match its id
            UPDATE runs SET record = json_remove(record, '$.provenance.build') | damaged
            UPDATE metrics SET value = 1e999           | damaged
            """)
    void aStoreThatLostOrChangedSomething_fails(String statement, String finding) throws SQLException {
        cli.sql(statement);
        assertThat(failures()).contains(finding);
        cli.run("list", "experiments").ok();
    }

    @Test
    void anAddedResult_fails_andAnyOtherAddedFileIsFlagged() throws IOException {
        Files.writeString(cli.report("notes.txt"), "mine");
        assertThat(cli.run("audit").ok().out()).contains("report/notes.txt is not part of the report");
        Files.copy(cli.report("data/a.csv"), cli.report("data/fig5a.csv"));
        assertThat(failures()).isEqualTo("report/data/fig5a.csv: no run in the store stands behind it");
    }

    @Test
    void theAdviceForADamagedRun_mendsIt_withoutTheSpecFile() throws Exception {
        Files.delete(folder.resolve("a.yaml"));
        overwrite(evaluation, "channels.csv", "damaged");
        Cli.follow(cli.run("report").failure()).ok();
        cli.run("audit").ok();
    }

    @Test
    void aRunFromThisCode_mustBeIdentical() {
        ChannelTable table =
                ChannelTable.fromCsv(artifact(evaluation, "channels.csv").getBytes(StandardCharsets.UTF_8));
        table.values()[0][2] += 1e-12;
        Run moved = forge(
                evaluation,
                evaluation.job(),
                evaluation.provenance(),
                training.id(),
                new String(table.toCsv(), StandardCharsets.UTF_8));
        assertThat(failures("--rerun", moved.id())).contains("it differs: se of channel 2");
    }

    @Test
    void aSwappedPicture_fails_evenWithItsHashInTheList() throws Exception {
        Cli drawn = new Cli(folder.resolve("drawn"));
        List<String> pictures = List.of("-Dbeambench.pictures=true");
        Cli.finish(drawn.process(pictures, "run", folder.resolve("a.yaml")).start())
                .ok();
        Path picture = drawn.report("figures/a.png");
        String honest = Sha256.ofFile(picture);
        Files.copy(drawn.report("figures/a.share.png"), picture, StandardCopyOption.REPLACE_EXISTING);
        Files.writeString(
                drawn.report(".files"),
                Files.readString(drawn.report(".files")).replace(honest, Sha256.ofFile(picture)));
        assertThat(Cli.finish(drawn.process(pictures, "audit", "--format", "csv")
                                .start())
                        .out())
                .contains("failed,report,report/figures/a.png");
    }
}
