package org.beambench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.beambench.channel.Channel;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Eigen;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceTest {
    @ParameterizedTest
    @ValueSource(strings = {"two-chains", "three-chains", "sub-connected"})
    void channelAndSingularValues_matchTheReference(String name) {
        Reference reference = Reference.load(name);
        Channel channel = reference.problem(0).channel();
        Eigen modes = Eigen.of(channel.matrices().upperGram());
        for (int k = 0; k < channel.subcarriers(); k++) {
            assertThat(Reference.vector(channel.subcarrier(k)))
                    .containsExactly(
                            Reference.vector(Reference.matrix(reference.json().get("channel"), k)), within(1e-8));
            for (int i = 0; i < modes.size(); i++) {
                assertThat(Math.sqrt(modes.value(k, i)))
                        .isCloseTo(
                                reference
                                        .json()
                                        .get("singular_values")
                                        .get(k)
                                        .get(i)
                                        .asDouble(),
                                within(1e-8));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"two-chains,FULLY_CONNECTED", "three-chains,FULLY_CONNECTED", "sub-connected,DYNAMIC_SUB_CONNECTED"})
    void spectralEfficiencies_matchTheReference(String name, Architecture architecture) {
        Reference reference = Reference.load(name);
        JsonNode json = reference.json();
        Design design = Design.of(Reference.matrix(json.get("analog"), 0));
        for (int i = 0; i < json.get("snr_db").size(); i++) {
            Problem problem = reference.problem(json.get("snr_db").get(i).asDouble());
            double optimum = json.get("se_fully_digital").get(i).asDouble();
            assertThat(Evaluator.optimum(problem)).isCloseTo(optimum, within(1e-8));
            assertThat(Evaluator.spectralEfficiency(problem, Algorithms.load().named("dbf")))
                    .isCloseTo(optimum, within(1e-8));
            assertThat(Evaluator.spectralEfficiency(
                            problem, architecture, DigitalStage.LEAST_SQUARES.complete(problem, design)))
                    .isCloseTo(json.get("se_least_squares").get(i).asDouble(), within(1e-8));
            double filled = json.get("se_water_filling").get(i).asDouble();
            assertThat(Evaluator.spectralEfficiency(
                            problem, architecture, DigitalStage.WATER_FILLING.complete(problem, design)))
                    .isCloseTo(filled, within(1e-8));
            ComplexMatrix analog = design.analog().orElseThrow();
            assertThat(Evaluator.waterFilled(problem, analog, problem.channel().times(analog)))
                    .isCloseTo(filled, within(1e-8));
        }
    }
}
