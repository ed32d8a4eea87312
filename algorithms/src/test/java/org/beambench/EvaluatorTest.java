package org.beambench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.beambench.channel.Channel;
import org.beambench.channel.PlanarArray;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.junit.jupiter.api.Test;

class EvaluatorTest {
    private final Problem problem = Reference.randomProblem(0, 8, 2, 4, 2, 2);
    private final ComplexMatrix analog = problem.random().phases(8, 2);

    private double score(Architecture architecture, ComplexMatrix precoder) {
        return Evaluator.spectralEfficiency(
                problem, architecture, DigitalStage.WATER_FILLING.complete(problem, Design.of(precoder)));
    }

    @Test
    void waterFilling_dropsWeakStreamAtLowSnr() {
        ComplexMatrix diagonal = new ComplexMatrix(2, 2);
        diagonal.set(0, 0, 2, 0);
        diagonal.set(1, 1, 0, 1);
        Channel channel = Channel.of(List.of(diagonal), new PlanarArray(2, 1));
        assertThat(Evaluator.optimum(new Problem(channel, 2, 2, -10)))
                .isCloseTo(Math.log(1.4) / Math.log(2), within(1e-12));
        // At 10 dB the floors are 0.05 and 0.2, so the level is 1.125.
        assertThat(Evaluator.optimum(new Problem(channel, 2, 2, 10)))
                .isCloseTo(Math.log(22.5 * 5.625) / Math.log(2), within(1e-12));
    }

    @Test
    void equalColumns_giveTheSeOfOneChain() {
        analog.assignColumn(1, analog, 0);
        Problem single = new Problem(problem.channel(), 1, 1, 10);
        double expected = Evaluator.spectralEfficiency(
                single,
                Architecture.FULLY_CONNECTED,
                DigitalStage.WATER_FILLING.complete(single, Design.of(analog.selectColumns(0))));
        for (DigitalStage stage : List.of(DigitalStage.LEAST_SQUARES, DigitalStage.WATER_FILLING)) {
            assertThat(Evaluator.spectralEfficiency(
                            problem, Architecture.FULLY_CONNECTED, stage.complete(problem, Design.of(analog))))
                    .isCloseTo(expected, within(1e-9));
        }
    }

    @Test
    void wrongModulusAndNan_areNamed() {
        analog.set(5, 1, 0.5, 0);
        assertThatThrownBy(() -> score(Architecture.FULLY_CONNECTED, analog))
                .hasMessage("the analog entry for antenna 5 and chain 1 has modulus 0.5, not 1");
        analog.set(3, 0, Double.NaN, 0);
        assertThatThrownBy(() -> score(Architecture.FULLY_CONNECTED, analog))
                .hasMessageContaining("antenna 3 and chain 0 is NaN");
    }

    @Test
    void wrongConnections_areNamed() {
        assertThatThrownBy(() -> score(Architecture.DYNAMIC_SUB_CONNECTED, analog))
                .hasMessage("antenna 0 is connected to 2 chains, not 1");
        ComplexMatrix interleaved = new Connections(new int[] {0, 1, 0, 1, 0, 1, 0, 1}, 2).mask(analog);
        assertThat(score(Architecture.DYNAMIC_SUB_CONNECTED, interleaved)).isPositive();
        assertThatThrownBy(() -> score(Architecture.FIXED_SUB_CONNECTED, interleaved))
                .hasMessageContaining("antenna 1 and chain 1 lies outside");
        interleaved.set(1, 1, 0, 0);
        interleaved.set(1, 0, 1, 0);
        assertThatThrownBy(() -> score(Architecture.DYNAMIC_SUB_CONNECTED, interleaved))
                .hasMessage("chain 0 drives 5 antennas, not 4");
    }

    @Test
    void wrongPowerAndShape_areNamed() {
        MatrixStack digital = problem.target().scaledLeastSquares(analog);
        digital.scale(new double[] {1, 1, 2, 1});
        assertThatThrownBy(() -> Evaluator.spectralEfficiency(
                        problem, Architecture.FULLY_CONNECTED, new Precoders.Hybrid(analog, digital)))
                .hasMessage("the power on subcarrier 2 is 8.0, not Ns = 2");
        assertThatThrownBy(() -> score(Architecture.FULLY_CONNECTED, analog.adjoint()))
                .hasMessageContaining("[2, 8] in shape, not [8, 2]");
    }

    @Test
    void restrictedTarget_agreesWithTheWholeOne() {
        Connections connections = new Connections(new int[] {1, 1, 0, 1, 0, 0, 0, 1}, 2);
        ComplexMatrix masked = connections.mask(analog);
        Target restricted = problem.target().restrictedTo(connections);
        MatrixStack digital = problem.target().scaledLeastSquares(masked);
        assertThat(Reference.vector(restricted.scaledLeastSquares(masked).get(2)))
                .containsExactly(Reference.vector(digital.get(2)), within(1e-12));
        double distance = 0;
        for (int k = 0; k < 4; k++) {
            ComplexMatrix residual = problem.target().adjoints().adjointOf(k);
            residual.add(-1, masked.times(digital.get(k)));
            distance += residual.squaredNorm();
        }
        assertThat(restricted.objective(digital).value(masked)).isCloseTo(distance, within(1e-12));
    }
}
