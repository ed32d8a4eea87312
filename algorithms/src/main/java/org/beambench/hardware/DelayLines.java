package org.beambench.hardware;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.beambench.AnalogStage;
import org.beambench.Architecture;
import org.beambench.Components;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Evaluator;
import org.beambench.Hardware;
import org.beambench.Impairments;
import org.beambench.InfeasibleException;
import org.beambench.InvalidSettingException;
import org.beambench.Precoders;
import org.beambench.Problem;
import org.beambench.channel.Band;
import org.beambench.channel.Geometry;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.jspecify.annotations.Nullable;

/**
 * Each chain feeds D true-time delays, and each of those Nt / D adjacent antennas through phase shifters: F_RF[k][i, n]
 * = A[i, n] exp(-j 2 pi (f_k - f_c) t[floor(i D / Nt), n]). A design gives t as its control {@link #DELAYS}, and
 * without it all delays are zero. A hybrid receiver has only phase shifters.
 */
public final class DelayLines implements Hardware<DelayLines.Options> {
    public static final String NAME = "delay-lines";

    /** The control that holds the delays in seconds, D x NRF. */
    public static final String DELAYS = "delays_s";

    /** Loose enough for delays that were stored in single precision. */
    private static final double TOLERANCE = 1e-6;

    /**
     * The hardware's options.
     *
     * @param phaseBits the phase shifters' resolution, or null for any phase
     * @param delayLines the number of delay lines for each chain, D
     * @param maxDelayS the longest delay
     * @param delayStepS delays are multiples of this, or null for any delay
     */
    public record Options(
            @Nullable Integer phaseBits,
            int delayLines,
            double maxDelayS,
            @Nullable Double delayStepS) {
        public static final Options USUAL = new Options(null, 8, 340e-12, null);

        /** Checks the ranges. */
        public Options {
            InvalidSettingException.requireBetween("phase_bits", Objects.requireNonNullElse(phaseBits, 1), 1, 30);
            InvalidSettingException.requireBetween("delay_lines", delayLines, 1, 65_536);
            if (!(maxDelayS >= 0 && maxDelayS <= 1e-3)) {
                throw new InvalidSettingException(
                        "max_delay_s", "must be between 0 and 0.001 seconds, such as 340 ps, not " + maxDelayS);
            } else if (delayStepS != null && !(delayStepS > 0 && delayStepS <= 1e-3)) {
                throw new InvalidSettingException(
                        "delay_step_s", "must be above 0 and at most 0.001 seconds, such as 5 ps, not " + delayStepS);
            }
        }

        /** Those of a problem. Outside a benchmark they are the usual ones, with no more lines than antennas. */
        public static Options of(Problem problem) {
            return problem.settings(Options.class)
                    .orElse(new Options(
                            null,
                            Math.min(USUAL.delayLines, problem.dimensions().txAntennas()),
                            USUAL.maxDelayS,
                            null));
        }

        /** The line that feeds an antenna. */
        public int lineOf(int antenna, int antennas) {
            return (int) ((long) antenna * delayLines / antennas);
        }

        boolean inRange(double delay) {
            return delay >= -TOLERANCE * maxDelayS && delay <= (1 + TOLERANCE) * maxDelayS;
        }

        /** The nearest step within the range. A delay outside the range stays there, to be refused. */
        public double rounded(double delay) {
            if (delayStepS == null || !inRange(delay)) {
                return delay;
            }
            return delayStepS
                    * Math.max(0, Math.min(Math.rint(delay / delayStepS), Math.floor(maxDelayS / delayStepS + 1e-9)));
        }
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "True-time delays between each chain and its phase shifters";
    }

    @Override
    public Options defaults() {
        return Options.USUAL;
    }

    @Override
    public Architecture architecture() {
        return Architecture.FULLY_CONNECTED;
    }

    @Override
    public Set<String> controls() {
        return Set.of(DELAYS);
    }

    @Override
    public boolean usesBand() {
        return true;
    }

    @Override
    public Components components(Dimensions size, Options options) {
        return new Components(
                size.rfChains(),
                (long) size.txAntennas() * size.rfChains(),
                0,
                (long) options.delayLines * size.rfChains());
    }

    @Override
    public Optional<String> decline(Dimensions size, Options options) {
        return options.delayLines <= size.txAntennas()
                ? Optional.empty()
                : Optional.of("hardware.delay_lines is " + options.delayLines + ", more than the " + size.txAntennas()
                        + " transmit antennas");
    }

