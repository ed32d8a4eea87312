package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.beambench.record.store.RunStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Finding, tagging, exporting and deleting runs. */
class PruningTest {
    private ScriptFolder user;
    private Cli cli;

    /** The experiment "mine" has OMP and ManNet at two sizes, and "other" reuses ManNet at one. */
    @BeforeEach
    void runs(@TempDir Path parent) throws IOException {
        user = ScriptFolder.in(parent);
        cli = user.cli();
        user.run("series: [omp, mannet]|sweep: {key: scenario.tx_antennas, values: [8, 16]}")
                .ok();
        cli.run("run", user.write("other.yaml", ScriptFolder.SMALL + "series: [mannet, dbf]"))
                .ok();
    }

    private List<Map<String, String>> list(Object... flags) {
        return cli.run(Stream.concat(Stream.of("list", "runs", "--format", "csv"), Stream.of(flags))
                        .toArray())
                .ok()
                .rows();
    }

    @Test
    void runsAreFound_bySettingsMeasuresAndTags() throws IOException {
        Map<String, String> omp = cli.row("mine", "omp");
        cli.run("tag", omp.get("run_id"), "paper=a, \"b\"=c").ok();
        assertThat(list("--where", "tags.paper!=", "--columns", "id,series,se,scenario.tx_*,tags.*"))
                .containsExactly(Map.of(
                        "id",
                        omp.get("run_id"),
                        "series",
                        "omp",
                        "se",
                        omp.get("mean"),
                        "scenario.tx_antennas",
                        "8",
                        "scenario.tx_vertical",
                        "4",
                        "tags.paper",
                        "a, \"b\"=c"));
        assertThat(list(
                        "--where",
                        "scenario.tx_antennas>9",
                        "--where",
                        "kind=evaluation",
                        "--where",
                        "scenario.carrier_hz=3e11"))
                .hasSize(2);
        assertThat(list("--where", "experiment=other"))
                .as("with the runs that it reuses")
                .hasSize(4);
        assertThat(list("--where", "status=failed")).isEmpty();
        Map.of("status=finishd", "finished", "scenario.tx_antenas=8", "tx_antennas", "se", "KEY=VALUE")
                .forEach((condition, hint) -> assertThat(
                                cli.run("list", "runs", "--where", condition).refusal())
                        .contains(hint));
        assertThat(cli.run("tag", "mine", "ok=1", "mlflow.runName=x").refusal()).contains("mlflow.");
        assertThat(list("--where", "tags.ok=1")).isEmpty();
        cli.run("audit").ok();

        Path bundle = user.folder().resolve("bundle.zip");
        cli.run("export", bundle).ok();
        cli = new Cli(user.folder().resolve("reviewer"));
        cli.run("import", bundle).ok();
        assertThat(list("--where", "tags.paper!=")).hasSize(1);
    }

    private void tagTheOmpRuns(String key, String... values) {
        List<Map<String, String>> runs = list("--where", "series=omp");
        for (int i = 0; i < values.length; i++) {
            cli.run("tag", runs.get(i).get("id"), key + "=" + values[i]).ok();
        }
    }

    /** Of the nine runs, five are evaluations, two are trainings and two are experiments. */
    @Test
    void conditions_compareAsTheirKindOfValueDoes() {
        tagTheOmpRuns("band", "28GHz", "100 GHz");
        tagTheOmpRuns("mixed", "7", "many");
        Map<String, String> first = list("--where", "series=dbf").get(0);
        Map.ofEntries(
                        Map.entry("scenario.carrier_hz>40GHz", 5),
                        Map.entry("scenario.carrier_hz<1 THz", 5),
                        Map.entry("scenario.carrier_hz=300GHz", 5),
                        Map.entry("scenario.snr_db>5dB", 5),
                        Map.entry("scenario.snr_db<5dB", 0),
                        Map.entry("scenario.tx_antennas==16", 2),
                        Map.entry("architecture=Fully_Digital", 1),
                        Map.entry("tags.band>50GHz", 1),
                        Map.entry("tags.band!=28e9Hz", 4),
                        Map.entry("tags.mixed>5", 1),
                        Map.entry("id=" + first.get("id").substring(0, 9), 1),
                        Map.entry("started>2001-02-03 04:05", 5),
                        Map.entry("started<2001", 0))
                .forEach((condition, count) -> assertThat(list("--where", "kind=evaluation", "--where", condition))
                        .as(condition)
                        .hasSize(count));
        assertThat(list("--where", "started=" + first.get("started"))).contains(first);
        Map.of("tags.mixed>5", "\"many\"", "tags.bnad=1", "no run has this tag")
                .forEach((condition, warning) -> assertThat(cli.run("list", "runs", "--where", condition)
                                .ok()
                                .err())
                        .contains(warning));
        Map.of(
                        "se=>5", "no operator =>",
                        "se<>5", "no operator <>",
                        "tags.band~=5", "no operator ~=",
                        "se>", "a value must follow",
                        "se>high", "se is a number",
                        "time_s<3GHz", "such as 3ns",
                        "scenario.tx_antennas>8dB", "without a unit",
                        "scenario.snr_db=2,5", "such as 5dB",
                        "started>yesterday", "must be a time",
                        "status>failed", "has no order")
                .forEach((condition, hint) -> assertThat(
                                cli.run("list", "runs", "--where", condition).refusal())
                        .contains(hint));
    }

