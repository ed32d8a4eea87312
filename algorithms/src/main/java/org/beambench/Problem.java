package org.beambench;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.beambench.channel.Channel;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Eigen;
import org.jspecify.annotations.Nullable;

/** One channel to design precoders for, with all that an algorithm may use. Not for use by several threads. */
public final class Problem {
    /** Receives an algorithm's iterates. It must copy what it keeps. */
    @FunctionalInterface
    public interface Tracer {
        void accept(int iteration, Design iterate);
    }

    private final Channel channel;
    private final Dimensions dimensions;
    private final double losslessDb;
    private double snrDb;
    private double snr;
    private int index;
    private Function<String, RandomStream> streams = purpose -> RandomStream.of(0, purpose, 0);
    private @Nullable String drawingFor;
    private Target.Scaling scaling = Target.Scaling.UNSCALED;
    private @Nullable RandomStream random;
    private @Nullable Weights weights;
    private @Nullable Tracer tracer;
    private @Nullable Target target;
    private Consumer<String> caveats = text -> {};
    private List<Record> settings = List.of();
    private Goal goal = Goal.link();
    private OptionalInt receiveChains = OptionalInt.empty();
    private @Nullable Eigen modes;
    private @Nullable Problem forward;
    private @Nullable Problem reversed;

    /**
     * A problem with an unscaled target, no weights and a fixed random stream.
     *
     * @param snrDb the transmit power over the noise power at one receive antenna, in decibels
     */
    public Problem(Channel channel, int rfChains, int streams, double snrDb) {
        this(
                channel,
                new Dimensions(channel.txAntennas(), channel.rxAntennas(), channel.subcarriers(), rfChains, streams),
                snrDb);
    }

    private Problem(Channel channel, Dimensions dimensions, double snrDb) {
        this.losslessDb = snrDb;
        this.snrDb = snrDb;
        this.channel = channel;
        this.dimensions = dimensions;
        this.snr = StrictMath.pow(10, snrDb / 10);
    }

    /**
     * The receiver's problem: precoders for H[k]^H are combiners for H[k]. Its target is this channel's left singular
     * vectors, from the same decomposition. It is made at the first call, without weights or a tracer.
     */
    public Problem reversed(int receiveChains) {
        if (reversed == null || reversed.dimensions.rfChains() != receiveChains) {
            reversed = new Problem(channel.reversed(), dimensions.reversed(receiveChains), snrDb);
            reversed.forward = this;
            reversed.scaling = scaling;
            reversed.settings = settings;
            reversed.withStreams(index, purpose -> streams.apply("receiver-" + purpose));
            reversed.caveats = this::caveat;
        }
        return reversed;
    }

    /** Sets the {@link Hardware#lossDb loss}, by which {@link #snr} is lower, and returns this problem. */
    public Problem withLoss(double decibels) {
        if (snrDb != losslessDb - decibels) {
            snrDb = losslessDb - decibels;
            snr = StrictMath.pow(10, snrDb / 10);
            target = null;
            reversed = null;
        }
        return this;
    }

    /** The same problem for hardware that loses nothing. */
    public Problem lossless() {
        return snrDb == losslessDb
                ? this
                : new Problem(channel, dimensions, losslessDb)
                        .withSettings(settings.toArray(Record[]::new))
                        .withTarget(scaling)
                        .withGoal(goal)
                        .withReceiveChains(receiveChains)
                        .withStreams(index, streams);
    }

    /** Sets the options of the hardware and of the objective, and returns this problem. */
    public Problem withSettings(Record... options) {
        this.settings = List.of(options);
        return this;
    }