    @Override
    public Optional<String> declineAtReceiver(Dimensions size, Options options) {
        return Optional.empty();
    }

    /** A problem's band, which a channel that was made from matrices alone does not have. */
    public static Geometry geometry(Problem problem) {
        return problem.channel()
                .geometry()
                .orElseThrow(() ->
                        new IllegalStateException("delay lines need the channel's band; give it with Channel.at"));
    }

    @Override
    public Design realise(Design design, Problem problem, Options options) {
        for (String control : design.controls().keySet()) {
            if (!control.equals(DELAYS) || problem.atReceiver()) {
                throw new InfeasibleException("the hardware " + NAME + " has no use for " + control + " here");
            }
        }
        double[][] given = design.controls().get(DELAYS);
        int chains = problem.dimensions().rfChains();
        Design phased = options.phaseBits == null ? design : Impairments.quantise(design, options.phaseBits);
        if (given == null) {
            return problem.atReceiver() ? phased : phased.withControl(DELAYS, new double[options.delayLines][chains]);
        } else if (given.length != options.delayLines || Arrays.stream(given).anyMatch(row -> row.length != chains)) {
            throw new InfeasibleException(DELAYS + " is " + given.length + " x "
                    + (given.length == 0 ? 0 : given[0].length) + ", and must be " + options.delayLines + " x " + chains
                    + ": hardware.delay_lines by the RF chains");
        }
        checkRange(given, options);
        if (design.precoders().orElse(null) instanceof Precoders.Hybrid own) {
            // Taking on the response scales own digital precoders to the limit, which must not hide a violation.
            Evaluator.checkPower(
                    response(own.analog(), given, problem, options).followedBy(own.digital()), problem.dimensions());
        }
        double[][] delays = Arrays.stream(given)
                .map(row -> Arrays.stream(row).map(options::rounded).toArray())
                .toArray(double[][]::new);
        return phased.withControl(DELAYS, delays)
                .withResponse(response(phased.analog().orElseThrow(), delays, problem, options));
    }

    private static AnalogStage response(ComplexMatrix phases, double[][] delays, Problem problem, Options options) {
        Band band = geometry(problem).band();
        ComplexMatrix current = turns(delays, band.frequencyHz(0) - band.carrierHz(), phases.rows(), options);
        ComplexMatrix step = turns(delays, band.spacingHz(), phases.rows(), options);
        current.multiplyEntries(phases);
        return AnalogStage.bySubcarrier(band.subcarriers(), k -> {
            if (k > 0) {
                current.multiplyEntries(step);
            }
            return current;
        });
    }

    /** exp(-j 2 pi f t) for each antenna and chain. */
    private static ComplexMatrix turns(double[][] delays, double frequencyHz, int antennas, Options options) {
        ComplexMatrix byLine = new ComplexMatrix(delays.length, delays[0].length);
        for (int line = 0; line < delays.length; line++) {
            for (int chain = 0; chain < byLine.columns(); chain++) {
                double angle = -2 * Math.PI * frequencyHz * delays[line][chain];
                byLine.set(line, chain, StrictMath.cos(angle), StrictMath.sin(angle));
            }
        }
        Flops.add(4L * byLine.rows() * byLine.columns());
        return byLine.selectRows(IntStream.range(0, antennas)
                .map(antenna -> options.lineOf(antenna, antennas))
                .toArray());
    }

    private static void checkRange(double[][] delays, Options options) {
        requireEach(delays, options::inRange, "outside 0 to max_delay_s = " + options.maxDelayS);
    }

    private static void requireEach(double[][] delays, DoublePredicate allowed, String otherwise) {
        for (int line = 0; line < delays.length; line++) {
            for (int chain = 0; chain < delays[line].length; chain++) {
                if (!allowed.test(delays[line][chain])) {
                    throw new InfeasibleException("the delay of line " + line + " and chain " + chain + " is "
                            + (float) delays[line][chain] + " s, " + otherwise);
                }
            }
        }
    }

    @Override
    public void check(Design design, Dimensions size, Options options) {
        architecture().check(design, size);
        double[][] delays = design.controls().getOrDefault(DELAYS, new double[0][]);
        checkRange(delays, options);
        requireEach(
                delays,
                delay -> Math.abs(options.rounded(delay) - delay) <= TOLERANCE * Math.abs(delay),
                "not a multiple of delay_step_s = " + options.delayStepS);
    }
}
