package org.beambench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.beambench.analysis.compare.Comparisons;
import org.beambench.draw.Curve;
import org.beambench.draw.LineChart;
import org.beambench.draw.Numbers;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.compute.Worker;
import org.beambench.engine.fingerprint.Code;
import org.beambench.engine.plan.Plan;
import org.beambench.engine.plan.Progress;
import org.beambench.engine.plan.Runner;
import org.beambench.engine.plan.WorkExecutor;
import org.beambench.engine.script.Scripts;
import org.beambench.record.experiment.Spec;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.store.RunStore;
import org.beambench.spec.Registry;
import org.beambench.spec.SpecLoader;
import org.beambench.support.stats.Estimate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One round of MO-AltMin scores less than twenty, and takes fewer operations. So the two rank in opposite ways. */
class RankingTest {
    private static final Resources RESOURCES = Resources.load(List.of(), Scripts.Conditions.usual());
    private static final String DEFAULTS = """
            scenario: {tx_antennas: 8, tx_vertical: 2, rx_antennas: 4, rx_vertical: 1, subcarriers: 3, rf_chains: 2,
                       streams: 2, paths: 4, carrier_hz: 300 GHz, bandwidth_hz: 30 GHz, snr_db: 10}
            test: {channels: 30, seed: 1}
            validation: {channels: 2, seed: 1}
            target: unscaled
            plot: {kind: se}
            catalog:
              twenty: {algorithm: mo-altmin, options: {max_rounds: 20}}
              pe-altmin: {}
            """;
    private static final String BOTH = "series: {twenty: {}, one: {algorithm: mo-altmin, options: {max_rounds: 1}}}|";

    private static final Code CODE = new Code(RESOURCES);

    @TempDir
    Path workspace;

    /** Pictures would take most of these tests' time. */
    @BeforeAll
    static void withoutPictures() {
        System.setProperty("beambench.pictures", "false");
    }

    @AfterAll
    static void withPictures() {
        System.clearProperty("beambench.pictures");
    }

    private LoggedExperiment run(RunStore store, String text) throws IOException {
        Registry registry = new Registry(Map.of("defaults.yaml", DEFAULTS));
        Path file = Files.writeString(workspace.resolve("s.yaml"), text.replace('|', '\n'));
        Spec spec = new SpecLoader(
                        registry,
                        new SpecLoader.Inputs(
                                RESOURCES.parts(), RESOURCES.files(), RESOURCES.scripts(), RESOURCES::decline))
                .load(List.of(file.toString()), List.of(), false)
                .get(0);

        Worker worker = new Worker(RESOURCES);
        try (WorkExecutor executor = WorkExecutor.local(worker, 1)) {
            Plan plan = Plan.of(List.of(spec), CODE, job -> store.finished(CODE.key(job)));
            assertThat(new Runner(plan, false, store, CODE, Progress.NONE)
                            .run(executor, worker, Runnable::run)
                            .failed())
                    .isEmpty();
        }
        return new LoggedRuns(store).reported().get(0);
    }

    private static double mean(LoggedExperiment logged, String series, String column) {
        return Arrays.stream(logged.logged()
                        .channels(logged.runAt(series, 10, false).orElseThrow())
                        .column(column))
                .average()
                .orElseThrow();
    }

    private static String page(RunStore store) {
        return new String(Report.files(store).get(Report.INDEX), StandardCharsets.UTF_8)
                .replaceAll("<[^>]*>", " ")
                .replaceAll("\\s+", " ");
    }

    @Test
    void headlineLeaderboardAndComparison_followTheQuantityThatRanks() throws IOException {
        try (RunStore store = RunStore.open(workspace)) {
            LoggedExperiment logged = run(store, BOTH + "id: a|plot: {rank_by: flops_counted}");
            run(store, BOTH + "id: b");
            assertThat(page(store))
                    .contains(
                            "one is behind the best baseline, twenty.",
                            "twenty is ahead of every other.",
                            "one is ahead of every other.");

            run(store, BOTH + "id: a|title: Again|plot: {rank_by: flops_counted}");
            Comparisons.compare(store, "a:twenty", "a:one", "flops_counted");
            double saving = mean(logged, "twenty", "flops_counted") - mean(logged, "one", "flops_counted");
            assertThat(page(store))
                    .contains(
                            "one is ahead of the best baseline, twenty, in Real operations performed,"
                                    + " where lower is better.",
                            "the difference is " + Numbers.compact(Estimate.single(-saving)) + " in the mean",
                            "It wins on 30 of them.",
                            "Series Real operations performed Behind the best SE (bit/s/Hz) Share (%) Time (ms) one ",
                            "Series SE (bit/s/Hz) Share (%) Behind the best Time (ms) Operations",
                            "Real operations performed of A");
        }
    }

    @Test
    void aDesignWithoutAValue_isNamed_andNotRanked() throws IOException {
        try (RunStore store = RunStore.open(workspace)) {
            run(store, "series: {twenty: {}, mine: {algorithm: pe-altmin}}|plot: {rank_by: flops_formula}");
            assertThat(page(store))
                    .contains("has no value for flops_formula, so it cannot be ranked.", "for flops_formula: mine.")
                    .doesNotContain("is ahead of");
        }
    }

    @Test
    void aCandidateWithoutAValue_cannotWin_andIsNotCalledFailed() throws IOException {
        try (RunStore store = RunStore.open(workspace)) {
            LoggedExperiment logged =
                    run(store, "series: {pe-altmin: {tune: {digital: [water-filling]}, tune_by: flops_formula}}");
            assertThat(logged.evaluations()).isEmpty();
            assertThat(page(store)).contains("digital=water-filling no value");
        }
    }

    @Test
    void aFrontier_keepsACheapDesignThatScoresLess() throws IOException {
        try (RunStore store = RunStore.open(workspace)) {
            LoggedExperiment logged = run(store, BOTH + "measures: [flops_counted]|plot: {frontier: flops_counted}");
            LineChart chart = (LineChart) Frontiers.of(logged, new Palette(List.of(logged.experiment())))
                    .get(0)
                    .drawing();
            assertThat(chart.curves().get(2).points())
                    .extracting(Curve.Point::x)
                    .satisfiesExactly(
                            x -> assertThat(x).isCloseTo(mean(logged, "one", "se"), within(1e-9)),
                            x -> assertThat(x).isCloseTo(mean(logged, "twenty", "se"), within(1e-9)));
        }
    }
}
