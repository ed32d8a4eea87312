package org.beambench.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.beambench.Weights;
import org.beambench.analysis.verdict.Judgement;
import org.beambench.engine.fingerprint.Code;
import org.beambench.measure.Quantities;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.spec.Specs;
import org.beambench.support.stats.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a spec's text to logged runs, without the command line. */
class RunnerTest {
    @TempDir
    Path workspace;

    private final Code code = new Code(Specs.RESOURCES);

    @Test
    void aPlan_hasEachJobOnce_andAModelBeforeItsUsers() {
        Plan plan = Plan.of(
                List.of(Specs.load("series: [mannet, sc-fixed]|sweep: {key: hardware.phase_bits, values: [1, 2]}")),
                code,
                key -> List.of());
        assertThat(plan.steps())
                .extracting(Plan.Step::name)
                .containsExactly(
                        "train mannet Nt=8",
                        "mannet Nt=8 10dB phase_bits=1",
                        "mannet Nt=8 10dB phase_bits=2",
                        "sc-fixed Nt=8 10dB phase_bits=1",
                        "sc-fixed Nt=8 10dB phase_bits=2");
    }

    @Test
    void aTrainersOwnCost_decidesWhatFits() {
        Costs costs = new Costs(Specs.RESOURCES);
        Function<String, Plan> plan = training ->
                Plan.of(List.of(Specs.load("series: [mannet]|training: " + training)), code, key -> List.of());
        MemoryBudget.require(plan.apply("{epochs: 100000}"), List.of(), costs, 1);
        assertThatThrownBy(() -> MemoryBudget.require(
                        plan.apply("{channels: 100000, batch_size: 100000, layers: 1000}"), List.of(), costs, 1))
                .hasMessageContaining("a batch of train mannet");
        assertThatThrownBy(() -> MemoryBudget.require(
                        plan.apply("{channels: 100000, batch_size: 1, epochs: 100000}"), List.of(), costs, 1))
                .hasMessageContaining("a report with");
    }

    @Test
    void aLearnedDesign_trainsForBothEnds_andItsTraceEndsAtItsScore() {
        String spec = "series: [mannet]|objective: hybrid-receiver|channel_model: clustered|";
        try (RunStore store = RunStore.open(workspace)) {
            LoggedExperiment scored = Runs.of(store, spec);
            Run model = scored.runs().get(0);
            assertThat(store.metrics(model))
                    .extracting(Metric::key)
                    .containsExactly("loss", "loss", "receiver_loss", "receiver_loss");
            Weights weights = store.artifacts().weights(model);
            assertThat(weights.get("layer1.w1")[0]).hasSize(8);
            assertThat(weights.get("receiver:layer1.w1")[0]).hasSize(4);

            LoggedExperiment traced =
                    Runs.of(store, spec + "plot: {kind: convergence}|sweep: {key: iteration, values: [0, 500]}");
            assertThat(traced.values(Quantities.SE).get(1).estimate())
                    .isEqualTo(scored.values(Quantities.SE).get(0).estimate());
        }
    }

    @Test
    void claimsAboutMeansAndDifferences_areJudged() {
        try (RunStore store = RunStore.open(workspace)) {
            LoggedExperiment logged = Runs.of(
                    store,
                    "series: [dbf, omp]|test: {channels: 30}|claims:"
                            + "|- {text: a, metric: se, differences: dbf - omp, above: 0}"
                            + "|- {text: b, metric: se, means: [omp], equals: 100, channels: 30}");
            List<Judgement> judgements = Judgement.of(logged);
            List<LoggedExperiment.Value> means = logged.values(Quantities.SE);
            assertThat(judgements).extracting(Judgement::verdict).containsExactly(Verdict.HOLDS, Verdict.DOES_NOT_HOLD);
            assertThat(judgements.get(0).checks().get(0).ours().mean())
                    .isCloseTo(
                            means.get(0).estimate().mean()
                                    - means.get(1).estimate().mean(),
                            within(1e-12));
        }
    }
}
