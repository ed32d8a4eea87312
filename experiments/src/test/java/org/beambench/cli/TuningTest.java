package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tuning on validation channels, training from several seeds, and panels. */
class TuningTest {
    private static final String TUNED =
            "validation: {channels: 6}|series: {omp: {}, mannet: {training: {epochs: 1}, tune:"
                    + " {options.iterations: [1, 9], digital: [own, least-squares]}}}";

    private ScriptFolder user;

    @BeforeEach
    void folder(@TempDir Path parent) throws IOException {
        user = ScriptFolder.in(parent);
    }

    private List<String> column(String run, String name) {
        return user.cli().run("show", run, "--artifact", "channels.csv").ok().rows().stream()
                .map(row -> row.get(name))
                .toList();
    }

    @Test
    void theBestOnValidation_isScoredOnceOnTheTestChannels_andAFailedCandidateCannotWin() throws IOException {
        String sweep = "|sweep: {key: scenario.snr_db, values: [0, 10]}";
        // ManNet has no digital precoders of its own, so those candidates fail.
        assertThat(user.run(TUNED + sweep).failure()).contains("9 runs computed, 0 reused, 4 failed");
        List<Map<String, String>> candidates = user.cli().data("mine.tuning").stream()
                .filter(row -> row.get("x").equals("0"))
                .toList();
        assertThat(candidates)
                .extracting(row -> row.get("status"))
                .containsExactlyInAnyOrder("failed", "failed", "lost", "won");
        Map<String, String> best = candidates.stream()
                .filter(row -> !row.get("mean").isEmpty())
                .max(Comparator.comparingDouble(row -> Double.parseDouble(row.get("mean"))))
                .orElseThrow();
        assertThat(best).containsEntry("status", "won").containsEntry("n", "6");
        String tested = user.cli().row("mine", "mannet").get("run_id");
        assertThat(column(tested, "channel_hash"))
                .isEqualTo(column(user.cli().row("mine", "omp").get("run_id"), "channel_hash"))
                .doesNotContainAnyElementsOf(column(best.get("run_id"), "channel_hash"));
        assertThat(user.cli().page())
                .contains("OMP: not tuned. ManNet: 4 candidates.", "failed, so it could not win", "★");
        assertThat(user.cli().run("audit", "--rerun").ok().out()).contains("tuning", "9 runs came out identical");

        String winner = "series: {mannet: {training: {epochs: 1}, digital: least-squares, options: {iterations: "
                + best.get("candidate").replaceAll(".*=", "") + "}}}";
        user.run(winner + sweep).ok();
        assertThat(user.cli().row("mine", "mannet").get("run_id")).isEqualTo(tested);
    }

    @Test
    void aSample_isSeeded_cached_andTimedWithItsRivals() throws IOException {
        String spec = "validation: {channels: 2}|series: {omp: {}, mo-altmin: {tune: {options.max_rounds: {from: 1,"
                + " to: 900, step: 1}}%s}}|plot: {timed: true}";
        assertThat(user.run(spec.formatted("")).refusal()).contains("900 candidates", "tune_sample");
        assertThat(user.run(spec.formatted(", tune_sample: 3")).ok().err()).contains("7 runs computed");
        assertThat(user.run(spec.formatted(", tune_sample: 3")).ok().err()).contains("0 runs computed, 7 reused");
        assertThat(user.cli().page()).contains("3 drawn from 900 candidates");
        user.cli().run("audit").ok();
    }

