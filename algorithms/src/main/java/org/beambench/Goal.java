package org.beambench;

import java.util.List;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.Whitening;
import org.beambench.linalg.WideStack;

/**
 * What an {@link Objective} tells the designs that follow it. A design finds it in {@link Problem#goal}, and needs to
 * know nothing else of the objective.
 */
public interface Goal {
    /** The water-filled SE of one link. */
    static Goal link() {
        return LinkGoal.INSTANCE;
    }

    /**
     * A score, and how it changes.
     *
     * @param value the score
     * @param gradient it changes by the sum over k of Re tr(gradient[k]^H dE[k])
     */
    record Slope(double value, MatrixStack gradient) {}

    /**
     * The score that the digital stage reaches behind an analog stage.
     *
     * @param whitened E[k] = H[k] Q[k], where the columns of Q[k] are an orthonormal basis of F_RF[k], or zero
     */
    Slope slope(Problem problem, MatrixStack whitened);

    /** The score behind phase shifters alone. */
    default double score(Problem problem, ComplexMatrix analog) {
        return slope(problem, problem.channel().matrices().times(analog).times(Whitening.of(analog)))
                .value();
    }

    /** The same with its gradient. With X = slope W^H for the whitening W, that is the sum of H^H X - F W E^H X. */
    default RateGradient gradient(Problem problem, ComplexMatrix analog) {
        WideStack channel = problem.channel().matrices().forRepeatedUse();
        ComplexMatrix whitening = Whitening.of(analog);
        MatrixStack whitened = channel.times(analog).times(whitening);
        Slope slope = slope(problem, whitened);
        MatrixStack benefit = slope.gradient.times(whitening.adjoint());
        ComplexMatrix pull = channel.summedAdjointTimes(benefit);
        ComplexMatrix gradient = pull.copy();
        gradient.add(
                -1, analog.times(whitening.times(whitened.adjointTimes(benefit).sum())));
        return new RateGradient(slope.value, pull, gradient);
    }

    /** Promising analog precoders for an ascent to start from, at most this many. */
    List<ComplexMatrix> starts(Problem problem, int count);

    /** What designs that factorise a matrix aim at. */
    Target target(Problem problem, Target.Scaling scaling);

    /** The precoders of a transmitter with a chain for each antenna. */
    Precoders fullyDigital(Problem problem);
}
