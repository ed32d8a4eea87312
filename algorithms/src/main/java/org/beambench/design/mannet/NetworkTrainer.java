package org.beambench.design.mannet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.beambench.AnalogObjective;
import org.beambench.Dimensions;
import org.beambench.InvalidSettingException;
import org.beambench.RandomStream;
import org.beambench.Target;
import org.beambench.Trainer;
import org.beambench.TrainingSet;
import org.beambench.Weights;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.beambench.training.Batches;
import org.beambench.training.Descent;
import org.beambench.training.Optimisers;
import org.jspecify.annotations.Nullable;

/** Algorithm 1: unsupervised training, in which each batch alternates between the network and least squares. */
public final class NetworkTrainer implements Trainer<NetworkTrainer.Settings> {
    /**
     * The network's shape and how it is trained.
     *
     * @param layers the number of layers, L
     * @param activation the function that ends each layer
     * @param t the half-width of psi_t's linear range
     * @param batchNorm whether to normalise over the batch before the activation
     * @param initialW1 the mean of the initial w1
     * @param initialW2 the mean of the initial w2
     * @param initialDeviation the standard deviation of the initial weights
     * @param start where each batch's alternation begins
     * @param epochs passes over the training set; 0 keeps the initial weights
     * @param batchSize channels in a batch
     * @param innerIterations alternations, and so optimiser steps, for each batch
     * @param optimiser a name such as adam or sgd, or the class of a Tribuo optimiser
     * @param learningRate the optimiser's step size
     */
    public record Settings(
            int layers,
            Activation activation,
            double t,
            boolean batchNorm,
            double initialW1,
            double initialW2,
            double initialDeviation,
            Start start,
            int epochs,
            int batchSize,
            int innerIterations,
            String optimiser,
            double learningRate) {
        /** Checks the ranges. */
        public Settings {
            InvalidSettingException.requireBetween("layers", layers, 1, 1000);
            InvalidSettingException.requirePositive("t", t);
            if (initialDeviation < 0) {
                throw new InvalidSettingException("initial_deviation", "cannot be negative");
            }
            InvalidSettingException.requireBetween("epochs", epochs, 0, 100_000);
            InvalidSettingException.requireBetween("batch_size", batchSize, batchNorm ? 2 : 1, 100_000);
            InvalidSettingException.requireBetween("inner_iterations", innerIterations, 1, 1000);
            InvalidSettingException.requirePositive("learning_rate", learningRate);
            Optimisers.named(optimiser, learningRate);
        }
    }

    /** What training needs of a channel beside its target. */
    private record Extras(Wiring wiring, @Nullable MatrixStack start) {}

    private record Example(
            Target target, Wiring wiring, @Nullable MatrixStack start) {}

    static final NetworkTrainer MANNET = new NetworkTrainer("mannet", false);
    static final NetworkTrainer SUBMANNET = new NetworkTrainer("submannet", true);

    private final String name;
    private final boolean subConnected;

    private NetworkTrainer(String name, boolean subConnected) {
        this.name = name;
        this.subConnected = subConnected;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Settings defaults() {
        return new Settings(7, Activation.PSI, 0.1, false, 0, 0, 0.01, Start.RANDOM, 30, 20, 3, "adam", 1e-4);
    }

    @Override
    public Set<Input> ignores() {
        return Set.of(Input.values());
    }

    @Override
    public Optional<String> caveat(Settings settings) {
        return settings.layers() == 1 && settings.epochs() > 0
                ? Optional.of("with training.layers: 1 the network never learns, since layer l's loss is weighted by"
                        + " ln l and ln 1 = 0; use 2 or more layers")
                : Optional.empty();
    }

    /** An inner iteration takes about a twelfth of a design, and each layer keeps four matrices for its gradient. */
    @Override
    public Cost cost(Dimensions size, int channels, Settings settings) {
        double layers = 64.0 * settings.layers() * size.txAntennas() * size.rfChains();
        return new Cost(
                1 + (double) settings.epochs() * settings.innerIterations() / 12,
                Math.min(channels, settings.batchSize()) * (size.channelBytes() + layers),
                Batches.count(channels, settings.epochs(), settings.batchSize()));
    }

    /** Logs the loss of each batch's first inner iteration. */
    @Override
    public Weights train(TrainingSet set, Settings settings, Log log) {
        Dimensions size = set.dimensions();
        Network network = Network.random(size, settings, set.random("initial-weights", 0));
        Descent descent =
                new Descent(network.trainable(), Optimisers.named(settings.optimiser(), settings.learningRate()));
        Backpropagation pass = Backpropagation.of(network, size, Math.min(settings.batchSize(), set.size()));
        IntFunction<Example> examples = examples(set, settings.start());

        Batches.run(set, settings.epochs(), settings.batchSize(), log, (channels, number) -> {
            List<Example> batch = Arrays.stream(channels).mapToObj(examples).toList();
            RandomStream random = set.random("training-start", number);
            double firstLoss = 0;
            for (int iteration = 0; iteration < settings.innerIterations(); iteration++) {
                List<Backpropagation.Input> inputs = new ArrayList<>();
                for (Example example : batch) {
                    AnalogObjective objective = iteration == 0
                            ? firstObjective(example, size, random)
                            : nextObjective(example, pass.result(inputs.size()));
                    inputs.add(new Backpropagation.Input(objective, example.wiring()));
                }
                firstLoss += pass.run(inputs, iteration == 0);
                descent.step(pass.gradient());
            }
            return firstLoss;
        });
        descent.finish(log);
        return network.weights();
    }

    private IntFunction<Example> examples(TrainingSet set, Start start) {
        IntFunction<Target> targets = set.compressedTargets();
        if (!subConnected && start == Start.RANDOM) {
            return index -> new Example(targets.apply(index), Wiring.FULL, null);
        }
        Dimensions size = set.dimensions();
        IntFunction<Extras> extras = set.prepare(
                problem -> new Extras(
                        subConnected ? Wiring.of(AntennaMapping.ofStrongestSubcarrier(problem)) : Wiring.FULL,
                        start == Start.OMP ? Start.perSubcarrierPursuit(problem) : null),
                unused -> 64L * size.rfChains() * (size.txAntennas() + size.subcarriers()));
        return index -> {
            Extras own = extras.apply(index);
            return new Example(targets.apply(index), own.wiring(), own.start());
        };
    }

    private static AnalogObjective firstObjective(Example example, Dimensions size, RandomStream random) {
        MatrixStack start = example.start();
        return start != null
                ? example.target().objective(start)
                : example.target().alternate(example.wiring().randomAnalog(size, random));
    }

    private static AnalogObjective nextObjective(Example example, ComplexMatrix output) {
        example.wiring().project(output);
        return example.target().alternate(output);
    }
}
