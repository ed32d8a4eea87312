package org.beambench.engine.compute;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.beambench.Algorithm;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.Weights;
import org.beambench.record.job.Setup;
import org.beambench.trial.Bench;
import org.jspecify.annotations.Nullable;

/**
 * Designs by an algorithm, which also designs the receiver's end.
 *
 * @param <O> its options
 */
final class AlgorithmSource<O extends Record> implements PrecoderSource {
    private final Algorithm<O> algorithm;
    private final O options;
    private final Dimensions size;
    private final Optional<EndWeights> weights;

    AlgorithmSource(Algorithm<O> algorithm, Setup setup, @Nullable Weights weights) {
        this.algorithm = algorithm;
        this.options = setup.options().like(algorithm.defaults());
        this.size = setup.scenario().dimensions();
        this.weights = Optional.ofNullable(weights).map(EndWeights::split);
    }

    @Override
    public Optional<String> decline(Bench<?, ?> bench) {
        return bench.decline(algorithm, options, size);
    }

    @Override
    public Design design(int position, Problem seen) {
        return run(seen, EndWeights::transmitter);
    }

    @Override
    public Design combiner(int position, Problem reversed) {
        return run(reversed, EndWeights::receiver);
    }

    private Design run(Problem problem, Function<EndWeights, Weights> end) {
        weights.map(end).ifPresent(problem::withWeights);
        return Objects.requireNonNull(algorithm.design(problem, options), "the algorithm returned null");
    }

    @Override
    public boolean countsOperations() {
        return algorithm.countsOperations();
    }
}