    @Test
    void whenEveryCandidateFails_thereIsNoResult() throws IOException {
        user.run(TUNED.replace(", least-squares", "")).failure();
        assertThat(user.cli().data("mine")).noneMatch(row -> row.get("series").equals("mannet"));
        assertThat(user.cli().run("compare", "omp", "mannet", "--fail-if-worse").failure())
                .contains("every candidate failed");
        user.cli().run("audit").ok();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {scenario.snr_db: [1, 2]}    | cannot tune
            {options.iterations: []}     | no candidates
            {options.iteration: [1, 2]}  | iterations
            {training.seed: [1, 2]}      | is swept
            """)
    void aBadGrid_isRefused(String tune, String cause) throws IOException {
        assertThat(user.run("sweep: {key: training.seed, values: [1]}|series: {mannet: {tune: " + tune + "}}")
                        .refusal())
                .contains(cause);
    }

    @Test
    void aFile_isSplitThreeWays_andTheAuditFindsAChannelThatIsInTwoParts() throws IOException {
        Random random = new Random(1);
        List<String> entries = IntStream.range(0, 8)
                .mapToObj(i -> IntStream.range(0, 8)
                        .mapToObj(n -> "#,0," + n / 4 + "," + n % 4 + "," + random.nextGaussian() + ","
                                + random.nextGaussian() + "\n")
                        .collect(Collectors.joining()))
                .toList();
        for (int last : List.of(7, 2)) {
            user.write(
                    "h.csv",
                    "channel,subcarrier,rx,tx,re,im\n"
                            + IntStream.range(0, 8)
                                    .mapToObj(
                                            i -> entries.get(i == 7 ? last : i).replace("#", Integer.toString(i)))
                                    .collect(Collectors.joining()));
            user.cli()
                    .run(
                            "run",
                            user.write(
                                    "mine.yaml",
                                    "channels: {file: h.csv, split: 0.25}\nseries: {mannet: {training: {epochs:"
                                            + " 1}, tune: {options.iterations: [1, 2]}}}"))
                    .ok();
            assertThat(column(user.cli().row("mine", "mannet").get("run_id"), "channel"))
                    .containsExactly("2", "3", "4");
            assertThat(column(user.cli().data("mine.tuning").get(0).get("run_id"), "channel"))
                    .containsExactly("5", "6", "7");
            Cli.Result audit = user.cli().run("audit", "--format", "csv");
            assertThat(audit.status()).isEqualTo(last == 7 ? 0 : 1);
            assertThat(audit.out().contains("its test channel 2 is among the validation channels"))
                    .isEqualTo(last == 2);
        }
    }

    @Test
    void repeats_averageTheSeedsOwnRuns_andWidenTheInterval() throws IOException {
        String series = "series: {omp: {}, mannet: {training: {epochs: 2, learning_rate: 0.05, %s}}}";
        double[][] bySeed = new double[3][];
        for (int seed = 1; seed <= 3; seed++) {
            user.run(series.formatted("seed: " + seed)).ok();
            bySeed[seed - 1] = user.se("mannet");
        }
        user.run(series.formatted("repeats: 3")).ok();
        double[] byChannel = IntStream.range(0, 4)
                .mapToDouble(i -> (bySeed[0][i] + bySeed[1][i] + bySeed[2][i]) / 3)
                .toArray();
        assertThat(user.se("mannet")).containsExactly(byChannel, within(1e-12));
        double seeds = standardError(
                Stream.of(bySeed).mapToDouble(se -> Arrays.stream(se).sum() / 4).toArray());
        assertThat(seeds).isPositive();
        // Student's quantiles for 3 and 2 degrees of freedom.
        assertThat(Double.parseDouble(user.cli().row("mine", "mannet").get("ci_high")) - user.mean("mannet"))
                .isCloseTo(Math.hypot(3.182446 * standardError(byChannel), 4.302653 * seeds), within(1e-5));
        double[] omp = user.se("omp");
        Map<String, String> compared = user.cli()
                .run("compare", "omp", "mannet", "--format", "csv")
                .ok()
                .rows()
                .get(0);
        // The side without the skewness has Student's margin.
        double lead = Double.parseDouble(compared.get("b_minus_a"));
        assertThat(Math.min(
                        Double.parseDouble(compared.get("ci_high")) - lead,
                        lead - Double.parseDouble(compared.get("ci_low"))))
                .isCloseTo(
                        Math.hypot(
                                3.182446
                                        * standardError(IntStream.range(0, 4)
                                                .mapToDouble(i -> byChannel[i] - omp[i])
                                                .toArray()),
                                4.302653 * seeds),
                        within(1e-5));
        user.cli().run("audit", "--rerun").ok();
    }

    private static double standardError(double[] values) {
        double mean = Arrays.stream(values).sum() / values.length;
        return Math.sqrt(Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1)
                / values.length);
    }

    @Test
    void panels_addAColumn_reuseRuns_andKeepAClaimWhole() throws IOException {
        String plain = "series: [dbf, omp]|sweep: {key: scenario.snr_db, values: [0, 10]}|plot: {reference: dbf}";
        user.run(plain).ok();
        Map<String, String> before = user.cli().row("mine", "omp");
        String panels = plain
                + "|panels: {key: scenario.tx_antennas, values: [8, 16]}|claims: [{text: Some., metric: se,"
                + " ratios: omp / dbf, above: 0.1}]";
        assertThat(user.run(panels).ok().err()).contains("4 runs computed, 4 reused");
        assertThat(user.cli().row("mine", "omp"))
                .containsAllEntriesOf(before)
                .containsEntry("panel", "8")
                .hasSize(before.size() + 1);
        assertThat(user.cli().data("mine.lead")).hasSize(8);
        assertThat(user.cli().files("figures")).containsKeys("mine.svg", "mine.panel2.svg", "mine.lead.panel2.tex");
        assertThat(user.cli().data("scorecard.claims"))
                .extracting(row -> row.get("verdict"))
                .hasSize(4)
                .containsOnly("holds");
        assertThat(user.cli().run("compare", "dbf", "omp").refusal()).contains("dbf@8, dbf@16");
        user.cli().run("compare", "dbf@16", "omp@16").ok();
        assertThat(user.cli().run("audit").ok().out()).doesNotContain("different channels");
        user.run(panels, "--set", "scenario.tx_antennas=8").ok();
        assertThat(user.cli().data("scorecard.claims"))
                .extracting(row -> row.get("verdict"))
                .contains("inconclusive");
    }
}
