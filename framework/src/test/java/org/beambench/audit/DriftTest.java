package org.beambench.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beambench.audit.Logged.curve;
import static org.beambench.audit.Logged.row;
import static org.beambench.audit.Logged.table;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.beambench.run.ChannelTable;
import org.beambench.run.Metric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriftTest {
    /** Their mean's 95% interval is 0.1 to either side, and that of a tenth is 0.4. */
    private static List<Metric> losses(IntToDoubleFunction offset) {
        return curve("loss", 100, step -> 10 + step % 2 + offset.applyAsDouble(step));
    }

    private static boolean explained(IntToDoubleFunction offset) {
        return Drift.explainsLosses(losses(offset), losses(step -> 0));
    }

    @Test
    void aTrainingHasDrifted_onlyIfItStartsAlike_andStaysWithinItsNoise() {
        assertThat(explained(step -> step < 50 ? 0 : 0.05)).isTrue();
        assertThat(explained(step -> 0.025)).isFalse();
        assertThat(explained(step -> step < 50 ? 0 : 0.5)).isFalse();
        assertThat(Drift.explainsLosses(losses(step -> 0.001 * step).subList(0, 99), losses(step -> 0)))
                .isFalse();
    }

    @Test
    void aWildLoss_doesNotWidenItsOwnTolerance() {
        assertThat(explained(step -> step == 30 ? 1e6 : 0)).isFalse();
    }

    @Test
    void aBetterEnding_isNotLostInTheMeanOfAllSteps() {
        assertThat(explained(step -> step < 90 ? 0 : -0.9)).isFalse();
    }

    @Test
    void lossesThatNeverPart_explainNothing() {
        assertThat(explained(step -> step * 1e-9)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "4,   1000, 1440, true",
        "4,   1010, 1000, false",
        "4.4, 1100, 1100, true",
        "4.4, 1200, 1100, false",
        "4.6, 1150, 1150, false"
    })
    void iterationsMayMoveALittle_andTheFormulaOnlyWithThem(
            double iterations, double formula, double counted, boolean explained) {
        assertThat(Drift.explainsCounts(counts(iterations, formula, counted), counts(4, 1000, 1000)))
                .isEqualTo(explained);
    }

    private static ChannelTable counts(double iterations, double formula, double counted) {
        return row(Map.of("iterations", iterations, "flops_formula", formula, "flops_counted", counted));
    }

    @Test
    void aCountThatTheCodeNoLongerGives_isNotExplained() {
        assertThat(Drift.explainsCounts(table("iterations", 4), table("se", 4))).isFalse();
        assertThat(Drift.explainsCounts(table("flops_counted", 4), table("se", 4)))
                .isFalse();
    }

    @Test
    void theIntervalIsThatOfTheRecomputedValues() {
        assertThat(Drift.withinIntervals(table("se", 10.1, 10.2, 10.3), table("se", 9, 10, 11)))
                .isTrue();
        assertThat(Drift.withinIntervals(table("se", 9, 11, 13), table("se", 9.9, 10, 10.1)))
                .isFalse();
    }
}
