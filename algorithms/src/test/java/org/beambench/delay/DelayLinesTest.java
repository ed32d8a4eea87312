package org.beambench.delay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.beambench.Algorithm;
import org.beambench.Architecture;
import org.beambench.Components;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Evaluator;
import org.beambench.Precoders;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.channel.Band;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.channel.PlanarArray;
import org.beambench.channel.Propagation;
import org.beambench.channel.Ray;
import org.beambench.design.baseline.DelayPhase;
import org.beambench.design.variant.DelayAscent;
import org.beambench.design.variant.RateAscent;
import org.beambench.hardware.DelayLines;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.beambench.measure.PowerModel;
import org.beambench.model.NearField;
import org.beambench.model.Sparse;
import org.beambench.objective.Link;
import org.beambench.trial.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DelayLinesTest {
    private static final Band BAND = new Band(300e9, 30e9, 128);

    static Bench<DelayLines.Options, ?> bench(DelayLines.Options hardware, String stage) {
        return new Bench<>(new DelayLines(), hardware, new Link(), new Algorithm.NoOptions(), stage);
    }

    private static double score(DelayLines.Options hardware, Problem problem, Design design) {
        Bench<?, ?> bench = bench(hardware, Bench.AS_RETURNED);
        return bench.score(problem, bench.complete(problem, design, end -> design));
    }

    private static Problem drawn(int index, int antennas, int chains) {
        Geometry geometry =
                new Geometry(new PlanarArray(antennas / 2, 2), new PlanarArray(2, 1), new Band(300e9, 60e9, 9));
        return new Problem(
                new Sparse().draw(geometry, new Sparse.Options(4), RandomStream.of(3, "h", index)), chains, 2, 10);
    }

    @ParameterizedTest
    @CsvSource({"1,0.2549", "4,0.7090", "8,0.9164", "16,0.9784", "32,0.9946"})
    void oneBeam_hasTheIndependentModelsMeanGain(int lines, double expected) {
        DelayLines.Options hardware = new DelayLines.Options(null, lines, 340e-12, null);
        Ray.Direction direction = new Ray.Direction(Math.asin(0.5), Math.PI / 2);
        Channel channel = new Propagation(
                        new PlanarArray(256, 1),
                        new PlanarArray(1, 1),
                        BAND,
                        List.of(new Ray(1, 0, 0, direction, direction)))
                .channel();
        Problem problem = bench(hardware, "own").pose(new Problem(channel, 1, 1, 0));
        Design design = new DelayLines()
                .realise(new DelayPhase().design(problem, new DelayPhase().defaults()), problem, hardware);
        double[] powers = design.response().orElseThrow().effective(channel).squaredNorms();
        assertThat(Arrays.stream(powers).map(Math::sqrt).average().orElseThrow() / 256)
                .isCloseTo(expected, within(1e-4));
    }

    /**
     * The channels and SNR of Dai et al., with water-filling. The shares are from a NumPy model on 2,000 channels, and
     * the bound is four standard errors of our share. With an elevation, each share would be above its bound.
     */
    @ParameterizedTest
    @CsvSource({"1,0.5718", "4,0.8257", "8,0.9493", "16,0.9882"})
    void withoutElevation_delayPhaseHasTheIndependentModelsShare(int lines, double expected) {
        DelayLines.Options hardware = new DelayLines.Options(null, lines, 430e-12, null);
        Geometry geometry = new Geometry(new PlanarArray(256, 1), new PlanarArray(4, 1), BAND);
        int count = 100;
        double optimum = 0;
        double sum = 0;
        double squares = 0;
        for (int index = 0; index < count; index++) {
            Channel channel = new Sparse().draw(geometry, new Sparse.Options(4, false), RandomStream.of(3, "h", index));
            Problem problem = bench(hardware, Bench.AS_RETURNED).pose(new Problem(channel, 4, 4, 19));
            double best = Evaluator.optimum(problem);
            double excess = score(hardware, problem, new DelayPhase().design(problem, new DelayPhase().defaults()))
                    - expected * best;
            optimum += best;
            sum += excess;
            squares += excess * excess;
        }
        assertThat(sum / optimum).isCloseTo(0, within(4 * Math.sqrt(squares - sum * sum / count) / optimum));
    }

    @ParameterizedTest
    @CsvSource({"1,0.9932", "0.367,0.9500", "0.1,0.4772"})
    void aPlaneWavesBeam_losesTheIndependentModelsGainInTheNearField(double share, double expected) {
        double wavelength = 299_792_458 / 300e9;
        double distance = share * 2 * Math.pow(128 * wavelength, 2) / wavelength;
        Ray.Direction broadside = new Ray.Direction(0, Math.PI / 2);
        Propagation paths = new Propagation(
                new PlanarArray(256, 1),
                new PlanarArray(1, 1),
                new Band(300e9, 30e9, 1),
                List.of(new Ray(1, 0, 0, broadside, broadside)),
                true,
                List.of(distance));
        assertThat(Math.sqrt(paths.channel().times(paths.departures(0)).squaredNorms()[0]) / 256)
                .isCloseTo(expected, within(1e-4));
    }

    @Test
    void aFarSphericalWave_isThePlaneWave() {
        Geometry geometry = new Geometry(new PlanarArray(8, 4), new PlanarArray(1, 1), BAND);
        Channel near =
                new NearField().draw(geometry, new NearField.Options(1, List.of(1e6)), RandomStream.of(1, "h", 0));
        Channel far = new Sparse().draw(geometry, new Sparse.Options(1), RandomStream.of(1, "h", 0));
        assertThat(near.matrices().timesAdjoint(far.matrices()).squaredNorms()[7])
                .isCloseTo(Math.pow(32 * far.meanPower(), 2), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"2,4", "3,5"})
    void theNetworksScore_isTheEvaluators_andItsGradientMatchesDifferences(int chains, int lines) {
        DelayLines.Options hardware = new DelayLines.Options(null, lines, 60e-12, null);
        Problem problem = drawn(0, 14, chains);
        double[][] delays = new double[lines][chains];
        Arrays.stream(delays)
                .forEach(row -> Arrays.setAll(row, chain -> problem.random().uniform(1e-12, 59e-12)));
        Beams beams = new Beams(problem.random().phases(14, chains), delays);
        DelayNetwork network = new DelayNetwork(problem, hardware);
        DelayNetwork.Gradient gradient = network.gradient(beams);
        double here = score(hardware, problem, beams.design());
        assertThat(gradient.phases().rate()).isCloseTo(here, within(1e-10));

        ComplexMatrix change = problem.random().phases(14, chains);
        ComplexMatrix moved = beams.phases().copy();
        moved.add(1e-7, change);
        assertThat((network.score(new Beams(moved, delays)) - here) / 1e-7)
                .isCloseTo(gradient.phases().gradient().dot(change), withinPercentage(0.01));
        for (int chain = 0; chain < chains; chain++) {
            delays[1][chain] += 1e-18;
            assertThat((network.score(beams) - here) / 1e-18)
                    .isCloseTo(gradient.byDelay()[1][chain], withinPercentage(0.01));
            delays[1][chain] -= 1e-18;
        }
    }

    @Test
    void delaysAreRoundedToTheStep_andRefusedOutsideTheRange_asIsTooMuchPower() {
        DelayLines.Options hardware = new DelayLines.Options(null, 2, 29e-12, 10e-12);
        Problem problem = drawn(1, 8, 2);
        ComplexMatrix phases = problem.random().phases(8, 2);
        Function<Double, Design> with =
                delay -> new Beams(phases, new double[][] {{0, 14e-12}, {delay, 16e-12}}).design();
        assertThat(new DelayLines()
                        .realise(with.apply(29e-12), problem, hardware)
                        .controls()
                        .get(DelayLines.DELAYS))
                .isDeepEqualTo(new double[][] {{0, 10e-12}, {20e-12, 20e-12}});
        for (double outside : List.of(-1e-12, 30e-12, Double.NaN)) {
            assertThatThrownBy(() -> score(hardware, problem, with.apply(outside)))
                    .hasMessageContaining("line 1 and chain 0");
        }
        assertThatThrownBy(() -> new DelayLines().check(with.apply(0.0), problem.dimensions(), hardware))
                .hasMessageContaining("not a multiple");
        Design loud =
                Design.of(new Precoders.Hybrid(phases, MatrixStack.repeat(9, ComplexMatrix.scaledIdentity(2, 1))));
        assertThatThrownBy(() -> score(hardware, problem, loud.withControl(DelayLines.DELAYS, new double[2][2])))
                .hasMessageContaining("the power on subcarrier 0");
    }

    @Test
    void delayAscent_needsNoPaths_andNeverEndsBelowPhasesAlone() {
        DelayAscent ascent = new DelayAscent();
        for (int index = 0; index < 24; index++) {
            DelayLines.Options hardware = new DelayLines.Options(
                    index % 3 == 0 ? 2 : null, 1 + index % 7, 10e-12 * (index % 5), index % 2 == 0 ? 7e-12 : null);
            Problem problem = bench(hardware, "own").pose(drawn(index, 32, 2 + index % 2));
            Channel blind = new Channel(
                            problem.channel().matrices(), problem.channel().txArray(), null)
                    .at(problem.channel().geometry().orElseThrow());
            Supplier<Problem> fresh = () -> bench(hardware, "own")
                    .pose(new Problem(blind, problem.dimensions().rfChains(), 2, 10));
            double se = score(hardware, problem, ascent.design(problem, ascent.defaults()));
            assertThat(score(hardware, problem, ascent.design(fresh.get(), ascent.defaults())))
                    .isEqualTo(se);
            assertThat(se)
                    .isGreaterThanOrEqualTo(
                            score(hardware, problem, new RateAscent().design(fresh.get(), new RateAscent().defaults()))
                                    - 1e-9);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "FULLY_DIGITAL,25.93",
        "FULLY_CONNECTED,5.85",
        "FIXED_SUB_CONNECTED,3.29",
        "DYNAMIC_SUB_CONNECTED,4.57",
        ",7.45"
    })
    void eachArchitecture_drawsThePowerOfItsParts(Architecture architecture, double watts) {
        Dimensions size = new Dimensions(128, 2, 1, 2, 2);
        assertThat(PowerModel.USUAL.watts(
                        architecture == null
                                ? new DelayLines().components(size, DelayLines.Options.USUAL)
                                : Components.of(architecture, size)))
                .isCloseTo(watts, within(1e-12));
    }
}
