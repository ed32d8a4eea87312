package org.beambench.benchmarks;

import java.util.concurrent.TimeUnit;
import org.beambench.Precoders;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.Trainer;
import org.beambench.TrainingSet;
import org.beambench.Weights;
import org.beambench.channel.Band;
import org.beambench.channel.PlanarArray;
import org.beambench.channel.Propagation;
import org.beambench.design.baseline.MoAltMin;
import org.beambench.design.mannet.ManNet;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** JMH benchmarks at Nt = K = 128. Every design meets a new channel, so none profits from another's work. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(1)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the setup.
public class Kernel {
    private static final int USUAL = 128;
    private static final int LARGE = 1024;
    private static final int TRAINING_CHANNELS = 100;
    private static final int EPOCHS = 30;
    private static final int INNER_ITERATIONS = 3;

    private Weights weights;
    private int index;

    /** A channel that is made outside the measured time. */
    @State(Scope.Thread)
    public static class Fresh {
        private int index;
        private Problem problem;

        @org.openjdk.jmh.annotations.Setup(Level.Invocation)
        public void draw() {
            problem = problem(index++, USUAL);
        }
    }

    /** The same at Nt = K = 1,024, with weights of that size. */
    @State(Scope.Thread)
    public static class Large {
        private int index;
        private Weights weights;
        private Problem problem;

        @org.openjdk.jmh.annotations.Setup
        public void prepare() {
            weights = train(new ManNet().trainer().orElseThrow(), 1, LARGE);
        }

        @org.openjdk.jmh.annotations.Setup(Level.Invocation)
        public void draw() {
            problem = problem(index++, LARGE).withWeights(weights);
        }
    }

    private static Problem problem(int index, int size) {
        RandomStream random = RandomStream.of(0, "benchmark", index);
        Propagation paths = Propagation.random(
                new PlanarArray(size / 4, 4),
                new PlanarArray(2, 1),
                new Band(300e9, 30e9, size),
                4,
                () -> random.uniform(0, 1),
                random::gaussian);
        return new Problem(paths.channel(), 2, 2, 10).withRandom(random);
    }

    private static <S extends Record> Weights train(Trainer<S> trainer, int channels, int size) {
        return trainer.train(
                TrainingSet.of(channels, index -> problem(index, size), 0), trainer.defaults(), (loss, progress) -> {});
    }

    /** Trains a little, since a design's time does not depend on how good its weights are. */
    @org.openjdk.jmh.annotations.Setup
    public void prepare() {
        weights = train(new ManNet().trainer().orElseThrow(), 10, USUAL);
    }

    @Benchmark
    public Precoders manNet(Fresh fresh) {
        return new ManNet().precoders(fresh.problem.withWeights(weights));
    }

    /** Per as many entries as a channel of the usual size has. */
    @Benchmark
    @OperationsPerInvocation(LARGE / USUAL * LARGE / USUAL)
    public Precoders largeManNet(Large large) {
        return new ManNet().precoders(large.problem);
    }

    @Benchmark
    public Precoders moAltMin(Fresh fresh) {
        return new MoAltMin().precoders(fresh.problem);
    }

    @Benchmark
    public Problem channel() {
        return problem(index++, USUAL);
    }

    /** A whole training, per inner iteration and channel. It includes making and compressing the targets. */
    @Benchmark
    @OperationsPerInvocation(TRAINING_CHANNELS * EPOCHS * INNER_ITERATIONS)
    public Weights trainingIteration() {
        return train(new ManNet().trainer().orElseThrow(), TRAINING_CHANNELS, USUAL);
    }
}
