package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.script.Scripts;
import org.beambench.spec.SpecLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClaimsTest {
    private static final String SPEC = """
            scenario: {tx_antennas: 8, subcarriers: 4}
            sweep: {key: scenario.snr_db, values: [-10, 20]}
            series: [dbf, omp]
            claims:
              - {text: bounded, metric: se, ratios: dbf / omp, above: 1, cause: never shown}
              - {text: reversed, metric: se, ratios: omp / dbf, above: 1, cause: nothing beats the optimum}
              - {text: exact, metric: se, ratios: omp / omp, equals: 1, channels: 100}
              - {text: too few, metric: se, ratios: omp / omp, equals: 1, channels: 101}
              - {text: absent, metric: se, ratios: dbf / omp, at: 7, above: 1}
              - {text: narrowing, metric: se, ratios: dbf / omp, at: -10, minus_at: 20, above: 0}
            """;

    @TempDir
    Path folder;

    private Map<String, String> verdicts(Object... flags) throws IOException {
        Cli cli = new Cli(folder);
        cli.run(Stream.concat(Stream.of("run", Files.writeString(folder.resolve("c.yaml"), SPEC)), Stream.of(flags))
                        .toArray())
                .ok();
        return cli.data("scorecard.claims").stream()
                .collect(Collectors.toMap(row -> row.get("claim"), row -> row.get("verdict"), (a, b) -> a));
    }

    @Test
    void eachVerdict_followsTheData_andACauseShowsOnlyOnFailure() throws IOException {
        assertThat(verdicts())
                .isEqualTo(Map.of(
                        "bounded",
                        "holds",
                        "reversed",
                        "does not hold",
                        "exact",
                        "holds",
                        "too few",
                        "inconclusive",
                        "absent",
                        "inconclusive",
                        "narrowing",
                        "holds"));
        assertThat(org.jsoup.Jsoup.parse(folder.resolve("report/index.html").toFile())
                        .select("#scorecard")
                        .text())
                .contains("nothing beats the optimum", "not measured")
                .doesNotContain("never shown");
    }

    @Test
    void aFailedClaim_saysByHowMuchItMisses() throws IOException {
        verdicts("--set", "claims={text: c, metric: se, ratios: omp / omp, at: 20, equals: [0.8, 0.9], channels: 100}");
        assertThat(new Cli(folder).page())
                .contains("Ours is 10 points above the claim, and chance explains up to 0 points.");
        verdicts("--set", "claims={text: c, metric: se, differences: omp - omp, at: 20, above: 2.5}");
        assertThat(new Cli(folder).page()).contains("Ours is 2.5 below the claim");
    }

    @Test
    void otherSettingsGiveNoVerdict_butMoreChannelsDo() throws IOException {
        assertThat(verdicts("--set", "scenario.paths=2").values()).containsOnly("inconclusive");
        assertThat(verdicts("--set", "test.channels=101")).containsEntry("too few", "holds");
    }

    @Test
    void aQuickReproduction_listsThePapersClaimsWithoutJudgingThem() throws IOException {
        List<Map<String, String>> rows = QuickReproduction.get().data("scorecard.claims");
        assertThat(rows.stream().map(row -> row.get("claim")).distinct()).hasSize(19);
        assertThat(rows).extracting(row -> row.get("verdict")).containsOnly("inconclusive");
    }

    @Test
    void eachClaimedValue_isShownWithItsSource() throws IOException {
        Cli cli = new Cli(folder);
        String spec = """
                scenario: {tx_antennas: 8, subcarriers: 4}
                section: paper
                series: [dbf, omp]
                claims:
                  - {text: a, metric: se, means: omp, equals: 5, channels: 9, source: own-model}
                  - {text: b, metric: se, means: omp, above: 99, source: paper-figure}
                  - {text: c, metric: se, means: omp, above: 99}
                """;
        cli.run("run", Files.writeString(folder.resolve("c.yaml"), spec)).ok();
        assertThat(cli.data("scorecard.claims"))
                .extracting(row -> row.get("source"))
                .containsExactly("own-model", "paper-figure", "");
        assertThat(cli.page())
                .contains("our own independent model", "read off the paper's figure", "source not stated")
                .doesNotContain("in the paper.", "In the paper");
        assertThat(cli.run("run", Files.writeString(folder.resolve("c.yaml"), spec.replace("own-model", "hearsay")))
                        .refusal())
                .contains("c.yaml:5", "authors-code");
    }

    @Test
    void everyBundledClaim_namesItsSource() {
        try (Resources resources = Resources.load(List.of(), Scripts.Conditions.usual())) {
            SpecLoader loader = Cli.loader(resources);
            assertThat(loader.load(List.copyOf(loader.headings().keySet()), List.of(), false).stream()
                            .flatMap(spec -> spec.experiment().claims().stream()))
                    .isNotEmpty()
                    .allSatisfy(
                            claim -> assertThat(claim.source()).as(claim.text()).isNotNull());
        }
    }

    @Test
    void aClaimAboutNoSeries_isRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("c.yaml"), SPEC.replace("omp / dbf", "opm / dbf"));
        assertThat(new Cli(folder).run("run", file).refusal())
                .contains("c.yaml:6: there is no series \"opm\"; did you mean \"omp\"?");
    }

    @Test
    void aVerdict_followsTheResolvedSettings_howeverTheyAreSpelled() throws IOException {
        Map<String, String> plain = verdicts();
        for (String change : List.of(
                "series.omp.hardware.phase_bits=1",
                "series={omp: {hardware: {phase_bits: 1}}}",
                "series.omp={algorithm: ao}",
                "sweep={key: hardware.estimation_error_db}")) {
            assertThat(verdicts("--set", change).values()).as(change).containsOnly("inconclusive");
        }
        for (String harmless : List.of(
                "series.omp.label=Other",
                "series={omp: {color: '#000000'}, ao: {}}",
                "scenario.paths=4",
                "series.omp.digital=least-squares",
                "scenario.snr_db=[-10, 0, 20]")) {
            assertThat(verdicts("--set", harmless)).as(harmless).isEqualTo(plain);
        }
    }

    @Test
    void aNarrowedSweep_cannotMakeAClaimAboutAllPointsHold() throws IOException {
        // OMP loses a larger share at the low SNR.
        String claim = "claims={text: all, metric: se, ratios: omp / dbf, above: 0.9}";
        assertThat(verdicts("--set", claim)).containsEntry("all", "does not hold");
        for (String narrowing : List.of("scenario.snr_db=20", "sweep.values=[20]", "sweep={values: 20}")) {
            assertThat(verdicts("--set", claim, "--set", narrowing)).containsEntry("all", "inconclusive");
            assertThat(new Cli(folder).data("scorecard.claims"))
                    .extracting(row -> row.get("x") + " " + row.get("check"))
                    .containsExactly("-10 inconclusive", "20 holds");
            assertThat(new Cli(folder).page()).contains("omp was not run at -10");
        }
    }
}
