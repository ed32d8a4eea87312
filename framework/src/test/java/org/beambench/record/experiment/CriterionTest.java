package org.beambench.record.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.beambench.Quantity;
import org.beambench.measure.Quantities;
import org.beambench.spec.Specs;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CriterionTest {
    private static final String OLD =
            "{\"key\":\"ee\",\"label\":\"Energy efficiency (bit/s/Hz/W)\",\"factor\":1.0,\"logarithmic\":false}";

    @Test
    void aQuantityThatWasStoredWithoutADirection_isWrittenBackUnchanged() {
        Quantity old = Json.read(OLD, Quantity.class, "it");
        assertThat(old.better()).isNull();
        assertThat(Json.write(old)).isEqualTo(OLD);
        assertThat(Json.write(Quantities.TIME)).endsWith(",\"better\":\"lower\"}");
    }

    @Test
    void anOldExperiment_stillRanksByItsScoreAndItsEfficiency() {
        String stored = Json.write(Specs.load("series: [dbf]|objective: sum-rate|measures: [ee]")
                        .experiment())
                .replace(",\"better\":\"higher\"", "");
        Experiment old = Json.read(stored, Experiment.class, "it");
        assertThat(old.criterion().quantity())
                .isEqualTo(Quantity.of("se", "Sum rate (bit/s/Hz)", Quantity.Better.HIGHER));
        assertThat(old.measures()).contains(Quantities.EE);
        assertThat(Json.write(old)).isEqualTo(stored);
    }

    @Test
    void aTinyErrorRate_isNotTakenForRounding() {
        Criterion ber = Criterion.named("ber", List.of(Quantity.of("ber", "BER", Quantity.Better.LOWER)));
        assertThat(ber.merit(1e-12)).isGreaterThan(ber.merit(2e-12));
        assertThat(ber.rounding(1e-12, 2e-12)).isLessThan(1e-15);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "series: [omp]|plot: {rank_by: iterations}; s.yaml:2: cannot rank by iterations, which does not state",
                "series: [omp]|plot: {rank_by: flops_countd}; did you mean \"flops_counted\"",
                "series: [omp]|plot: {rank_by: time_s}; times do not repeat",
                "series: [omp]|plot: {kind: time, rank_by: ee}; rank_by goes with the kind se",
                "series: {omp: {tune_by: ee}}; tune_by goes with tune",
                "series: {omp: {tune: {digital: [own]}, tune_by: se_optimum}}; does not state",
                "series: [omp]|claims: [{text: a, metric: se, means: omp, above: 1, below: 2}]; only one of them"
            })
    void whatCannotRank_isRefused(String spec, String message) {
        assertThatThrownBy(() -> Specs.load(spec + "|validation: {channels: 2, seed: 1}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
