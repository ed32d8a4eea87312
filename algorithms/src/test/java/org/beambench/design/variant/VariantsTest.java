package org.beambench.design.variant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.beambench.Algorithm;
import org.beambench.Connections;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Evaluator;
import org.beambench.Problem;
import org.beambench.RateGradient;
import org.beambench.Reference;
import org.beambench.design.baseline.MoAltMin;
import org.beambench.design.baseline.SdrAltMin;
import org.beambench.linalg.ComplexMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariantsTest {
    @ParameterizedTest
    @CsvSource({"2,2,2,10", "2,4,2,10", "4,3,2,10", "3,3,1,0", "2,2,2,-20"})
    void rateGradient_isTheWaterFilledSesOwn(int rx, int chains, int streams, double snrDb) {
        Problem problem = new Problem(
                Reference.randomProblem(1, 12, rx, 5, chains, streams).channel(), chains, streams, snrDb);
        ComplexMatrix analog = problem.random().phases(12, chains);
        ToDoubleFunction<ComplexMatrix> rate = precoder ->
                Evaluator.waterFilled(problem, precoder, problem.channel().times(precoder));
        RateGradient at = RateGradient.at(problem, analog);
        assertThat(at.rate()).isCloseTo(rate.applyAsDouble(analog), within(1e-12));
        for (int trial = 0; trial < 5; trial++) {
            ComplexMatrix direction = problem.random().phases(12, chains);
            ComplexMatrix up = analog.copy();
            ComplexMatrix down = analog.copy();
            up.add(1e-6, direction);
            down.add(-1e-6, direction);
            assertThat(at.gradient().dot(direction))
                    .isCloseTo((rate.applyAsDouble(up) - rate.applyAsDouble(down)) / 2e-6, within(1e-7));
        }
    }

    @Property(tries = 150, seed = "1")
    void assignment_isAsGoodAsExhaustiveSearch(
            @ForAll @IntRange(min = 1, max = 4) int chains, @ForAll long seed, @ForAll boolean ties) {
        Random random = new Random(seed);
        ComplexMatrix worth = new ComplexMatrix(chains == 2 ? 8 : 2 * chains, chains);
        for (int i = 0; i < worth.rows() * chains; i++) {
            worth.set(
                    i / chains,
                    i % chains,
                    (1 + i % chains) * (ties ? 0.1 * random.nextInt(3) : random.nextDouble()),
                    0);
        }
        Connections found = ChainAssignment.best(worth);
        int[] room = new int[chains];
        Arrays.fill(room, worth.rows() / chains);
        assertThat(IntStream.range(0, worth.rows())
                        .mapToDouble(antenna -> worth.re(antenna, found.chainOf(antenna)))
                        .sum())
                .isCloseTo(exhaustive(worth, 0, room), within(1e-12));
    }

    private static double exhaustive(ComplexMatrix worth, int antenna, int[] room) {
        double best = 0;
        for (int chain = 0; antenna < worth.rows() && chain < room.length; chain++) {
            if (room[chain]-- > 0) {
                best = Math.max(best, worth.re(antenna, chain) + exhaustive(worth, antenna + 1, room));
            }
            room[chain]++;
        }
        return best;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void theirTraces_neverFall_andEndAboveTheirBaselinesUnderTheSameDigitalStage(int chains) {
        for (List<Algorithm<?>> pair : List.<List<Algorithm<?>>>of(
                List.of(new RateAscent(), new MoAltMin()), List.of(new JointSubConnected(), new SdrAltMin()))) {
            Algorithm<?> variant = pair.get(0);
            double lead = 0;
            for (int index = 0; index < 40; index++) {
                Problem problem = Reference.randomProblem(index, 32, 2, 16, chains, 2);
                lead -= waterFilled(problem, pair.get(1));
                List<Double> trace = new ArrayList<>();
                problem.withTracer((iteration, iterate) -> trace.add(Evaluator.spectralEfficiency(
                        problem, variant.architecture(), DigitalStage.WATER_FILLING.complete(problem, iterate))));
                lead += waterFilled(problem, variant);
                assertThat(trace).hasSizeGreaterThan(1).isSorted();
            }
            assertThat(lead).isPositive();
        }
    }

    private static <O extends Record> double waterFilled(Problem problem, Algorithm<O> algorithm) {
        Design design = algorithm.design(problem, algorithm.defaults());
        return Evaluator.spectralEfficiency(
                problem, algorithm.architecture(), DigitalStage.WATER_FILLING.complete(problem, design));
    }
}
