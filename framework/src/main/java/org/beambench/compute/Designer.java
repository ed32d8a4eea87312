package org.beambench.compute;

import java.util.Objects;
import java.util.function.Function;
import org.beambench.Algorithm;
import org.beambench.Algorithms;
import org.beambench.Design;
import org.beambench.Precoders;
import org.beambench.Problem;
import org.beambench.Weights;
import org.beambench.config.Settings;
import org.beambench.config.Setup;
import org.jspecify.annotations.Nullable;

/** An algorithm with its options, weights and digital stage: all that happens between a channel and its precoders. */
public final class Designer {
    /**
     * A finished design.
     *
     * @param design as the algorithm returned it
     * @param precoders after the digital stage
     */
    public record Outcome(Design design, Precoders precoders) {}

    private final Setup setup;
    private final Function<Problem, Design> algorithm;
    private final @Nullable Weights weights;

    public Designer(Setup setup, Algorithms algorithms, @Nullable Weights weights) {
        this.setup = setup;
        this.algorithm = withOptions(algorithms.named(setup.algorithm()), setup.options());
        this.weights = weights;
    }

    private static <O extends Record> Function<Problem, Design> withOptions(Algorithm<O> algorithm, Settings settings) {
        O options = settings.like(algorithm.defaults());
        return problem -> Objects.requireNonNull(algorithm.design(problem, options), "the algorithm returned null");
    }

    /** This is what is timed, and whose operations are counted. */
    public Outcome design(Problem problem) {
        Design design = algorithm.apply(weights == null ? problem : problem.withWeights(weights));
        return new Outcome(design, complete(problem, design));
    }

    Precoders complete(Problem problem, Design design) {
        return setup.digital().complete(problem, design);
    }
}
