package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
    private static final String SPEC = """
            scenario: {tx_antennas: 16, subcarriers: 4}
            test: {channels: 20}
            sweep: {key: scenario.snr_db, values: [0, 10]}
            series: [omp, rate-ascent, joint-sc]
            """;

    @TempDir
    Path folder;

    private Cli cli;
    private Path spec;

    @BeforeEach
    void run() throws IOException {
        cli = new Cli(folder.resolve("results"));
        spec = Files.writeString(folder.resolve("c.yaml"), SPEC);
        cli.run("run", spec).ok();
    }

    private double[] column(String run, String name) {
        return cli.run("show", run, "--artifact", "channels.csv").ok().rows().stream()
                .mapToDouble(row -> Double.parseDouble(row.get(name)))
                .toArray();
    }

    @Test
    void series_arePairedChannelByChannel_andTheReportAndABundleGainTheResult() throws IOException {
        Cli.Result result = cli.run("compare", "omp", "c:rate-ascent", "--format", "csv", "--fail-if-worse")
                .ok();
        assertThat(result.err()).contains("algorithm", "least-squares", "corrected for 2 tests");
        Map<String, String> row = result.rows().get(1);
        double[] a = column(row.get("run_a"), "se");
        double[] b = column(row.get("run_b"), "se");
        assertThat(row).containsEntry("x", "10").containsEntry("paired", "true").containsEntry("time_ratio", "");
        assertThat(Double.parseDouble(row.get("b_minus_a")))
                .isCloseTo((Arrays.stream(b).sum() - Arrays.stream(a).sum()) / 20, within(1e-12));
        assertThat(Double.parseDouble(row.get("win_rate")))
                .isEqualTo(IntStream.range(0, 20).filter(i -> b[i] > a[i]).count() / 20.0);
        assertThat(Double.parseDouble(row.get("ops_ratio")))
                .isCloseTo(
                        Arrays.stream(column(row.get("run_b"), "flops_counted")).sum()
                                / Arrays.stream(column(row.get("run_a"), "flops_counted"))
                                        .sum(),
                        within(1e-9));
        assertThat(cli.run("compare", "omp", "rate-ascent").ok().out().lines()).allMatch(line -> line.length() <= 100);

        cli.run("export", folder.resolve("b.zip")).ok();
        Cli reviewer = new Cli(folder.resolve("reviewer"));
        reviewer.run("import", folder.resolve("b.zip")).ok();
        assertThat(reviewer.report("index.html")).content().contains("c:rate-ascent (B) against c:omp (A)");
        reviewer.run("audit").ok();
    }

    @Test
    void failIfWorse_failsOnlyOnARealLoss_alsoAgainstAnOlderRunOfTheExperiment() {
        String before = cli.runs().stream()
                .filter(run -> run.get("kind").equals("experiment"))
                .findFirst()
                .orElseThrow()
                .get("id");
        cli.run("compare", before + ":omp", "omp", "--fail-if-worse").ok();
        cli.run("run", spec, "--set", "hardware.phase_bits=1").ok();
        Cli.Result result =
                cli.run("compare", before.substring(0, 8) + ":rate-ascent", "c:rate-ascent", "--fail-if-worse");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out()).contains("hardware.phase_bits");
        assertThat(result.err()).contains("B is worse than A at 0, 10");
    }

    @Test
    void aTimedPlot_givesTimeRatios_leaderboardsAndATradeOff() throws IOException {
        assertThat(cli.run("run", spec, "--set", "plot.timed=true").ok().err()).contains("6 runs computed, 6 reused");
        assertThat(Double.parseDouble(cli.run("compare", "omp", "rate-ascent", "--format", "csv")
                        .ok()
                        .rows()
                        .get(0)
                        .get("time_ratio")))
                .isPositive();
        assertThat(cli.report("figures/leaderboard.c.fully-connected.tex"))
                .content()
                .containsSubsequence("\\toprule", "Rate ascent", "OMP")
                .doesNotContain("Joint");
        assertThat(cli.report("figures/leaderboard.c.dynamic-sub-connected.tex"))
                .content()
                .contains("Joint SC");
        assertThat(cli.report("figures/leaderboard.c.trade-off.svg")).content().contains("Best fully connected");
        cli.run("audit", "--rerun").ok();
    }

    @Test
    void aSeriesUnderOtherSettings_isToldApartOnTheLeaderboard() {
        cli.run("run", spec, "--set", "id=other", "--set", "series.omp.digital=water-filling")
                .ok();
        assertThat(cli.report("figures/leaderboard.c.fully-connected.tex"))
                .content()
                .contains("OMP (true paths) &", "OMP (other) (true paths) &")
                .containsOnlyOnce("Rate ascent");
    }

    @Test
    void hardware_costsSe_lessAsItImproves() throws IOException {
        double ideal = cli.mean("c", "rate-ascent");
        for (String sweep : List.of(
                "{key: hardware.phase_bits, values: [1, 3, 16]}",
                "{key: hardware.estimation_error_db, values: [-90, -5, 15]}")) {
            cli.run(
                            "run",
                            Files.writeString(spec, SPEC.replaceFirst("sweep: .*", "sweep: " + sweep)),
                            "--set",
                            "scenario.snr_db=0")
                    .ok();
            List<Double> losses = cli.data("c").stream()
                    .filter(row -> row.get("series").equals("rate-ascent"))
                    .map(row -> ideal - Double.parseDouble(row.get("mean")))
                    .collect(Collectors.toList());
            if (sweep.contains("bits")) {
                Collections.reverse(losses);
            }
            assertThat(losses).isSorted();
            assertThat(losses.get(0)).isCloseTo(0, within(1e-3));
            assertThat(losses.get(2)).isGreaterThan(0.5);
        }
    }

    @Test
    void theStudiesOnRequest_allRun() {
        cli.run(
                        "run",
                        "beyond",
                        "phase-bits",
                        "estimation-error",
                        "bandwidth",
                        "rf-chains",
                        "--quick",
                        "--set",
                        "test.channels=3")
                .ok();
        assertThat(cli.run("reproduce", "--dry-run").ok().out())
                .contains("fairness", "ablation")
                .doesNotContain("beyond", "phase-bits");
    }
}
