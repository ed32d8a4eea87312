package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecTest {
    @TempDir
    Path folder;

    private Cli cli;

    @BeforeEach
    void workspace() {
        cli = new Cli(folder.resolve("results"));
    }

    private Path spec(String text) throws IOException {
        return Files.writeString(folder.resolve("my.yaml"), text.replace("|", "\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            extends: fig5a|training:|  layer: 3 @ my.yaml:3: unknown key "layer"; did you mean "layers"?
            extends: fig5a|senario: {} @ my.yaml:2: unknown key "senario"; did you mean "scenario"?
            extends: fig5 @ my.yaml:1: no experiment or file is named "fig5"; did you mean
            extends: my.yaml @ my.yaml:1: the specs extend each other in a circle
            series: [dbf, manet] @ my.yaml:1: the series "manet" names no algorithm; did you mean "mannet"?
            series:|  a:|    algorithm: opm @ my.yaml:3: unknown algorithm "opm"; did you mean "omp"?
            series:|  omp:|    options: {dictionary: dtf} @ my.yaml:3: dictionary cannot be "dtf"; did you mean "dft"?
            series:|  mannet:|    options:|      iterations: 2.5 @ my.yaml:4: iterations must be a whole number, not 2.5
            series:|  mannet:|    options:|      iterations: 0 @ my.yaml:4: iterations must be between 1
            series:|  omp: {training: {epochs: 1}} @ my.yaml:2: omp is not trained
            series: [omp]|series: [ao] @ my.yaml:2: the key "series" was given before
            series: [omp]|scenario:|  streams: 3 @ my.yaml:3: streams is 3, more than the 2 rf_chains
            series: [omp]|scenario:|  rf_chains: 1 @ my.yaml:2: streams is 2, more than the 1 rf_chains
            series: [omp]|scenario:|  tx_antennas: 30 @ my.yaml:3: tx_antennas is 30, which does not fill 4 rows
            series: [omp]|scenario:|  snr_db: 2,5 @ my.yaml:3: snr_db must be a number, not "2,5"; write decimals
            series: [omp]|scenario: {snr_db: .nan} @ my.yaml:2: snr_db must be a number
            series: [omp]|sweep: {key: scenario.snr, values: [1]} @ my.yaml:2: no series has the setting
            extends: fig5a|sweep: {values: {from: 0, to: 1, step: 1e-9}} @ my.yaml:2: a sweep takes at most 10000
            series: [omp]|plot: {kind: loss} @ my.yaml:1: omp is not trained, so it has no loss
            series: [omp]|id: ../x @ my.yaml:2: id names the report's files
            series: [sc-fixed]|scenario: {rf_chains: 3} @ no series can run: sub-arrays need the 3 RF chains to divide
            series: [omp|title: x @ my.yaml:2: not valid YAML
            a: &a [*a] @ my.yaml:1: with its aliases expanded
            title: x @ the spec has no series
            """)
    void aBadSpec_isRefusedBeforeAnyWork(String text, String message) throws IOException {
        assertThat(cli.run("run", "fig1", spec(text)).refusal()).contains(message);
        assertThat(cli.workspace()).doesNotExist();
    }

    @Test
    void aBadOverride_isNamed() {
        assertThat(cli.run("run", "fig5a", "--set", "scenario.snr=3").refusal())
                .contains("--set scenario.snr=3: unknown key", "snr_db");
        assertThat(cli.run("run", "fig5a", "--set", "nonsense").refusal()).contains("expected key=value");
        assertThat(cli.run("show", "abc").refusal()).contains("there are no runs");
    }

    @Test
    void extendingAFigure_computesOnlyTheNewSeries() throws IOException {
        cli.run("run", "fig5a", "--quick").ok();
        Path file = spec("extends: fig5a|series:|  five: {algorithm: mannet, options: {iterations: 5}}");
        assertThat(cli.run("run", file, "--quick").ok().err()).contains("7 runs computed, 50 reused");
        assertThat(cli.data("my")).hasSize(8 * 7).containsAll(cli.data("fig5a"));
    }

    @Test
    void overrides_reachAnyKey_andTheResolvedSpecRepeatsThem() throws IOException {
        cli.run(
                        "run",
                        "fig5a",
                        "--quick",
                        "--set",
                        "series=[omp, mannet]",
                        "--set",
                        "scenario.snr_db=7",
                        "--set",
                        "scenario.carrier_hz=0.1 THz",
                        "--set",
                        "series.mannet.options.iterations=2",
                        "--set",
                        "training.layers=2",
                        "--set",
                        "title=a: [b")
                .ok();
        List<Map<String, String>> rows = cli.data("fig5a");
        assertThat(rows)
                .extracting(row -> row.get("series") + "@" + row.get("x"))
                .containsExactly("omp@7", "mannet@7");
        assertThat(cli.run("show", rows.get(1).get("run_id"), "--format", "csv")
                        .ok()
                        .out())
                .contains("options.iterations,2", "training.layers,2", "scenario.carrier_hz,100000000000");
        Cli other = new Cli(folder.resolve("other"));
        other.run("run", cli.report("specs/fig5a.yaml")).ok();
        assertThat(other.data("fig5a")).isEqualTo(rows);
    }

    @Test
    void seriesOrder_changesNoResult_andForceComputesAgain() throws IOException {
        cli.run("run", spec("series: [mo-altmin, sdr-altmin]"), "--quick").ok();
        Map<String, String> first = cli.row("my", "sdr-altmin");
        assertThat(cli.run("run", spec("series: [sdr-altmin, mo-altmin]"), "--quick", "--force")
                        .ok()
                        .err())
                .contains("2 runs computed");
        assertThat(cli.row("my", "sdr-altmin").get("mean")).isEqualTo(first.get("mean"));
        assertThat(cli.runs())
                .extracting(run -> run.get("id"))
                .contains(first.get("run_id"), cli.row("my", "sdr-altmin").get("run_id"))
                .hasSize(6);
    }

    @Test
    void aSeriesThatDeclines_isLeftOutWithItsReason() throws IOException {
        Cli.Result result = cli.run("run", spec("series: [omp, sc-fixed]|scenario: {rf_chains: 3}"), "--quick")
                .ok();
        assertThat(result.err()).contains("warning: sc-fixed declines");
        assertThat(cli.report("index.html")).content().contains("declined: sub-arrays need");
        assertThat(cli.data("my")).hasSize(1);
    }

    @Test
    void aRunThatFails_failsAlone() throws IOException {
        Cli.Result result = cli.run("run", spec("series:|  omp:|  ao: {digital: own}"), "--quick");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err())
                .containsPattern("FAILED ao.*channel \\d+: the design has no digital precoders")
                .doesNotContain("\tat ");
        assertThat(cli.data("my")).extracting(row -> row.get("series")).containsExactly("omp");
    }

    @Test
    void dryRun_writesNothing() {
        assertThat(cli.run("reproduce", "--dry-run").ok().out()).contains("train mannet Nt=128", "time omp Nt=16");
        assertThat(cli.workspace()).doesNotExist();
    }

    @Test
    void usersText_staysText() throws IOException {
        cli.run(
                        "run",
                        spec("title: <img src=x>|caption: </p><script>a</script>|series:|  omp: {label: '\"><b>'}"),
                        "--quick")
                .ok();
        org.jsoup.nodes.Document page =
                org.jsoup.Jsoup.parse(cli.report("index.html").toFile());
        assertThat(page.select("img, b, main script")).isEmpty();
        assertThat(page.text()).contains("<img src=x>", "</p><script>a</script>", "\"><b>");
    }

    @Test
    void aListForASetting_sweepsIt_orSaysHow() throws IOException {
        cli.run("run", spec("series: [omp]"), "--quick", "--set", "scenario.snr_db=[-10,0,10]")
                .ok();
        assertThat(cli.data("my")).extracting(row -> row.get("x")).containsExactly("-10", "0", "10");

        List<String> command = List.of("run", "fig6", "--quick", "--set", "series=[omp]");
        String advice = cli.run(Stream.concat(command.stream(), Stream.of("--set", "scenario.snr_db=[-10, 0]"))
                        .toArray())
                .refusal();
        cli.run(Stream.concat(command.stream(), Cli.words(advice.substring(advice.indexOf("use --set") + 4)).stream())
                        .toArray())
                .ok();
        assertThat(cli.data("fig6")).extracting(row -> row.get("x")).containsExactly("-10", "0");

        assertThat(cli.run(
                                "design",
                                "--channels",
                                ChannelFilesTest.SAMPLES.resolve("native.npy"),
                                "--algorithm",
                                "ao",
                                "--out",
                                folder.resolve("f.npz"),
                                "--set",
                                "snr_db=[0,10]")
                        .refusal())
                .contains("one value");
    }
}
