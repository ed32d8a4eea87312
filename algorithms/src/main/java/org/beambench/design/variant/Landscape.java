package org.beambench.design.variant;

import org.beambench.Problem;
import org.beambench.RateGradient;
import org.beambench.linalg.ComplexMatrix;

/** What a {@link PhaseClimb} climbs: a score over the phases, and perhaps over further values within bounds. */
interface Landscape {
    /**
     * The score and its derivatives at one place.
     *
     * @param phases for the analog precoder
     * @param further for the further values, which are scaled to act about as strongly as a phase
     */
    record View(RateGradient phases, double[] further) {}

    View at(ComplexMatrix analog, double[] further);

    /** The largest that a further value may be. The least is zero. */
    default double limit() {
        return 0;
    }

    /** The problem's score behind phase shifters alone. */
    static Landscape flat(Problem problem) {
        return (analog, further) -> new View(problem.goal().gradient(problem, analog), further);
    }
}
