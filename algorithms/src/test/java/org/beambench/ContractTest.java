package org.beambench;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Function;
import java.util.stream.Stream;
import org.beambench.contract.AlgorithmContract;
import org.beambench.design.BuiltIn;
import org.beambench.design.Factorising;
import org.beambench.design.baseline.ElementwiseAscent;
import org.beambench.design.baseline.Omp;
import org.beambench.design.mannet.ManNet;
import org.beambench.design.mannet.Start;
import org.beambench.design.mannet.SubManNet;
import org.beambench.design.mannet.Unfolding;
import org.beambench.design.variant.RateAscent;
import org.beambench.linalg.ComplexMatrix;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ContractTest {
    @TestFactory
    Stream<DynamicTest> everyAlgorithm_keepsTheContract() {
        return Algorithms.load().all().stream()
                .map(algorithm -> DynamicTest.dynamicTest(algorithm.name(), () -> AlgorithmContract.verify(algorithm)));
    }

    @Test
    void options_keepTheContract() {
        for (Omp.Dictionary dictionary : Omp.Dictionary.values()) {
            AlgorithmContract.verify(new Omp(), new Omp.Options(dictionary));
        }
        AlgorithmContract.verify(
                new ElementwiseAscent(),
                new ElementwiseAscent.Options(1e-3, 10_000, ElementwiseAscent.Covariance.BAND_MEAN));
        AlgorithmContract.verify(new ManNet(), new Unfolding.Options(1, Start.OMP));
        AlgorithmContract.verify(new SubManNet(), new Unfolding.Options(3, Start.OMP));
    }

    @Test
    void contract_catchesInfeasibleAndUnrepeatableDesigns() {
        assertThatThrownBy(() -> AlgorithmContract.verify(designing(problem -> {
                    ComplexMatrix analog = problem.random()
                            .phases(
                                    problem.dimensions().txAntennas(),
                                    problem.dimensions().rfChains());
                    analog.scale(0.5);
                    return analog;
                })))
                .hasMessageContaining("modulus 0.5");
        RandomStream shared = RandomStream.of(0, "shared", 0);
        assertThatThrownBy(() -> AlgorithmContract.verify(designing(problem -> shared.phases(
                        problem.dimensions().txAntennas(), problem.dimensions().rfChains()))))
                .hasMessageContaining("the same problem gave");
    }

    @Test
    void contract_catchesADependenceThatIsDenied() {
        assertThatThrownBy(() -> AlgorithmContract.verify(
                        new Factorising<>(
                                "bad",
                                "",
                                Architecture.FULLY_CONNECTED,
                                DigitalStage.WATER_FILLING,
                                new RateAscent().defaults()) {
                            @Override
                            public Design design(Problem problem, RateAscent.Options options) {
                                return new RateAscent().design(problem, options);
                            }
                        }))
                .hasMessageContaining("changes with the input SNR");
    }

    private static Algorithm<Algorithm.NoOptions> designing(Function<Problem, ComplexMatrix> analog) {
        return new BuiltIn<>(
                "bad", "", Architecture.FULLY_CONNECTED, DigitalStage.WATER_FILLING, new Algorithm.NoOptions()) {
            @Override
            public Design design(Problem problem, NoOptions options) {
                return Design.of(analog.apply(problem));
            }
        };
    }
}
