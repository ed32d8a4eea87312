package org.beambench.design.mannet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.beambench.AnalogObjective;
import org.beambench.Dimensions;
import org.beambench.Evaluator;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.Reference;
import org.beambench.Target;
import org.beambench.TrainingSet;
import org.beambench.Weights;
import org.beambench.channel.Channel;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.beambench.training.Descent;
import org.beambench.training.Optimisers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
    private static double[][] parts(JsonNode vector, int antennas) {
        double[] flat = Reference.doubles(vector);
        return IntStream.range(0, flat.length / antennas)
                .mapToObj(p -> Arrays.copyOfRange(flat, p * antennas, (p + 1) * antennas))
                .toArray(double[][]::new);
    }

    private static void assertMatches(List<double[][]> arrays, JsonNode w1, JsonNode w2) {
        for (int i = 0; i < arrays.size(); i++) {
            assertThat(Arrays.stream(arrays.get(i))
                            .flatMapToDouble(Arrays::stream)
                            .toArray())
                    .containsExactly(Reference.doubles((i % 2 == 0 ? w1 : w2).get(i / 2)), within(1e-8));
        }
    }

    private static NetworkTrainer.Settings settings(
            Activation activation, boolean batchNorm, double deviation, int epochs) {
        return new NetworkTrainer.Settings(
                3, activation, 0.5, batchNorm, 0, 0, deviation, Start.RANDOM, epochs, 10, 3, "adam", 0.02);
    }

    @ParameterizedTest
    @ValueSource(strings = {"two-chains", "three-chains", "sub-connected"})
    void layersLossGradientsAndAdam_matchPyTorch(String name) {
        Reference reference = Reference.load(name);
        JsonNode expected = reference.json().get("network");
        Problem problem = reference.problem(10);
        int antennas = problem.dimensions().txAntennas();
        List<Layer> layers = IntStream.range(0, expected.get("layers").asInt())
                .mapToObj(l -> new Layer(
                        parts(expected.get("w1").get(l), antennas),
                        parts(expected.get("w2").get(l), antennas),
                        null))
                .toList();
        Network network = new Network(layers, Activation.PSI, expected.get("t").asDouble());
        ComplexMatrix analog = Reference.matrix(reference.json().get("analog"), 0);
        assertThat(Reference.vector(problem.target()
                        .objective(problem.target().scaledLeastSquares(analog))
                        .correlation()))
                .containsExactly(Reference.doubles(expected.get("z_bar")), within(1e-8));

        Wiring wiring = reference.json().has("mapping")
                ? Wiring.of(AntennaMapping.ofStrongestSubcarrier(problem))
                : Wiring.FULL;
        Target target = wiring.prepare(problem.target(), 1);
        AnalogObjective objective = target.alternate(analog);
        List<Backpropagation.Input> batch = List.of(new Backpropagation.Input(objective, wiring));
        LayerwisePass pass = new LayerwisePass(network, problem.dimensions(), 1);
        assertThat(pass.run(batch, true)).isCloseTo(expected.get("loss").asDouble(), within(1e-8));
        for (int l = 1; l <= layers.size(); l++) {
            assertThat(Reference.vector(pass.output(l)))
                    .containsExactly(
                            Reference.doubles(expected.get("layer_outputs").get(l - 1)), within(1e-8));
        }
        new Inference(Network.read(network.weights(), problem.dimensions()), problem.dimensions())
                .apply(objective, wiring, analog);
        assertThat(Reference.vector(analog)).containsExactly(Reference.vector(pass.result(0)), within(0.0));
        assertMatches(pass.gradient(), expected.get("grad_w1"), expected.get("grad_w2"));

        JsonNode trained = expected.get("after_3_adam_steps");
        Descent descent = new Descent(
                network.trainable(),
                Optimisers.named("adam", trained.get("learning_rate").asDouble()));
        for (int step = 0; step < 3; step++) {
            pass.run(batch, true);
            descent.step(pass.gradient());
        }
        assertMatches(network.trainable(), trained.get("w1"), trained.get("w2"));
    }

    @ParameterizedTest
    @CsvSource({
        "PSI,false,false",
        "PSI,true,false",
        "PSI,false,true",
        "PSI,true,true",
        "TANH,false,false",
        "TANH,true,true"
    })
    void gradients_agreeWithFiniteDifferences(Activation activation, boolean batchNorm, boolean masked) {
        Dimensions size = new Dimensions(6, 2, 4, 3, 2);
        Network network =
                Network.random(size, settings(activation, batchNorm, 0.7, 0), RandomStream.of(1, "weights", 0));
        List<Backpropagation.Input> batch = inputs(masked, 7);
        LayerwisePass pass = new LayerwisePass(network, size, 9);
        pass.run(batch, true);
        List<double[][]> gradient = pass.gradient().stream()
                .map(array -> Arrays.stream(array).map(double[]::clone).toArray(double[][]::new))
                .toList();
        double largest = 0;
        for (int t = 0; t < gradient.size(); t++) {
            for (int p = 0; p < 6; p++) {
                double[] row = network.trainable().get(t)[p];
                for (int i = 0; i < row.length; i++) {
                    double weight = row[i];
                    row[i] = weight + 1e-6;
                    double up = pass.run(batch, true);
                    row[i] = weight - 1e-6;
                    double down = pass.run(batch, true);
                    row[i] = weight;
                    assertThat(gradient.get(t)[p][i]).isCloseTo((up - down) / 2e-6, within(1e-6));
                    largest = Math.max(largest, Math.abs(gradient.get(t)[p][i]));
                }
            }
        }
        assertThat(largest).isGreaterThan(0.01);
    }

    private static List<Backpropagation.Input> inputs(boolean masked, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    Problem problem = Reference.randomProblem(i, 6, 2, 4, 3, 2);
                    Wiring wiring = masked ? Wiring.of(AntennaMapping.ofStrongestSubcarrier(problem)) : Wiring.FULL;
                    Target target = wiring.prepare(problem.target(), 1);
                    MatrixStack digital =
                            target.scaledLeastSquares(wiring.randomAnalog(problem.dimensions(), problem.random()));
                    return new Backpropagation.Input(target.objective(digital), wiring);
                })
                .toList();
    }

    @Test
    void tanh_isTheLibrarysToTheLastDigits_atAnySize() {
        double[] inputs = IntStream.rangeClosed(-4000, 4000)
                .mapToDouble(i -> Math.signum(i) * Math.pow(1.01, Math.abs(i) - 3000))
                .toArray();
        double[] values = inputs.clone();
        Activation.TANH.apply(1, values);
        for (int i = 0; i < values.length; i++) {
            double exact = StrictMath.tanh(inputs[i]);
            assertThat(values[i])
                    .isCloseTo(exact, within(4e-15 * Math.abs(exact)))
                    .isBetween(-1.0, 1.0);
        }
    }

    @ParameterizedTest
    @CsvSource({"64,2,128,2,2", "18,3,37,3,3", "8,4,16,4,1", "40,2,50,5,2"})
    void aCompressedTarget_alternatesAsTheWholeOneDoes(int antennas, int rx, int subcarriers, int chains, int streams) {
        Problem problem = Reference.randomProblem(0, antennas, rx, subcarriers, chains, streams);
        ComplexMatrix analog = problem.random().phases(antennas, chains);
        assertSameAlternation(problem.target(), analog);
        analog.assignColumn(1, analog, 0);
        assertSameAlternation(problem.target(), analog);
    }

    @Test
    void aCompressedTarget_withASubcarrierWithoutGain_stillSpendsItsPower() {
        Channel whole = Reference.randomProblem(0, 16, 2, 20, 2, 2).channel();
        Channel gapped = Channel.of(
                IntStream.range(0, 20)
                        .mapToObj(k -> k == 7 ? new ComplexMatrix(2, 16) : whole.subcarrier(k))
                        .toList(),
                whole.txArray());
        Problem problem = new Problem(gapped, 2, 2, 10);
        assertSameAlternation(problem.target(), problem.random().phases(16, 2));
    }

    private static void assertSameAlternation(Target target, ComplexMatrix analog) {
        AnalogObjective exact = target.objective(target.scaledLeastSquares(analog));
        AnalogObjective single = target.compressed(null).alternate(analog);
        single.correlation().add(-1, exact.correlation());
        single.gram().add(-1, exact.gram());
        assertThat(single.correlation().squaredNorm())
                .isPositive()
                .isLessThan(1e-10 * exact.correlation().squaredNorm());
        assertThat(single.gram().squaredNorm()).isLessThan(1e-10 * exact.gram().squaredNorm());
    }

    @Test
    void batchNormsRunningStatistics_approachThoseOfARepeatedBatch() {
        BatchNorm norm = BatchNorm.untrained(2, 1);
        BatchNorm.Pass pass = norm.new Pass(2);
        for (int repeat = 0; repeat < 200; repeat++) {
            ComplexMatrix[] batch = {new ComplexMatrix(1, 1), new ComplexMatrix(1, 1)};
            batch[0].set(0, 0, 1, 0);
            batch[1].set(0, 0, 5, 0);
            pass.forward(batch, 2);
        }
        ComplexMatrix value = new ComplexMatrix(1, 1);
        value.set(0, 0, 7, 0);
        norm.infer(value);
        assertThat(value.re(0, 0)).isCloseTo((7 - 3) / Math.sqrt(8 + 1e-5), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void training_raisesTheSeOnHeldOutChannels(boolean batchNorm) {
        TrainingSet set = TrainingSet.of(40, i -> Reference.randomProblem(i, 16, 2, 8, 2, 2), 1);
        ToDoubleFunction<Integer> share = epochs -> {
            Weights weights = NetworkTrainer.MANNET.train(
                    set, settings(Activation.PSI, batchNorm, 0.01, epochs), (loss, done) -> {});
            return IntStream.range(100, 140)
                    .mapToObj(i -> Reference.randomProblem(i, 16, 2, 8, 2, 2).withWeights(weights))
                    .mapToDouble(
                            problem -> Evaluator.spectralEfficiency(problem, new ManNet()) / Evaluator.optimum(problem))
                    .average()
                    .orElseThrow();
        };
        assertThat(share.applyAsDouble(0)).isLessThan(0.75);
        assertThat(share.applyAsDouble(15)).isGreaterThan(0.9);
    }

    @Test
    void zeroOutput_givesAFeasiblePrecoder_andOtherSizesAreRefused() {
        Problem problem = Reference.randomProblem(0, 8, 2, 4, 2, 2);
        Weights zeros = Network.random(problem.dimensions(), settings(Activation.PSI, false, 0, 0), problem.random())
                .weights();
        assertThat(Evaluator.spectralEfficiency(problem.withWeights(zeros), new ManNet()))
                .isFinite()
                .isPositive();
        assertThatThrownBy(() -> Network.read(zeros, new Dimensions(16, 2, 4, 2, 2)))
                .hasMessage("the weights are for 8 antennas and 2 RF chains, not 16 and 2");
    }

    @Test
    void formula_isThePapersAtItsSizes() {
        Problem problem = Reference.randomProblem(0, 128, 2, 128, 2, 2);
        problem.withWeights(Network.random(problem.dimensions(), NetworkTrainer.MANNET.defaults(), problem.random())
                .weights());
        // 9 x 65536 + 32768 + 10 x (2048 + 7 x (768 + 1024)), and with (384 + 512) in the last place.
        assertThat(new ManNet().design(problem, Unfolding.Options.DEFAULTS).formulaOperations())
                .hasValue(768_512);
        assertThat(new SubManNet().design(problem, Unfolding.Options.DEFAULTS).formulaOperations())
                .hasValue(705_792);
        assertThat(new HeuristicSubConnected()
                        .design(problem, Unfolding.Options.DEFAULTS)
                        .formulaOperations())
                .hasValue(768_512 + 64 * 1024);
    }
}