    /** The command is held at its first message after the plan, when it has logged nothing yet. */
    @Test
    void delete_isRefused_whileAnotherCommandReliesOnTheRuns() throws IOException {
        List<Cli.Result> deletions = new ArrayList<>();
        PrintWriter held = new PrintWriter(Writer.nullWriter()) {
            @Override
            public void println(String line) {
                if (line.contains("to reuse")) {
                    deletions.add(cli.run("delete", "other", "--yes"));
                    cli.run("run", user.folder().resolve("other.yaml")).ok();
                }
            }
        };
        List<String> words = List.of(
                "run", "" + user.folder().resolve("other.yaml"), "--dry-run", "--workspace", "" + cli.workspace());
        assertThat(Main.execute(words, Map.of(), held, held)).isZero();
        assertThat(deletions).hasSize(1);
        assertThat(deletions.get(0).refusal()).contains("another command is using this workspace");
        assertThat(cli.report("index.html")).exists();
        cli.run("delete", "other", "--yes").ok();
    }

    @Test
    void anOpenStore_keepsOutAnotherProcesssDeletion_butNotItsRun() throws Exception {
        try (RunStore open = RunStore.open(cli.workspace())) {
            // Closing a second store of this process must not give up the first one's lock.
            RunStore.open(cli.workspace()).close();
            assertThat(Cli.finish(cli.process(List.of(), "delete", "mine", "--yes")
                                    .start())
                            .refusal())
                    .contains("another command is using this workspace");
            Cli.finish(cli.process(List.of(), "run", user.folder().resolve("other.yaml"))
                            .start())
                    .ok();
            assertThat(open.reported()).hasSize(2);
        }
    }

    @Test
    void theLongTable_hasEveryChannel() throws IOException {
        Path file = user.folder().resolve("long.csv");
        cli.run("export", file, "--results", "mine").ok();
        List<Map<String, String>> se = Cli.parse(Files.readAllBytes(file)).stream()
                .filter(row -> row.get("metric").equals("se"))
                .toList();
        assertThat(se).hasSize(2 * 2 * 4);
        assertThat(se.stream()
                        .filter(row ->
                                row.get("series").equals("omp") && row.get("x").equals("8"))
                        .mapToDouble(row -> Double.parseDouble(row.get("value")))
                        .toArray())
                .containsExactly(user.se("omp"));
    }

    @Test
    void delete_keepsWhatAnotherExperimentNeeds_andGivesTheSpaceBack() throws IOException {
        cli.run("compare", "mine:omp", "mine:mannet").ok();
        List<Map<String, String>> other = cli.data("other");
        long size = Files.size(cli.workspace().resolve("runs.db"));
        assertThat(cli.run("delete", cli.row("mine", "omp").get("run_id"), "--yes")
                        .refusal())
                .contains("is needed by");
        assertThat(cli.run("delete", "mien").refusal()).contains("mine");
        assertThat(cli.run("delete", "mine").ok().err()).contains("6 runs would go");
        assertThat(list()).hasSize(10);

        cli.run("delete", "mine", "--yes").ok();
        assertThat(list())
                .extracting(row -> row.get("name"))
                .containsExactlyInAnyOrder("train mannet Nt=8", "mannet Nt=8 10dB", "dbf Nt=8 10dB", "other");
        assertThat(Files.size(cli.workspace().resolve("runs.db"))).isLessThan(size);
        assertThat(cli.files("data")).doesNotContainKey("mine.csv");
        assertThat(cli.data("other")).isEqualTo(other);
        cli.run("audit", "--rerun").ok();

        cli.run("delete", "other", "--yes").ok();
        assertThat(list()).isEmpty();
        assertThat(cli.report("index.html")).doesNotExist();
    }

    @Test
    void deletingTheShownRun_showsTheOneBefore() throws IOException {
        List<Map<String, String>> before = cli.data("mine");
        user.run("series: [ao]").ok();
        List<Map<String, String>> versions = list("--where", "kind=experiment");
        assertThat(cli.run("delete", versions.get(2).get("id"), "--yes").ok().err())
                .contains("2 runs deleted");
        assertThat(cli.data("mine")).isEqualTo(before);
    }

    /** Each kill comes a little later after the page has gone, which is the first thing that a deletion changes. */
    @ParameterizedTest
    @ValueSource(ints = {0, 40, 400})
    void aKilledDeletion_leavesAllOrNothing(int millis) throws Exception {
        Process process = cli.process(List.of(), "delete", "mine", "--yes")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (process.isAlive() && Files.exists(cli.report("index.html"))) {
            Thread.sleep(1);
        }
        Thread.sleep(millis);
        process.destroyForcibly().waitFor();
        assertThat(list().size()).isIn(9, 4);
        cli.run("audit").ok();
    }
}
