package org.beambench.analysis.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.beambench.analysis.verdict.Judgement;
import org.beambench.engine.compute.Worker;
import org.beambench.engine.fingerprint.Code;
import org.beambench.engine.plan.Plan;
import org.beambench.engine.plan.Progress;
import org.beambench.engine.plan.Runner;
import org.beambench.engine.plan.WorkExecutor;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.store.RunStore;
import org.beambench.spec.Specs;
import org.beambench.support.error.BadInputException;
import org.beambench.support.stats.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One round of MO-AltMin scores less than twenty, and takes fewer operations. So the two rank in opposite ways. */
class DirectionTest {
    private static final String BOTH =
            "test: {channels: 30}|series: {one: {algorithm: mo-altmin, options: {max_rounds: 1}},"
                    + " twenty: {algorithm: mo-altmin, options: {max_rounds: 20}}}|";

    private static final Code CODE = new Code(Specs.RESOURCES);

    @TempDir
    Path workspace;

    private LoggedExperiment run(RunStore store, String text) {

        Worker worker = new Worker(Specs.RESOURCES);
        try (WorkExecutor executor = WorkExecutor.local(worker, 1)) {
            Plan plan = Plan.of(List.of(Specs.load(text)), CODE, job -> store.finished(CODE.key(job)));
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

    @Test
    void aComparison_followsTheDirection_andIsLoggedApart() {
        try (RunStore store = RunStore.open(workspace)) {
            LoggedExperiment logged = run(store, BOTH);
            Comparison bySe = Comparisons.compare(store, "one", "twenty", "se");
            Comparison byCost = Comparisons.compare(store, "one", "twenty", "flops_counted");
            assertThat(bySe.objections()).isEmpty();
            assertThat(byCost.objections()).containsExactly("B is worse than A at 10");
            Comparison.Row row = byCost.rows().get(0);
            assertThat(row.difference().mean())
                    .isPositive()
                    .isCloseTo(
                            mean(logged, "twenty", "flops_counted") - mean(logged, "one", "flops_counted"),
                            within(1e-6));
            assertThat(row.winRate()).isZero();
            assertThat(row.measures().get("se").difference())
                    .isEqualTo(bySe.rows().get(0).difference());
            assertThat(Comparison.of(byCost.run(), new LoggedRuns(store)).objections())
                    .isEqualTo(byCost.objections());

            Comparison swapped =
                    Comparisons.compare(store, row.b().id(), row.a().id(), "flops_counted");
            assertThat(swapped.objections()).isEmpty();
            assertThat(swapped.rows().get(0).winRate()).isOne();
            assertThat(store.comparisons(9)).hasSize(3);
        }
    }

    @Test
    void aComparisonOfTimes_readsTheTimings() {
        try (RunStore store = RunStore.open(workspace)) {
            LoggedExperiment logged = run(store, "series: [omp, pe-altmin]|plot: {timed: true}");
            assertThat(Comparisons.compare(store, "omp", "pe-altmin", "time_s")
                            .rows()
                            .get(0)
                            .valuesB()
                            .byChannel())
                    .isEqualTo(logged.logged()
                            .channels(logged.runAt("pe-altmin", 10, true).orElseThrow())
                            .column("time_s"));
        }
    }

    @Test
    void aComparisonWithoutValuesOrDirection_isRefused_andNotLogged() {
        try (RunStore store = RunStore.open(workspace)) {
            run(store, "series: [omp, pe-altmin]");
            Map.of(
                            "iterations",
                            "does not state",
                            "ber",
                            "spec's measures",
                            "time_s",
                            "plot.timed",
                            "flops_formula",
                            "s:pe-altmin has no value")
                    .forEach((key, cause) -> assertThatThrownBy(
                                    () -> Comparisons.compare(store, "omp", "pe-altmin", key))
                            .isInstanceOf(BadInputException.class)
                            .hasMessageContaining(cause));
            assertThat(store.comparisons(9)).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"se, 1", "flops_counted, 0", "ee, 1"})
    void aTuning_choosesByItsQuantity(String key, int winner) {
        try (RunStore store = RunStore.open(workspace)) {
            LoggedExperiment logged = run(
                    store,
                    "validation: {channels: 20, seed: 1}|"
                            + "series: {mo-altmin: {tune: {options.max_rounds: [1, 20]}, tune_by: " + key + "}}");
            assertThat(logged.tunings().get(0).tuning().winner()).isEqualTo(winner);
        }
    }

    @Test
    void anUpperBound_holdsOnlyBelowIt() {
        try (RunStore store = RunStore.open(workspace)) {
            String claim = "|- {text: a, metric: flops_counted, ratios: %s, below: 1}";
            assertThat(Judgement.of(run(
                            store,
                            BOTH + "claims:" + claim.formatted("one / twenty") + claim.formatted("twenty / one"))))
                    .extracting(Judgement::verdict)
                    .containsExactly(Verdict.HOLDS, Verdict.DOES_NOT_HOLD);
        }
    }
}