    /** The options of the hardware or of the objective, if one of them has options of this class. */
    public <R extends Record> Optional<R> settings(Class<R> type) {
        return settings.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    /** Sets what the objective asks for, and returns this problem. */
    public Problem withGoal(Goal wanted) {
        this.target = wanted.equals(goal) ? target : null;
        this.goal = wanted;
        return this;
    }

    public Goal goal() {
        return goal;
    }

    /** Sets the {@link #receiveChains}, and returns this problem. */
    public Problem withReceiveChains(OptionalInt chains) {
        this.receiveChains = chains;
        return this;
    }

    /**
     * The receiver's RF chains, if the design may bring an analog {@link Design#combiner}. The {@link #reversed}
     * problem has none.
     */
    public OptionalInt receiveChains() {
        return receiveChains;
    }

    /**
     * Goes on from where a design left another problem on the same channel, as if it had been made here, and returns
     * this problem. The two must have the same target.
     */
    public Problem continuing(Problem designed) {
        modes = designed.modes;
        target = designed.target;
        random = designed.random().copy();
        if (designed.channel.matrices().inRepeatedUse()) {
            // That decides the digital stage's way of multiplying, and so its last bits and its count.
            channel.matrices().forRepeatedUse();
        }
        return this;
    }

    /** This problem as it stands, for {@link #continuing} later. */
    public Problem snapshot() {
        return new Problem(channel, dimensions, snrDb).continuing(this);
    }

    /** Whether it is the {@link #reversed} problem of a hybrid receiver. */
    public boolean atReceiver() {
        return forward != null;
    }

    /** The eigenvalues and eigenvectors of each H[k] H[k]^H, computed at the first call. */
    Eigen modes() {
        if (modes == null) {
            modes = channel.modes();
        }
        return modes;
    }

    /** Sets how the target is scaled, and returns this problem. */
    public Problem withTarget(Target.Scaling scaling) {
        this.scaling = scaling;
        this.target = null;
        return this;
    }

    /** Sets the random stream, and returns this problem. */
    public Problem withRandom(RandomStream random) {
        this.random = random;
        return this;
    }

    /**
     * Sets the channel's {@link #index} and its random streams, and returns this problem.
     *
     * @param streams gives a new stream for a purpose, which depends on the channel and on nothing else
     */
    public Problem withStreams(int index, Function<String, RandomStream> streams) {
        this.index = index;
        this.streams = streams;
        return this;
    }

    /**
     * Does some work, during which {@link #random} is this channel's stream for that purpose, from its start. So what
     * hardware or a measure draws does not depend on how much a design has drawn.
     */
    public <T> T drawingFor(String purpose, Supplier<T> work) {
        RandomStream stream = random;
        String before = drawingFor;
        random = null;
        drawingFor = purpose;
        try {
            return work.get();
        } finally {
            random = stream;
            drawingFor = before;
        }
    }

    /** The channel's place in its set, from 0. */
    public int index() {
        return index;
    }

    /** Sets the trained weights, and returns this problem. */
    public Problem withWeights(Weights weights) {
        this.weights = weights;
        return this;
    }

    /** Sets who receives the iterates, and returns this problem. */
    public Problem withTracer(Tracer tracer) {
        this.tracer = tracer;
        return this;
    }

    /** Sets who hears of each {@link #caveat}, and returns this problem. */
    public Problem withCaveats(Consumer<String> listener) {
        this.caveats = listener;
        return this;
    }

    /**
     * Says that the design is not quite what its options ask for, such as after a fallback. The run logs each distinct
     * text once, and the report shows it.
     */
    public void caveat(String text) {
        caveats.accept(text);
    }

    public Channel channel() {
        return channel;
    }

    public Dimensions dimensions() {
        return dimensions;
    }

    /** The signal-to-noise ratio after any loss in the hardware, as a plain ratio. */
    public double snr() {
        return snr;
    }

    /** The same in decibels. */
    public double snrDb() {
        return snrDb;
    }

    /** SNR / Ns, the factor in the spectral efficiency's determinant. */
    public double snrPerStream() {
        return snr / dimensions.streams();
    }

    /** The fully digital precoders F_opt[k] that matrix factorisation aims at, computed at the first call. */
    public Target target() {
        if (target == null) {
            target = forward == null ? goal.target(this, scaling) : Target.ofLeftVectors(forward, scaling);
        }
        return target;
    }

    /**
     * This channel's stream for the part that asks. Every algorithm gets the same one, so random starts are shared. The
     * hardware, the objective and each measure get one of their own, which is the same for every series.
     */
    public RandomStream random() {
        if (random == null) {
            random = drawingFor == null ? RandomStream.of(0, "design", 0) : streams.apply(drawingFor);
        }
        return random;
    }

    /**
     * A common start: the phases of a channel matrix's top right singular vectors, and random phases for the chains
     * beyond its Nr vectors.
     *
     * @param adjoint the matrix's conjugate transpose, Nt x Nr
     */
    public ComplexMatrix phasesOfSingularVectors(ComplexMatrix adjoint) {
        // From the receiver's end, the vectors themselves are the smaller eigenproblem.
        ComplexMatrix vectors = forward != null && adjoint.rows() < adjoint.columns()
                ? Eigen.of(adjoint.times(adjoint.adjoint())).vectors().get(0)
                : adjoint.times(
                        Eigen.of(adjoint.adjointTimes(adjoint)).vectors().get(0));
        ComplexMatrix analog = new ComplexMatrix(dimensions.txAntennas(), dimensions.rfChains());
        for (int chain = 0; chain < analog.columns(); chain++) {
            boolean known = chain < vectors.columns();
            analog.assignColumn(chain, known ? vectors : random().phases(analog.rows(), 1), known ? chain : 0);
        }
        analog.projectToUnitModulus();
        return analog;
    }

    /** What the algorithm's {@link Trainer} learned. */
    public Weights weights() {
        if (weights == null) {
            throw new IllegalStateException("this algorithm needs trained weights; pass them to withWeights");
        }
        return weights;
    }

    /** Whether anyone listens to {@link #trace}. Ask before doing work only to report an iterate. */
    public boolean tracing() {
        return tracer != null;
    }

    /** Reports the feasible design that stands after this many iterations, for convergence plots. */
    public void trace(int iteration, Design iterate) {
        if (tracer != null) {
            tracer.accept(iteration, iterate);
        }
    }
}
