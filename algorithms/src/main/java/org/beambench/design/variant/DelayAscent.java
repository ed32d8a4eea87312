package org.beambench.design.variant;

import java.util.Arrays;
import java.util.List;
import org.beambench.Design;
import org.beambench.InvalidSettingException;
import org.beambench.Problem;
import org.beambench.channel.Geometry;
import org.beambench.delay.Beams;
import org.beambench.delay.Bearing;
import org.beambench.delay.Bearings;
import org.beambench.delay.DelayNetwork;
import org.beambench.design.DelayDesign;
import org.beambench.hardware.DelayLines;
import org.beambench.linalg.ComplexMatrix;

/**
 * Quasi-Newton ascent over phases and delays together, from H alone. An iteration is one evaluation of the score and
 * its gradient.
 *
 * <p>It starts from a greedy pursuit over wideband beams toward the peaks of the array's spectrum. It also makes
 * {@link RateAscent}'s design for one end, climbs on from there where that is ahead, and never ends below it.
 */
public final class DelayAscent extends DelayDesign<DelayAscent.Options> {
    /**
     * How much effort is spent.
     *
     * @param spareBeams how many more peaks than chains the pursuit chooses from
     * @param jumps fixed-point steps for the phases, before the ascent
     * @param evaluations the most that a start may take
     * @param withoutDelays the options of the design with phases alone
     */
    public record Options(int spareBeams, int jumps, int evaluations, RateAscent.Options withoutDelays) {
        /** Checks the ranges. */
        public Options {
            InvalidSettingException.requireBetween("spare_beams", spareBeams, 0, 1000);
            InvalidSettingException.requireBetween("jumps", jumps, 0, 1000);
            InvalidSettingException.requireBetween("evaluations", evaluations, 1, 100_000);
        }
    }

    /** The delays as further values of a climb. */
    private record Delayed(DelayNetwork network, DelayLines.Options hardware, double scale) implements Landscape {
        @Override
        public View at(ComplexMatrix analog, double[] further) {
            DelayNetwork.Gradient gradient = network.gradient(beams(analog, further));
            return new View(
                    gradient.phases(),
                    Arrays.stream(gradient.byDelay())
                            .flatMapToDouble(Arrays::stream)
                            .map(slope -> slope / scale)
                            .toArray());
        }

        @Override
        public double limit() {
            return hardware.maxDelayS() * scale;
        }

        Beams beams(ComplexMatrix analog, double[] further) {
            double[][] delays = new double[hardware.delayLines()][analog.columns()];
            for (int i = 0; i < further.length; i++) {
                delays[i / analog.columns()][i % analog.columns()] = Math.min(hardware.maxDelayS(), further[i] / scale);
            }
            return new Beams(analog, delays);
        }

        PhaseClimb from(Beams start) {
            return new PhaseClimb(
                    this,
                    start.phases(),
                    Arrays.stream(start.delays())
                            .flatMapToDouble(Arrays::stream)
                            .map(delay -> delay * scale)
                            .toArray());
        }
    }

    /** The best beams so far, as the hardware would round them. */
    private static final class Best {
        private final Problem problem;
        private final Delayed landscape;
        private Beams beams;
        private double score;
        private int iterations;

        Best(Problem problem, Delayed landscape, Beams first, int iterations) {
            this.problem = problem;
            this.landscape = landscape;
            this.beams = first;
            this.score = landscape.network.score(first.rounded(landscape.hardware));
            this.iterations = iterations;
        }

        /** Climbs from a start, and returns the score at the top. */
        double climb(Beams start, Options options) {
            PhaseClimb climb = landscape.from(start);
            int jumps = 0;
            do {
                offer(climb);
            } while (jumps++ < options.jumps() && climb.evaluations() < options.evaluations() && climb.jump());
            boolean rising = true;
            while (rising) {
                rising = climb.step(options.evaluations(), TOLERANCE);
                offer(climb);
            }
            iterations += climb.evaluations();
            return climb.rate();
        }

        private void offer(PhaseClimb climb) {
            DelayLines.Options hardware = landscape.hardware;
            Beams offered = landscape.beams(climb.analog(), climb.further());
            boolean exact = hardware.phaseBits() == null && hardware.delayStepS() == null;
            double reached = exact ? climb.rate() : landscape.network.score(offered.rounded(hardware));
            if (reached > score) {
                beams = offered;
                score = reached;
            }
            problem.trace(iterations + climb.evaluations(), beams.design());
        }
    }

    private static final double TOLERANCE = 1e-5;

    /** Unless the beams lead by this share, the design without delays may well overtake them once it has some. */
    private static final double LEAD = 0.02;

    public DelayAscent() {
        super(
                "delay-ascent",
                "Quasi-Newton ascent over phases and delays together",
                new Options(8, 1, 20, RateAscent.ONE_END));
    }

    @Override
    public boolean followsGoal() {
        return true;
    }

    @Override
    public Design design(Problem problem, Options options) {
        DelayLines.Options hardware = hardwareOf(problem);
        Design flat = RateAscent.climb(problem, options.withoutDelays(), problem::trace);
        if (hardware.delayLines() == 1
                || hardware.maxDelayS() == 0
                || problem.dimensions().subcarriers() == 1) {
            return flat;
        }
        Geometry geometry = DelayLines.geometry(problem);
        DelayNetwork network = new DelayNetwork(problem, hardware);
        int chains = problem.dimensions().rfChains();
        // Equal delays do nothing. In the middle of the range they can move either way.
        double[][] equal = new double[hardware.delayLines()][chains];
        Arrays.stream(equal).forEach(line -> Arrays.fill(line, hardware.maxDelayS() / 2));
        Beams undelayed = new Beams(flat.analog().orElseThrow(), equal);
        Best best = new Best(
                problem,
                new Delayed(network, hardware, network.sensitivity()),
                undelayed,
                flat.iterations().orElse(0));
        double before = best.score;
        List<Bearing> peaks = Bearings.strongest(problem.channel(), geometry, chains + options.spareBeams());
        if (best.climb(network.bestOf(Beams.toward(peaks, geometry, hardware, true), chains - 1), options)
                < before * (1 + LEAD)) {
            best.climb(undelayed, options);
        }
        return best.beams.design().withIterations(best.iterations);
    }
}
