package org.beambench;

import java.util.Optional;
import java.util.Set;

/**
 * An analog front end: what it can be set to, and what it then does on each subcarrier. A series picks one by name with
 * its {@code architecture} key.
 *
 * @param <O> the keys under a spec's {@code hardware}. An algorithm finds them in {@link Problem#settings}.
 */
public interface Hardware<O extends Record> extends Part<O> {
    /** How its chains are wired to the antennas. By default it serves every algorithm that designs for that wiring. */
    Architecture architecture();

    /** Why it cannot be built at the given sizes, if it cannot. It is asked before any work starts. */
    default Optional<String> decline(Dimensions size, O options) {
        return architecture().decline(size);
    }

    /** The same for a hybrid receiver, whose antennas and chains stand in the transmitter's place. */
    default Optional<String> declineAtReceiver(Dimensions size, O options) {
        return decline(size, options);
    }

    /** The names of the {@link Design#controls} that it takes. */
    default Set<String> controls() {
        return Set.of();
    }

    /** Whether it acts on frequencies, so that a channel file's band matters. */
    default boolean usesBand() {
        return false;
    }

    /** What the transmitter is built of, for its power. */
    default Components components(Dimensions size, O options) {
        return Components.of(architecture(), size);
    }

    /**
     * The power that is lost on the way to the antennas, in decibels. The design and its score meet an SNR that is
     * lower by this, and the fully digital reference does not. Scaling the response cannot stand for a loss, since the
     * digital stage scales every design to the power limit.
     */
    default double lossDb(Dimensions size, O options) {
        return 0;
    }

    /**
     * The design as this hardware carries it out: rounded to the values that it can take, and
     * {@link Design#withResponse with its response} if that is not just the analog precoder. This is timed with the
     * design. Draw imperfections from {@link Problem#random}.
     */
    Design realise(Design design, Problem problem, O options);

    /**
     * Checks a realised design, outside the timed span. The power limit is checked elsewhere.
     *
     * @throws InfeasibleException naming the first violation
     */
    default void check(Design design, Dimensions size, O options) {
        architecture().check(design, size);
    }
}
