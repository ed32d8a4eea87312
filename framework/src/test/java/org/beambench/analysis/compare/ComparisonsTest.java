package org.beambench.analysis.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.beambench.engine.plan.Runs;
import org.beambench.measure.Quantities;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonsTest {
    private static final String SPEC =
            "series: {dbf: {}, omp: {}}|test: {channels: 12}|sweep: {key: scenario.snr_db, values: [0, 10]}";

    @TempDir
    Path workspace;

    private RunStore store;
    private LoggedExperiment first;

    @BeforeEach
    void run() {
        store = RunStore.open(workspace);
        first = Runs.of(store, SPEC);
    }

    @AfterEach
    void close() {
        store.close();
    }

    private Comparison compare(String baseline, String candidate) {
        return Comparisons.compare(store, baseline, candidate, "se");
    }

    private double[] se(Run run) {
        return new LoggedRuns(store).channels(run).column(Quantities.SE.key());
    }

    @Test
    void twoSeries_arePairedChannelByChannelAtEachPoint() {
        Comparison comparison = compare("omp", "s:dbf");
        assertThat(comparison.rows()).extracting(Comparison.Row::x).containsExactly(0.0, 10.0);
        Comparison.Row row = comparison.rows().get(1);
        assertThat(row.paired()).isTrue();
        assertThat(row.difference().mean())
                .isCloseTo(
                        (Arrays.stream(se(row.b())).sum()
                                        - Arrays.stream(se(row.a())).sum())
                                / 12,
                        within(1e-12));
        assertThat(row.winRate()).isEqualTo(1);
        assertThat(comparison.differences()).containsEntry("algorithm", List.of("omp", "dbf"));
        assertThat(comparison.remarks()).anyMatch(remark -> remark.contains("corrected for 2 tests"));
    }

    @Test
    void onlyARealLoss_isAnObjection() {
        assertThat(compare("omp", "dbf").objections()).isEmpty();
        assertThat(compare("dbf", "omp").objections()).containsExactly("B is worse than A at 0, 10");
        Comparison same = compare("omp", "omp");
        assertThat(same.objections()).isEmpty();
        assertThat(same.rows()).extracting(Comparison.Row::winRate).containsOnly(0.5);
    }

    @Test
    void otherChannels_areNotPaired() {
        Runs.of(store, SPEC, "test.seed=2");
        Comparison comparison = compare(first.run().id() + ":omp", "s:omp");
        assertThat(comparison.rows()).hasSize(2).allMatch(row -> !row.paired() && Double.isNaN(row.winRate()));
        assertThat(comparison.differences()).containsOnlyKeys("test.seed");
        assertThat(comparison.remarks()).anyMatch(remark -> remark.contains("The channels differ"));
    }

    @Test
    void aMissingPoint_countsAgainstTheCandidate_butNotAgainstTheBaseline() {
        Runs.of(store, SPEC.replace("[0, 10]", "[0]"));
        String whole = first.run().id() + ":omp";
        assertThat(compare(whole, "s:omp").objections()).containsExactly("B cannot be compared with A at 10");
        assertThat(compare("s:omp", whole).objections()).isEmpty();
    }

    @Test
    void aRunsId_meetsThePointOfASeriesThatHasItsConditions() {
        Comparison comparison =
                compare(first.runAt("omp", 10, false).orElseThrow().id(), "dbf");
        assertThat(comparison.rows()).extracting(Comparison.Row::x).containsExactly(10.0);
        assertThat(comparison.gaps()).isEmpty();
    }

    @Test
    void aComparison_isLoggedOnce_andIsOutOfDateOnceASeriesChanges() {
        Comparison comparison = compare("omp", "dbf");
        assertThat(compare("omp", "dbf").run().attempt())
                .isEqualTo(comparison.run().attempt());
        assertThat(Outdated.of(comparison, List.of(first))).isEmpty();
        LoggedExperiment later = Runs.of(store, SPEC, "series.omp.digital=water-filling");
        assertThat(Outdated.of(comparison, List.of(later)).orElseThrow().changed())
                .containsExactly("s:omp");
    }

    @Test
    void aMisspeltSeriesOrAnotherObjective_isRefused() {
        assertThatThrownBy(() -> compare("opm", "omp")).hasMessageContaining("did you mean \"omp\"");
        Runs.of(store, SPEC, "objective=hybrid-receiver");
        assertThatThrownBy(() -> compare(first.run().id() + ":omp", "s:omp"))
                .hasMessageContaining("under one objective");
    }
}
