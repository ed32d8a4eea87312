package org.beambench.design.baseline;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beambench.Design;
import org.beambench.Problem;
import org.beambench.channel.Propagation;
import org.beambench.delay.Beams;
import org.beambench.delay.Bearing;
import org.beambench.delay.Bearings;
import org.beambench.delay.DelayNetwork;
import org.beambench.design.DelayDesign;
import org.beambench.hardware.DelayLines;

/**
 * Delay-phase precoding (Dai, Tan, Chen and Poor, 2022). Each chain's phases steer to one of the true paths at the
 * carrier, and its delays keep the beam there across the band.
 */
public final class DelayPhase extends DelayDesign<DelayPhase.Options> {
    /** Which paths get a chain. */
    public enum Paths {
        /** Those with the largest gains, as published. */
        STRONGEST,
        /** One after the other, each the one that raises the SE most. */
        BEST
    }

    /**
     * The design's options.
     *
     * @param paths which paths get a chain
     */
    public record Options(Paths paths) {}

    /** Only so many of the strongest paths are tried for the best, since the time grows with their square. */
    private static final int MAX_CANDIDATES = 64;

    public DelayPhase() {
        super(
                "delay-phase",
                "Delay-phase precoding: delays and phases steer to the true paths",
                new Options(Paths.STRONGEST));
    }

    @Override
    public Design design(Problem problem, Options options) {
        DelayLines.Options hardware = hardwareOf(problem);
        int chains = problem.dimensions().rfChains();
        List<Bearing> paths = paths(problem).stream()
                .limit(options.paths() == Paths.BEST ? Math.max(chains, MAX_CANDIDATES) : chains)
                .toList();
        Beams candidates = Beams.toward(paths, DelayLines.geometry(problem), hardware, false);
        Beams beams = options.paths() == Paths.BEST
                ? new DelayNetwork(problem, hardware).bestOf(candidates, 0)
                : candidates.select(IntStream.range(0, chains)
                        .map(chain -> chain % paths.size())
                        .toArray());
        return problem.atReceiver() ? Design.of(beams.phases()) : beams.design();
    }

    /** The strongest first. */
    private static List<Bearing> paths(Problem problem) {
        Optional<Propagation> known = problem.channel().propagation();
        if (known.isEmpty()) {
            problem.caveat(
                    "delay-phase steered to the peaks of a " + problem.channel().txArray()
                            + " array's spectrum instead of the true paths, which an estimate or a channel"
                            + " matrix does not reveal");
            return Bearings.strongest(
                    problem.channel(),
                    DelayLines.geometry(problem),
                    2 * problem.dimensions().rfChains() + 2);
        }
        return known.get().rays().stream()
                .sorted(Comparator.comparingDouble(ray -> -(ray.gainRe() * ray.gainRe() + ray.gainIm() * ray.gainIm())))
                .map(ray -> Bearing.of(ray.departure()))
                .toList();
    }
}
