package org.beambench.design.variant;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Goal;
import org.beambench.InvalidSettingException;
import org.beambench.Problem;
import org.beambench.design.BuiltIn;
import org.beambench.linalg.ComplexMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Quasi-Newton ascent of the water-filled SE, or of another goal's score, over the phases. An iteration is one
 * evaluation of the SE and its gradient.
 *
 * <p>Under beam squint the SE has several peaks, since a beam can favour one part of the band or another. So it starts
 * from several of its goal's starts, gives each a few jumps, and climbs on from the best.
 *
 * <p>For a hybrid receiver it then designs the combiner in the same way, for what that precoder delivers, and ends by
 * climbing the phases of {@link BothEnds} together.
 */
public final class RateAscent extends BuiltIn<RateAscent.Options> {
    /**
     * How much effort is spent.
     *
     * @param starts how many subcarriers to start from, spread over the band
     * @param jumps fixed-point steps for each start
     * @param evaluations the most that the best start may take in all, and each further climb for a hybrid receiver too
     * @param bothEnds whether it climbs a hybrid receiver's combiner together with the precoder; if false or null, each
     *     end climbs as if the other were fully digital
     */
    public record Options(
            int starts,
            int jumps,
            int evaluations,
            @Nullable Boolean bothEnds) {
        /** For one end at a time. */
        public Options(int starts, int jumps, int evaluations) {
            this(starts, jumps, evaluations, null);
        }

        /** Checks the ranges. */
        public Options {
            InvalidSettingException.requireBetween("starts", starts, 1, 1000);
            InvalidSettingException.requireBetween("jumps", jumps, 0, 1000);
            InvalidSettingException.requireBetween("evaluations", evaluations, 1, 100_000);
        }
    }

    /** The default effort, for one end at a time. */
    static final Options ONE_END = new Options(5, 3, 40);

    private static final double TOLERANCE = 1e-6;

    public RateAscent() {
        super(
                "rate-ascent",
                "Quasi-Newton ascent of the SE itself",
                Architecture.FULLY_CONNECTED,
                DigitalStage.WATER_FILLING,
                new Options(ONE_END.starts, ONE_END.jumps, ONE_END.evaluations, true));
    }

    @Override
    public Design design(Problem problem, Options options) {
        return climb(problem, options, problem::trace);
    }

    static Design climb(Problem problem, Options options, Problem.Tracer tracer) {
        Design alone = climbOneEnd(problem, options, tracer);
        OptionalInt chains = problem.receiveChains();
        // Another goal may give the channel's rows a meaning that a combiner would mix up.
        return Boolean.TRUE.equals(options.bothEnds())
                        && chains.isPresent()
                        && problem.goal().equals(Goal.link())
                ? climbBothEnds(new BothEnds(problem, chains.getAsInt()), alone, options, tracer)
                : alone;
    }

    private static Design climbBothEnds(BothEnds link, Design transmitter, Options options, Problem.Tracer tracer) {
        ComplexMatrix precoder = transmitter.analog().orElseThrow();
        Design receiver = climbOneEnd(link.receiverBehind(precoder), options, (iteration, iterate) -> {});
        int before =
                transmitter.iterations().orElseThrow() + receiver.iterations().orElseThrow();
        PhaseClimb climb =
                new PhaseClimb(link, BothEnds.joined(precoder, receiver.analog().orElseThrow()));
        int jumps = 0;
        do {
            tracer.accept(before + climb.evaluations(), link.design(climb.analog()));
        } while (jumps++ < options.jumps() && climb.evaluations() < options.evaluations() && climb.jump());
        while (climb.step(options.evaluations(), TOLERANCE)) {
            tracer.accept(before + climb.evaluations(), link.design(climb.analog()));
        }
        return link.design(climb.analog()).withIterations(before + climb.evaluations());
    }

    private static Design climbOneEnd(Problem problem, Options options, Problem.Tracer tracer) {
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
