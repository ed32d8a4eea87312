package org.beambench;

import java.util.Map;
import java.util.OptionalDouble;

/** What came of one design on one channel: all that a {@link Measure} can look at. */
public interface Outcome {
    /** The true channel. */
    Problem problem();

    /** The channel as the design saw it, which may be an estimate. */
    default Problem seen() {
        return problem();
    }

    /** The design as the algorithm returned it, before the hardware rounded it. */
    Design design();

    /** The design as the hardware carries it out. */
    default Design realised() {
        return design();
    }

    Hardware<?> hardware();

    /** What the transmitter is built of. */
    Components components();

    /** The finished precoders and combiners. */
    Transceiver transceiver();

    /** The objective's value. */
    double score();

    /** The objective's further numbers, by column. */
    Map<String, Double> details();

    /** The objective's fully digital value. */
    double reference();

    /** The real operations from the channel to the precoders, if the algorithm counts them. */
    OptionalDouble operations();

    /** The time of the same span. Only a timing pass has it, so that all other results can be repeated exactly. */
    OptionalDouble seconds();
}
