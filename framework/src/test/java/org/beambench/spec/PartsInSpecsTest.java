package org.beambench.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.beambench.record.experiment.Spec;
import org.beambench.record.job.Job;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartsInSpecsTest {
    @Test
    void theDefaultParts_leaveNoTraceInAJob_soReleasedKeysStayValid() {
        Job plain = Specs.job("series: [mannet]");
        assertThat(Specs.job("series: [mannet]|channel_model: sparse|objective: link|measures: [se]"))
                .isEqualTo(plain);
        assertThat(Json.write(plain))
                .doesNotContain("channel_model", "objective", "measures", "rx_chains")
                .contains("\"hardware\":{}");
        assertThat(Json.write(Specs.job("series: [omp]|hardware: {estimation_error_db: -5, phase_bits: 2}")))
                .contains("\"hardware\":{\"phase_bits\":2,\"estimation_error_db\":-5.0}");
    }

    @Test
    void aChannelModelsOptions_areInheritedOnlyWhileItStaysTheSame() {
        String spec = "series: [mannet]|channel_model: {name: clustered, rays: 3}";
        assertThat(Specs.job(spec, "channel_model.clusters=2").params())
                .containsEntry("channel_model.rays", "3")
                .containsEntry("channel_model.clusters", "2")
                .doesNotContainKey("scenario.paths");
        assertThat(Specs.job("series: [omp]|channel_model: clustered", "channel_model.rays=7")
                        .params())
                .containsEntry("channel_model.rays", "7");
        for (String change : List.of(
                "channel_model=rayleigh", "channel_model.name=rayleigh", "series.mannet.channel_model=rayleigh")) {
            Job job = Specs.job(spec, change);
            assertThat(job.params())
                    .containsEntry("channel_model.name", "rayleigh")
                    .doesNotContainKey("channel_model.rays");
            assertThat(job.prerequisite().orElseThrow().channelModel().name()).isEqualTo("rayleigh");
        }
    }

    @ParameterizedTest
    @CsvSource({"channel_model.rays", "scenario.rx_chains", "hardware.phase_bits", "options.start.jumps"})
    void eachPartsNumbers_canBeSwept(String key) {
        Spec spec = Specs.load("series: [joint-sc]|channel_model: clustered|objective: hybrid-receiver|sweep: {key: "
                + key + ", values: [2, 4]}");
        assertThat(spec.experiment().points().map(point -> point.job().params().get(key)))
                .containsExactly("2", "4");
    }

    @Test
    void aHybridReceiver_getsAModelOfItsOwn_unlessTheDesignIsFullyDigital() {
        assertThat(Specs.job("series: [mannet]|objective: hybrid-receiver|scenario: {rx_chains: 3}")
                        .prerequisite()
                        .orElseThrow()
                        .rxChains())
                .isEqualTo(3);
        Spec spec = Specs.load("series: [dbf, sc-fixed]|objective: hybrid-receiver|scenario: {rx_chains: 3}");
        assertThat(spec.experiment().points().map(point -> String.valueOf(point.declined())))
                .containsExactly(
                        "null",
                        "with the receiver in the transmitter's place, sub-arrays need the 3 RF chains"
                                + " to divide the 4 transmit antennas");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            channel_model: clusterd @ s.yaml:2: channel_model cannot be "clusterd"; did you mean "clustered"?
            channel_model: {name: clustered, ray: 1} @ unknown key "ray"; did you mean "rays"?
            channel_model: {name: clustered, rays: 0} @ s.yaml:2: rays must be between 1 and
            channel_model: rayleigh|sweep: {key: scenario.paths, values: [1, 2]} @ has no scenario.paths
            objective: hybrid @ did you mean "hybrid-receiver"?
            scenario: {rx_chains: 2} @ rx_chains goes with another objective; add "objective: hybrid-receiver"
            objective: hybrid-receiver|scenario: {rx_chains: 1} @ rx_chains is 1, and must be between the 2 streams
            objective: hybrid-receiver|scenario: {rx_chains: 5} @ rx_chains is 5
            hardware: {phase_bit: 2} @ did you mean "phase_bits"?
            hardware: {phase_bits: 0} @ s.yaml:2: phase_bits must be between 1 and 30
            measures: [iteration] @ did you mean "iterations"?
            claims: {text: t, metric: ber, means: omp, above: 1} @ metric cannot be "ber"
            claims: {text: t, metric: se, differences: omp-omp, above: 1} @ with spaces around the minus
            """)
    void aBadChoice_isRefusedWithItsPlace(String text, String message) {
        assertThatThrownBy(() -> Specs.load("series: [omp]|" + text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anAlgorithm_declinesHardwareOfAnotherWiring() {
        Spec spec = Specs.load("series: {ao: {}, omp: {architecture: fixed-sub-connected}}");
        assertThat(spec.experiment().series("omp").points().get(0).declined())
                .contains("designs for fully-connected wiring");
    }
}
