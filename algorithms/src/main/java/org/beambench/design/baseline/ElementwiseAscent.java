package org.beambench.design.baseline;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.design.BuiltIn;
import org.beambench.linalg.ComplexMatrix;

/**
 * AO: maximises log det(I + gamma F^H R F) one phase at a time, from all ones, with gamma = SNR / (Nt NRF). It stops
 * when a sweep's summed absolute change is below the tolerance. An iteration is one phase.
 */
public final class ElementwiseAscent extends BuiltIn<ElementwiseAscent.Options> {
    /** Which covariance R the phases are fitted to. */
    public enum Covariance {
        /** H^H H of the centre subcarrier (Sohrabi and Yu, 2016), as in the paper. */
        CENTRE_SUBCARRIER,
        /** The mean of H[k]^H H[k] over the band (Sohrabi and Yu, 2017). */
        BAND_MEAN
    }

    /**
     * AO's options.
     *
     * @param tolerance it stops once a sweep changes the entries by less than this in all
     * @param maxRounds it stops after this many sweeps at the latest
     * @param covariance what the phases are fitted to
     */
    public record Options(double tolerance, int maxRounds, Covariance covariance) {
        /** Checks the ranges. Runs that were logged without a covariance used the centre subcarrier's. */
        public Options {
            Convergence.check(tolerance, maxRounds);
            covariance = Objects.requireNonNullElse(covariance, Covariance.CENTRE_SUBCARRIER);
        }
    }

    /** The best phase for each entry of one column in turn, with the other columns fixed. */
    interface ColumnUpdate {
        /**
         * Changes the column in place, and returns its entries' summed absolute change.
         *
         * @param afterEach called after each entry
         */
        double sweep(ComplexMatrix analog, int chain, Runnable afterEach);
    }

    /** The band's covariance has Nt x Nt entries, which take 64 MB at this size. */
    private static final int MAX_ANTENNAS_FOR_THE_BAND = 2048;

    public ElementwiseAscent() {
        super(
                "ao",
                "Element-wise ascent on the channel's covariance",
                Architecture.FULLY_CONNECTED,
                DigitalStage.WATER_FILLING,
                new Options(
                        Convergence.PAPER.tolerance(), Convergence.PAPER.maxRounds(), Covariance.CENTRE_SUBCARRIER));
    }

    @Override
    public Optional<String> decline(Dimensions size, Options options) {
        return options.covariance() == Covariance.BAND_MEAN && size.txAntennas() > MAX_ANTENNAS_FOR_THE_BAND
                ? Optional.of("the band's covariance is formed for at most " + MAX_ANTENNAS_FOR_THE_BAND + " antennas")
                : Optional.empty();
    }

    @Override
    public Design design(Problem problem, Options options) {
        Dimensions size = problem.dimensions();
        double gamma = problem.snr() / size.txAntennas() / size.rfChains();
        boolean wideband = options.covariance() == Covariance.BAND_MEAN;
        ColumnUpdate update =
                wideband ? new BandUpdate(problem.channel(), gamma) : new CentreUpdate(problem.channel(), gamma);
        ComplexMatrix analog = new ComplexMatrix(size.txAntennas(), size.rfChains());
        analog.projectToUnitModulus();
        problem.trace(0, Design.of(analog));
        AtomicInteger traced = new AtomicInteger();
        Runnable afterEach =
                problem.tracing() ? () -> problem.trace(traced.incrementAndGet(), Design.of(analog)) : () -> {};
        int sweeps = 0;
        double change;
        do {
            change = 0;
            for (int chain = 0; chain < size.rfChains(); chain++) {
                change += update.sweep(analog, chain, afterEach);
            }
            sweeps++;
        } while (change >= options.tolerance() && sweeps < options.maxRounds());
        double entries = (double) size.txAntennas() * size.rfChains();
        Design design = Design.of(analog).withIterations((int) (sweeps * entries));
        return wideband
                ? design
                : design.withFormulaOperations(2 * entries * size.subcarriers() + sweeps * 2 * entries * entries);
    }

    /** Sets an entry to the phase of {@code re + j im}, and returns how far it moved. Takes 13 operations. */
    static double align(double[] fRe, double[] fIm, int antenna, double re, double im) {
        double modulus = Math.sqrt(re * re + im * im);
        double unitRe = modulus > 0 ? re / modulus : 1;
        double unitIm = modulus > 0 ? im / modulus : 0;
        double moveRe = unitRe - fRe[antenna];
        double moveIm = unitIm - fIm[antenna];
        fRe[antenna] = unitRe;
        fIm[antenna] = unitIm;
        return Math.sqrt(moveRe * moveRe + moveIm * moveIm);
    }

    @Override
    public Set<Input> dependsOn() {
        return Set.of(Input.SNR);
    }
}
