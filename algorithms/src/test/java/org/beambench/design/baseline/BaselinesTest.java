package org.beambench.design.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.beambench.AnalogObjective;
import org.beambench.Architecture;
import org.beambench.Connections;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Evaluator;
import org.beambench.Problem;
import org.beambench.Reference;
import org.beambench.TrainingSet;
import org.beambench.channel.Band;
import org.beambench.channel.Channel;
import org.beambench.channel.PlanarArray;
import org.beambench.channel.Propagation;
import org.beambench.channel.Ray;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Eigen;
import org.beambench.linalg.MatrixStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BaselinesTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void baselines_matchTheAuthorsCode(int index) {
        Reference reference = Reference.load("baselines");
        JsonNode expected = reference.json().get("cases").get(index);
        Problem problem = reference.problem(
                expected.get("paths"), reference.json().get("snr_db").asDouble());
        assertThat(Evaluator.spectralEfficiency(problem, new FullyDigital()))
                .isCloseTo(expected.get("se_fully_digital").asDouble(), within(1e-8));
        assertThat(Evaluator.spectralEfficiency(problem, new Omp()))
                .isCloseTo(expected.get("se_omp").asDouble(), within(1e-6));
        assertThat(Evaluator.spectralEfficiency(problem, new ElementwiseAscent()))
                .isCloseTo(expected.get("se_ao").asDouble(), within(1e-3));
        if (index >= 2) {
            // The reference has MO-AltMin for its first two channels only.
            return;
        }
        Design design = MoAltMin.from(Reference.matrix(expected.get("mo_altmin_start"), 0), problem, Convergence.PAPER);
        assertThat(Evaluator.spectralEfficiency(
                        problem, Architecture.FULLY_CONNECTED, DigitalStage.LEAST_SQUARES.complete(problem, design)))
                .isCloseTo(expected.get("se_mo_altmin").asDouble(), within(1e-2));
    }

    @Test
    void conjugateGradient_reachesTheClosedFormOfOneChain() {
        Problem problem = Reference.randomProblem(1, 16, 2, 4, 1, 1);
        ComplexMatrix analog = problem.random().phases(16, 1);
        AnalogObjective objective = problem.target().objective(problem.target().leastSquares(analog));
        CircleConjugateGradient solver = new CircleConjugateGradient(analog);
        double last = solver.restart(objective);
        while (solver.step(1e-14)) {
            assertThat(solver.value()).isLessThanOrEqualTo(last);
            last = solver.value();
        }
        ComplexMatrix best = objective.correlation().copy();
        best.projectToUnitModulus();
        assertThat(last).isCloseTo(objective.value(best), within(1e-9));
    }

    @Test
    void sdrAltMin_endsAtItsOwnFixedPoint() {
        Problem problem = Reference.randomProblem(2, 16, 2, 8, 2, 2);
        ComplexMatrix analog = new SdrAltMin()
                .design(problem, new Convergence(1e-13, 10_000))
                .analog()
                .orElseThrow();
        ComplexMatrix correlation = new ComplexMatrix(16, 2);
        for (int k = 0; k < 8; k++) {
            ComplexMatrix target = problem.target().adjoints().adjointOf(k);
            ComplexMatrix digital = analog.adjointTimes(target);
            correlation.add(1 / Math.sqrt(digital.squaredNorm()), target.times(digital.adjoint()));
        }
        correlation.projectToUnitModulus();
        assertThat(Reference.vector(analog))
                .containsExactly(
                        Reference.vector(Connections.fixed(problem.dimensions()).mask(correlation)), within(1e-4));
    }

    @Test
    void codebook_holdsTheBeamOfAPathOnItsGrid() {
        Ray.Direction onGrid = new Ray.Direction(Math.PI / 6, Math.PI / 2);
        Channel channel = new Propagation(
                        new PlanarArray(8, 2),
                        new PlanarArray(1, 1),
                        new Band(1e9, 1e6, 1),
                        List.of(new Ray(1, 0, 0, onGrid, onGrid)))
                .channel();
        Problem unknownPaths = new Problem(Channel.of(List.of(channel.subcarrier(0)), channel.txArray()), 1, 1, 0);
        assertThat(Evaluator.spectralEfficiency(unknownPaths, new Omp()))
                .isCloseTo(Math.log(17) / Math.log(2), within(1e-9));
    }

    @Test
    void pga_gainsOnHeldOutChannelsFromItsStepsAndFromTraining() {
        TrainingSet set = TrainingSet.of(100, i -> Reference.randomProblem(i, 16, 2, 4, 2, 2), 1);
        double[][] learned = new StepTrainer()
                .train(set, new StepTrainer.Settings(5, 12, 0.1, 20), (loss, done) -> {})
                .get(StepTrainer.LOG_STEPS);
        ToDoubleFunction<double[][]> meanSe = steps -> IntStream.range(100, 300)
                .mapToObj(i -> new ProjectedAscent(Reference.randomProblem(i, 16, 2, 4, 2, 2)))
                .mapToDouble(ascent -> ascent.spectralEfficiency(ascent.run(steps)))
                .average()
                .orElseThrow();
        assertThat(meanSe.applyAsDouble(new double[][] {{-5, -5}}))
                .isGreaterThan(meanSe.applyAsDouble(new double[0][]));
        assertThat(meanSe.applyAsDouble(learned)).isGreaterThan(meanSe.applyAsDouble(new double[5][2]));
    }

    @Test
    void polarFactor_hasOrthonormalColumns_andLeavesAPositiveRemainder() {
        Problem problem = Reference.randomProblem(3, 8, 2, 4, 3, 2);
        MatrixStack matrices =
                problem.target().project(problem.random().phases(8, 3)).adjoint();
        MatrixStack factor = PeAltMin.polarFactor(matrices);
        assertThat(Reference.vector(factor.adjointTimes(factor).get(1)))
                .containsExactly(Reference.vector(ComplexMatrix.scaledIdentity(2, 1)), within(1e-12));
        ComplexMatrix remainder = factor.adjointTimes(matrices).get(1);
        assertThat(Reference.vector(remainder)).containsExactly(Reference.vector(remainder.adjoint()), within(1e-12));
        assertThat(Eigen.of(remainder).value(0, 1)).isPositive();
    }
}
