package org.beambench.variant;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.beambench.Algorithm;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.InvalidSettingException;
import org.beambench.Problem;
import org.beambench.linalg.ComplexMatrix;

/**
 * Quasi-Newton ascent of the water-filled SE, or of another goal's score, over the phases. An iteration is one
 * evaluation of the SE and its gradient.
 *
 * <p>Under beam squint the SE has several peaks, since a beam can favour one part of the band or another. So it starts
 * from several of its goal's starts, gives each a few jumps, and climbs on from the best.
 */
public final class RateAscent implements Algorithm<RateAscent.Options> {
    /**
     * How much effort is spent.
     *
     * @param starts how many subcarriers to start from, spread over the band
     * @param jumps fixed-point steps for each start
     * @param evaluations the most that the best start may take in all
     */
    public record Options(int starts, int jumps, int evaluations) {
        /** Checks the ranges. */
        public Options {
            InvalidSettingException.requireBetween("starts", starts, 1, 1000);
            InvalidSettingException.requireBetween("jumps", jumps, 0, 1000);
            InvalidSettingException.requireBetween("evaluations", evaluations, 1, 100_000);
        }
    }

    private static final double TOLERANCE = 1e-6;

    @Override
    public String name() {
        return "rate-ascent";
    }

    @Override
    public String summary() {
        return "Quasi-Newton ascent of the SE itself";
    }

    @Override
    public Architecture architecture() {
        return Architecture.FULLY_CONNECTED;
    }

    @Override
    public Options defaults() {
        return new Options(5, 3, 40);
    }

    @Override
    public boolean countsOperations() {
        return true;
    }

    @Override
    public Design design(Problem problem, Options options) {
        return climb(problem, options, problem::trace);
    }

    static Design climb(Problem problem, Options options, Problem.Tracer tracer) {
        List<PhaseClimb> climbs = new ArrayList<>();
        for (ComplexMatrix start : problem.goal().starts(problem, options.starts())) {
            PhaseClimb climb = new PhaseClimb(Landscape.flat(problem), start);
            climbs.add(climb);
            int jumps = 0;
            do {
                tracer.accept(spent(climbs), Design.of(best(climbs).analog()));
            } while (jumps++ < options.jumps() && climb.evaluations() < options.evaluations() && climb.jump());
        }
        PhaseClimb best = best(climbs);
        while (best.step(options.evaluations(), TOLERANCE)) {
            tracer.accept(spent(climbs), Design.of(best.analog()));
        }
        return Design.of(best.analog()).withIterations(spent(climbs));
    }

    private static PhaseClimb best(List<PhaseClimb> climbs) {
        return Collections.max(climbs, Comparator.comparingDouble(PhaseClimb::rate));
    }

    private static int spent(List<PhaseClimb> climbs) {
        return climbs.stream().mapToInt(PhaseClimb::evaluations).sum();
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
