package org.beambench.users;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Algorithm;
import org.beambench.Algorithms;
import org.beambench.ChannelModel;
import org.beambench.Hardware;
import org.beambench.Precoders;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.RateGradient;
import org.beambench.Target;
import org.beambench.Transceiver;
import org.beambench.channel.Band;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.channel.PlanarArray;
import org.beambench.contract.AlgorithmContract;
import org.beambench.design.users.UserBeams;
import org.beambench.design.variant.DelayAscent;
import org.beambench.hardware.DelayLines;
import org.beambench.hardware.PhaseShifters;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.WideStack;
import org.beambench.model.Rayleigh;
import org.beambench.model.Sparse;
import org.beambench.trial.Bench;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SumRateTest {
    private static Problem drawn(
            ChannelModel<?> model, int index, int antennas, int subcarriers, int users, double snrDb) {
        RandomStream random = RandomStream.of(5, "users", index);
        Geometry geometry = new Geometry(
                new PlanarArray(antennas / 4, 4), new PlanarArray(users, 1), new Band(300e9, 30e9, subcarriers));
        return new Problem(
                new SumRate().draw(geometry, link -> draw(model, link, random)).at(geometry), users, users, snrDb);
    }

    private static <O extends Record> Channel draw(ChannelModel<O> model, Geometry link, RandomStream random) {
        return model.draw(link, model.defaults(), random);
    }

    private static <O extends Record, H extends Record> double score(
            Algorithm<O> algorithm, Hardware<H> hardware, H options, String stage, Problem problem) {
        Bench<H, ?> bench = new Bench<>(hardware, options, new SumRate(), new SumRate().defaults(), stage);
        return bench.score(
                problem,
                bench.complete(problem, algorithm.design(bench.pose(problem), algorithm.defaults()), end -> null));
    }

    private static double score(String algorithm, String stage, Integer bits, Problem problem) {
        return score(
                Algorithms.load().named(algorithm),
                algorithm.equals("dbf") ? new PhaseShifters.FullyDigital() : new PhaseShifters.FullyConnected(),
                new PhaseShifters.Options(bits),
                stage,
                problem);
    }

    /** The bound is four standard errors of our mean and of the independent model's together. */
    @ParameterizedTest
    @CsvSource({
        "dbf,zero-forcing,,128,1,0,400,20.023,0",
        "phased-zf,zero-forcing,,128,1,0,400,18.65,0.02",
        "phased-zf,zero-forcing,2,128,1,0,400,17.46,0.02",
        "phased-zf,zero-forcing,1,128,1,0,400,13.59,0.02",
        "dbf,wmmse,,4,1,10,3000,9.88,0.02",
        "dbf,zero-forcing,,128,32,10,100,32.28,0.2",
        "phased-zf,zero-forcing,,128,32,10,100,23.60,0.2",
        "user-beams,zero-forcing,,128,32,10,100,27.05,0.2",
        "rate-ascent,zero-forcing,,128,32,10,100,27.69,0.2"
    })
    void meansAgreeWithTheIndependentModel(
            String algorithm,
            String stage,
            Integer bits,
            int antennas,
            int subcarriers,
            double snrDb,
            int count,
            double expected,
            double error) {
        double[] rates = IntStream.range(0, count)
                .mapToDouble(index -> score(
                        algorithm,
                        stage,
                        bits,
                        drawn(
                                subcarriers == 1 ? new Rayleigh() : new Sparse(),
                                index,
                                antennas,
                                subcarriers,
                                4,
                                snrDb)))
                .toArray();
        double mean = Arrays.stream(rates).average().orElseThrow();
        double variance =
                Arrays.stream(rates).map(rate -> (rate - mean) * (rate - mean)).sum() / count / count;
        assertThat(mean).isCloseTo(expected, within(4 * Math.sqrt(variance + error * error)));
    }

    @Test
    void regularised_isTheTextbookPrecoder() {
        Problem problem = drawn(new Rayleigh(), 0, 8, 1, 3, 7);
        ZMatrixRMaj h = problem.channel().subcarrier(0).toEjml();
        ZMatrixRMaj gram = new ZMatrixRMaj(3, 3);
        CommonOps_ZDRM.multTransB(h, h, gram);
        IntStream.range(0, 3).forEach(u -> gram.setReal(u, u, gram.getReal(u, u) + 3 / problem.snr()));
        CommonOps_ZDRM.invert(gram);
        ComplexMatrix expected = ComplexMatrix.fromEjml(h).adjointTimes(ComplexMatrix.fromEjml(gram));
        expected.scale(Math.sqrt(3 / expected.squaredNorm()));
        expected.add(
                -1,
                new SumRate()
                        .goal("regularised")
                        .orElseThrow()
                        .fullyDigital(problem)
                        .at(0));
        assertThat(expected.squaredNorm()).isLessThan(1e-24);
    }

    /** Three users on four antennas, each stronger than the last. The first is scaled by a factor. */
    private static Problem unequalUsers(double first, SumRate.UserTarget target) {
        ComplexMatrix h = new ComplexMatrix(3, 4);
        for (int u = 0; u < 3; u++) {
            for (int n = 0; n < 4; n++) {
                double size = (u == 0 ? first : 1) * (1 + u * u) / (1 + 0.2 * n);
                double phase = 0.7 * (u + 1) * n * n + 0.3 * u;
                h.set(u, n, size * Math.cos(phase), size * Math.sin(phase));
            }
        }
        return new Problem(Channel.of(List.of(h), new PlanarArray(4, 1)), 3, 3, 10)
                .withGoal(new SumRate()
                        .goal("zero-forcing", new SumRate.Options(3, target))
                        .orElseThrow());
    }

    private static double[] columnNorms(Problem problem) {
        ComplexMatrix target = problem.target().adjoints().adjointOf(0);
        return IntStream.range(0, target.columns())
                .mapToDouble(user -> Math.sqrt(target.selectColumns(user).squaredNorm()))
                .toArray();
    }

    /** The values are NumPy's, from H^H (H H^H + U / SNR)^-1. */
    @Test
    void theTarget_givesEachUserAUnitColumn_unlessTheOptionIsAbsentAsInOldRuns() {
        Problem fair = unequalUsers(1, new SumRate().defaults().userTarget());
        assertThat(columnNorms(fair)).containsExactly(new double[] {1, 1, 1}, within(1e-12));
        ComplexMatrix target = fair.target().adjoints().adjointOf(0);
        assertThat(new double[] {target.re(1, 0), target.im(1, 1), target.re(1, 2)})
                .containsExactly(new double[] {0.8111826, 0.171987, -0.72636729}, within(1e-6));
        assertThat(columnNorms(unequalUsers(1, null)))
                .containsExactly(new double[] {1.5073356, 0.77352937, 0.35998846}, within(1e-7));
    }

    @Test
    void aUserWithoutAChannel_hasAZeroColumn_andNoShareOfTheEnergy() {
        Problem problem = unequalUsers(0, SumRate.UserTarget.UNIT_COLUMNS);
        assertThat(columnNorms(problem)).containsExactly(new double[] {0, 1, 1}, within(1e-12));
        assertThat(problem.target().energies()).containsExactly(2);
    }

    @Test
    void aWaterFilledTarget_isSaidToHaveNoEffect() {
        List<String> caveats = new ArrayList<>();
        Problem problem = unequalUsers(1, SumRate.UserTarget.UNIT_COLUMNS).withCaveats(caveats::add);
        problem.target();
        assertThat(caveats).isEmpty();
        problem.withTarget(Target.Scaling.WATER_FILLED).target();
        assertThat(caveats).singleElement().asString().contains("no effect");
    }

    /** With the precoder as it is sent for a target, MO-AltMin reaches only about three quarters of it. */
    @Test
    void withFourUsers_aFactorisation_comesNearABeamForEachUser() {
        ToDoubleFunction<String> total = algorithm -> IntStream.range(0, 20)
                .mapToDouble(
                        index -> score(algorithm, "zero-forcing", null, drawn(new Sparse(), index, 128, 32, 4, 10)))
                .sum();
        assertThat(total.applyAsDouble("mo-altmin") / total.applyAsDouble("user-beams"))
                .isGreaterThan(0.9);
    }

    @Test
    void wmmse_isNeverBelowItsStarts_andNoSmallChangeImprovesIt() {
        for (int index = 0; index < 60; index++) {
            Problem problem = drawn(new Rayleigh(), index, 4, 1, 2 + index % 3, -10 + index);
            double rate = score("dbf", "wmmse", null, problem);
            Precoders found = problem.goal().fullyDigital(problem);
            for (int trial = 0; trial < 20; trial++) {
                ComplexMatrix near = found.at(0);
                near.add(1e-4, problem.random().phases(near.rows(), near.columns()));
                Precoders other = Precoders.FullyDigital.atPowerLimit(WideStack.ofAdjoints(1, k -> near));
                assertThat(new SumRate().score(problem, new Transceiver(other, null), new SumRate().defaults()))
                        .isLessThan(rate + 1e-6);
            }
            assertThat(rate)
                    .isGreaterThanOrEqualTo(Math.max(
                                    score("dbf", "zero-forcing", null, problem),
                                    score("dbf", "regularised", null, problem))
                            - 1e-9);
        }
    }

    @Test
    void theGoalsGradient_matchesDifferencesOfTheScore() {
        Problem problem = drawn(new Sparse(), 1, 16, 5, 3, 5)
                .withGoal(new SumRate().goal("zero-forcing").orElseThrow());
        ComplexMatrix analog = UserBeams.of(problem);
        RateGradient at = problem.goal().gradient(problem, analog);
        assertThat(at.rate()).isCloseTo(score("user-beams", "zero-forcing", null, problem), within(1e-10));
        ComplexMatrix change = problem.random().phases(16, 3);
        analog.add(1e-7, change);
        assertThat((problem.goal().score(problem, analog) - at.rate()) / 1e-7)
                .isCloseTo(at.gradient().dot(change), within(1e-4));
    }

    /** The second user is the first times a factor, and the third is scaled by another. */
    @ParameterizedTest
    @CsvSource({"0,1", "1,1", "1,0", "-1,0.001", "-1,1000"})
    void absentEqualAndUnequalUsers_getFeasiblePrecoders_andTheOthersARate(double twin, double third) {
        for (double snrDb : List.of(-20.0, 10.0, 80.0)) {
            Channel usual = drawn(new Sparse(), 2, 16, 3, 3, snrDb).channel();
            Channel odd = new Channel(
                            WideStack.ofAdjoints(3, k -> {
                                ComplexMatrix adjoint =
                                        usual.matrices().adjointOf(k).selectColumns(0, twin < 0 ? 1 : 0, 2);
                                adjoint.scaleColumn(1, twin);
                                adjoint.scaleColumn(2, third);
                                return adjoint;
                            }),
                            usual.txArray(),
                            null)
                    .at(usual.geometry().orElseThrow());
            for (UserStage stage : UserStage.values()) {
                for (String algorithm : List.of("dbf", "phased-zf", "user-beams", "rate-ascent", "mo-altmin", "omp")) {
                    assertThat(score(algorithm, stage.word(), null, new Problem(odd, 3, 3, snrDb)))
                            .as(algorithm + " " + stage)
                            .isFinite()
                            .isPositive();
                }
                assertThat(score(
                                new DelayAscent(),
                                new DelayLines(),
                                DelayLines.Options.USUAL,
                                stage.word(),
                                new Problem(odd, 3, 3, snrDb)))
                        .isFinite()
                        .isPositive();
            }
        }
    }

    @TestFactory
    Stream<DynamicTest> everyAlgorithmThatServesIt_keepsTheContract() {
        return Algorithms.load().all().stream()
                .filter(algorithm -> algorithm.declineObjective(new SumRate()).isEmpty())
                .map(algorithm -> DynamicTest.dynamicTest(algorithm.name(), () -> verify(algorithm)));
    }

    private static <O extends Record> void verify(Algorithm<O> algorithm) {
        AlgorithmContract.verify(algorithm, algorithm.defaults(), new SumRate());
    }
}
