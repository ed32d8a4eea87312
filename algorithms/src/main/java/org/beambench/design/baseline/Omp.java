package org.beambench.design.baseline;

import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.channel.Channel;
import org.beambench.design.Factorising;
import org.beambench.design.Pursuit;
import org.beambench.linalg.ComplexMatrix;

/** Orthogonal matching pursuit (El Ayach et al., 2014), with one choice of steering vectors for the whole band. */
public final class Omp extends Factorising<Omp.Options> {
    /** The vectors to choose from. Where a channel's paths are unknown, every choice falls back on the codebook. */
    public enum Dictionary {
        /** The true paths' steering vectors at the last subcarrier, as in the authors' released code. */
        LAST_SUBCARRIER,
        /** The same at the centre subcarrier, which suffers less from beam squint. */
        CENTRE_SUBCARRIER,
        /** A DFT codebook, oversampled twice on each axis. */
        DFT
    }

    /**
     * OMP's options.
     *
     * @param dictionary the vectors to choose from
     */
    public record Options(Dictionary dictionary) {}

    public Omp() {
        super(
                "omp",
                "Orthogonal matching pursuit",
                Architecture.FULLY_CONNECTED,
                DigitalStage.LEAST_SQUARES,
                new Options(Dictionary.LAST_SUBCARRIER));
    }

    @Override
    public Design design(Problem problem, Options options) {
        Channel channel = problem.channel();
        ComplexMatrix dictionary = switch (options.dictionary()) {
            case LAST_SUBCARRIER -> Pursuit.pathsOrCodebook(problem, channel.subcarriers() - 1);
            case CENTRE_SUBCARRIER -> Pursuit.pathsOrCodebook(problem, channel.centreSubcarrier());
            case DFT -> Pursuit.codebook(channel.txArray());
        };
        Dimensions size = problem.dimensions();
        double nrf = size.rfChains();
        double ns = size.streams();
        double perAntenna =
                size.subcarriers() * nrf * nrf + 2 * dictionary.columns() * ns + 4 * nrf * nrf + 4 * nrf * ns;
        return Design.of(Pursuit.select(problem.target(), dictionary, size.rfChains()))
                .withFormulaOperations(size.txAntennas() * perAntenna);
    }
}
