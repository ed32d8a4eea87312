package org.beambench.design.variant;

import java.util.Set;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.InvalidSettingException;
import org.beambench.Problem;
import org.beambench.RateGradient;
import org.beambench.design.BuiltIn;
import org.beambench.linalg.ComplexMatrix;

/**
 * Chooses the connections and the phases together. From {@link RateAscent}'s fully connected precoder it repeats: give
 * the antennas to the chains so that the summed modulus of the {@link RateGradient#pull} is largest, and take the
 * pull's phases. That need not climb, so the best iterate is kept. An iteration is one such round.
 */
public final class JointSubConnected extends BuiltIn<JointSubConnected.Options> {
    /**
     * How much effort is spent.
     *
     * @param start the options of the fully connected design that it starts from
     * @param rounds the most rounds
     */
    public record Options(RateAscent.Options start, int rounds) {
        /** Checks the range. */
        public Options {
            InvalidSettingException.requireBetween("rounds", rounds, 1, 100_000);
        }
    }

    /** It stops when a round changes the SE by less than this share. */
    private static final double TOLERANCE = 1e-5;

    public JointSubConnected() {
        super(
                "joint-sc",
                "Connections and phases chosen together, for the SE",
                Architecture.DYNAMIC_SUB_CONNECTED,
                DigitalStage.WATER_FILLING,
                new Options(new RateAscent.Options(1, 3, 8), 16));
    }

    @Override
    public Design design(Problem problem, Options options) {
        ComplexMatrix full = RateAscent.climb(problem, options.start(), (iteration, iterate) -> {})
                .analog()
                .orElseThrow();
        RateGradient at = problem.goal().gradient(problem, full);
        ComplexMatrix best = full;
        double bestRate = Double.NEGATIVE_INFINITY;
        int rounds = 0;
        double change;
        do {
            ComplexMatrix phases = at.pull().copy();
            phases.projectToUnitModulus();
            ComplexMatrix analog = ChainAssignment.best(at.pull()).mask(phases);
            RateGradient next = problem.goal().gradient(problem, analog);
            if (next.rate() > bestRate) {
                best = analog;
                bestRate = next.rate();
            }
            change = Math.abs(next.rate() - at.rate());
            at = next;
            problem.trace(++rounds, Design.of(best));
        } while (rounds < options.rounds() && change > TOLERANCE * bestRate);
        return Design.of(best).withIterations(rounds);
    }

    @Override
    public boolean followsGoal() {
        return true;
    }

    @Override
    public Set<Input> dependsOn() {
        return Set.of(Input.SNR);
    }
}
