package org.beambench.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.job.Job;
import org.beambench.record.job.Training;
import org.beambench.support.error.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrainingTaskTest {

    private static List<Experiment.Point> points(String spec, String series, String... overrides) {
        return Specs.load(spec, overrides).experiment().series(series).points();
    }

    private static List<Training> trainings(String spec, String series, String... overrides) {
        return points(spec, series, overrides).stream()
                .map(point -> point.job().prerequisite().orElseThrow())
                .distinct()
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hardware.phase_bits",
                "hardware.estimation_error_db",
                "scenario.snr_db",
                "hardware.power_mw.rf_chain"
            })
    void manNet_trainsOnceForASweepOfWhatItIgnores(String key) {
        assertThat(trainings("series: [mannet]|sweep: {key: " + key + ", values: [1, 2, 3]}", "mannet"))
                .containsExactlyElementsOf(trainings("series: [mannet]", "mannet"));
    }

    @Test
    void severalUsers_shareAModelBetweenDigitalStages_butNotBetweenTargets() {
        String spec = "objective: sum-rate|series:|  a: {algorithm: mannet}|  b: {algorithm: mannet, digital: wmmse}"
                + "|  c: {algorithm: mannet, scenario: {user_target: as-sent}}";
        assertThat(trainings(spec, "a")).isEqualTo(trainings(spec, "b")).isNotEqualTo(trainings(spec, "c"));
    }

    @Test
    void ownSnr_trainsAtEachPoint() {
        assertThat(trainings(
                        "series: {pga: {training: {snr_db: own}}}|sweep: {key: scenario.snr_db, values: [-5, 5]}",
                        "pga"))
                .extracting(training -> training.scenario().snrDb())
                .containsExactly(-5.0, 5.0);
    }

    @Test
    void trainedOn_givesTheModelOfThatTask_andASweepDoesNotChangeIt() {
        List<Training> there = trainings("series: [pga]|channel_model: clustered|scenario: {tx_antennas: 4}", "pga");
        String spec = "series: {pga: {trained_on: {channel_model: clustered, scenario: {tx_antennas: 4}}}}|";
        assertThat(trainings(spec + "sweep: {key: scenario.tx_antennas, values: [8, 16]}", "pga"))
                .isEqualTo(there);
        assertThat(trainings(spec + "channel_model: clustered|sweep: {key: channel_model.rays, values: [1, 2]}", "pga"))
                .isEqualTo(there);
        assertThat(points(spec, "pga").get(0).job().params())
                .contains(
                        Map.entry("scenario.tx_antennas", "8"),
                        Map.entry("trained_on.scenario.tx_antennas", "4"),
                        Map.entry("trained_on.channel_model.name", "clustered"));
    }

    @Test
    void trainedOn_canBeSweptAndSet() {
        assertThat(trainings("series: [pga]", "pga", "trained_on.scenario.paths=[1,2]"))
                .extracting(training -> training.scenario().paths())
                .containsExactly(1, 2);
        assertThat(trainings(
                                "series: {pga: {trained_on: {channel_model: clustered}}}",
                                "pga",
                                "series.pga.trained_on.channel_model.rays=3")
                        .get(0)
                        .task()
                        .settings())
                .contains(Map.entry("channel_model.name", "clustered"), Map.entry("channel_model.rays", "3"));
    }

    @Test
    void aSeriesOptionOfTheChannelModel_keepsTheSpecsModel() {
        assertThat(Specs.job("channel_model: {name: clustered, clusters: 2}|series: {omp: {channel_model: {rays: 3}}}")
                        .params())
                .contains(
                        Map.entry("channel_model.name", "clustered"),
                        Map.entry("channel_model.clusters", "2"),
                        Map.entry("channel_model.rays", "3"));
    }

    @Test
    void aModelThatASeriesOrItsTrainingNames_keepsTheScenariosPaths() {
        Job job = Specs.job(
                "scenario: {paths: 2}|series: {pga: {channel_model: near-field, trained_on: {channel_model: sparse}}}");
        assertThat(job.params())
                .contains(Map.entry("channel_model.paths", "2"), Map.entry("trained_on.scenario.paths", "2"));
    }

    @Test
    void theAlgorithm_decidesWhetherItsModelFitsAnotherSize() {
        String spec = "series:|  pga: {trained_on: {scenario: {tx_antennas: 16}}}"
                + "|  mannet: {trained_on: {scenario: {tx_antennas: 16}}}"
                + "|  band: {algorithm: mannet, trained_on: {scenario: {subcarriers: 5}}}";
        assertThat(points(spec, "pga").get(0).declined()).isNull();
        assertThat(points(spec, "band").get(0).declined()).isNull();
        assertThat(points(spec, "mannet").get(0).declined()).contains("its model is for 16 antennas");
        assertThat(points(
                                "objective: hybrid-receiver|" + spec
                                        + "|  rx: {algorithm: mannet, trained_on: {scenario: {rx_chains: 3}}}",
                                "rx")
                        .get(0)
                        .declined())
                .contains("receiver", "4 antennas and 3 RF chains");
    }

    @Test
    void whatATrainerIgnores_isSaid() {
        assertThat(Specs.load("series: {mannet: {trained_on: {hardware: {phase_bits: 1}, "
                                + "scenario: {snr_db: 0, paths: 2}}}}")
                        .notices())
                .containsExactly(
                        "warning: the training of mannet ignores trained_on.hardware.phase_bits",
                        "warning: the training of mannet ignores trained_on.scenario.snr_db");
    }

    @Test
    void model_isTheOtherSeriesTrainingAtTheSamePoint() {
        String spec = "sweep: {key: scenario.tx_antennas, values: [8, 16]}|series:|  c: {algorithm: sc-fixed, model: b}"
                + "|  b: {algorithm: mannet, model: a, channel_model: rayleigh}"
                + "|  a: {algorithm: mannet, training: {layers: 2}}";
        assertThat(trainings(spec, "c")).hasSize(2).isEqualTo(trainings(spec, "a"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            {omp: {trained_on: {channel_model: rayleigh}}}; omp is not trained
            {mannet: {trained_on: {objective: link}}}; unknown key "objective"
            {mannet: {trained_on: {scenario: {antennas: 4}}}}; unknown key "antennas"
            {mannet: {trained_on: {hardware: {bits: 4}}}}; unknown key "bits"
            {mannet: {trained_on: {hardware: {}}}}; would change nothing
            {pga: {trained_on: {scenario: {snr_db: 0}}, training: {snr_db: 5}}}; keep one of the two
            {mannet: , omp: {model: mannet}}; takes no model
            {mannet: {model: omp}, omp: }; omp has no model
            {mannet: {model: pga}, pga: }; cannot use a model that pga trained
            {mannet: {model: mannet}}; none trains
            {mannet: {model: manet}}; neither a series nor a run
            {mannet: , sc-fixed: {model: mannet, training: {epochs: 1}}}; is given a model
            {mannet: {tune: {training.layers: [2, 3]}}, sc-fixed: {model: mannet}}; is tuned
            """)
    void aTrainingThatCannotBeMeant_isRefused(String series, String reason) {
        assertThatThrownBy(() -> Specs.load("series: " + series))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }
}
