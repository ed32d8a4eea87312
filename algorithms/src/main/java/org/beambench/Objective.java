package org.beambench;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;

/**
 * What a design is for: how its digital stages are completed, and how the result is scored. Runs log the score as
 * {@code se}, and higher is better. Results of different objectives are never ranked together.
 *
 * @param <O> further keys under a spec's {@code scenario}. An algorithm finds them in {@link Problem#settings}.
 */
public interface Objective<O extends Record> extends Part<O> {
    /** The score's name and unit, for an axis. */
    default String label() {
        return "Spectral efficiency (bit/s/Hz)";
    }

    /** Whether a design for one link is a fair candidate. If not, only algorithms that know this objective serve it. */
    default boolean oneLink() {
        return true;
    }

    /**
     * The values that a series' {@code digital} key can take. An algorithm whose own is not among them gets the first.
     */
    default List<String> digitalStages() {
        return Stream.of(DigitalStage.WATER_FILLING, DigitalStage.LEAST_SQUARES, DigitalStage.OWN)
                .map(DigitalStage::word)
                .toList();
    }

    /**
     * What it tells the designs that follow it, if they are completed by this stage. Without it they aim at one link's
     * SE.
     */
    default Optional<Goal> goal(String stage) {
        return Optional.empty();
    }

    /** The same under its options. Override this too if they change the goal. */
    default Optional<Goal> goal(String stage, O options) {
        return goal(stage);
    }

    /**
     * What its goal's {@linkplain Goal#target target} depends on, besides the channel, the sizes and its own options.
     * Designs and models are shared between runs that differ only in the rest. The default is safe, and the contract
     * test checks any other answer.
     */
    default Set<Algorithm.Input> targetDependsOn() {
        return Set.of(Algorithm.Input.values());
    }

    /**
     * The receive antennas, and as many streams, that its options fix, if they do.
     *
     * @param rxAntennas what the scenario or a channel file has
     */
    default OptionalInt streams(int rxAntennas, O options) {
        return OptionalInt.empty();
    }

    /**
     * Makes one channel for it.
     *
     * @param model draws a link between any arrays, a new one at every call
     */
    default Channel draw(Geometry geometry, Function<Geometry, Channel> model) {
        return model.apply(geometry);
    }

    /** Further numbers that belong to a score, by column, in the order in which runs log them. */
    default Map<String, Double> details(Problem truth, Transceiver transceiver, O options) {
        return Map.of();
    }

    /** The {@link #details} that get a panel beside every plot of the score. */
    default List<Quantity> shownDetails() {
        return List.of();
    }

    /** Why it has no meaning at the given sizes, if that is so. It is asked before any work starts. */
    default Optional<String> decline(Dimensions size, O options) {
        return Optional.empty();
    }

    /**
     * How many RF chains the receiver has, if it has an analog stage. A hybrid design that brings no
     * {@link Design#combiner} then gets one from the same algorithm, run on {@link Problem#reversed}.
     */
    default OptionalInt receiveChains(Dimensions size, O options) {
        return OptionalInt.empty();
    }

    /**
     * Adds the digital stages. This is timed with the design.
     *
     * @param seen the channel as the design saw it, which may be an estimate
     * @param design as the hardware realised it
     * @param stage one of {@link #digitalStages}
     */
    default Transceiver complete(Problem seen, Design design, String stage, O options) {
        return new Transceiver(DigitalStage.named(stage).complete(seen, design), null);
    }

    /** Scores precoders that have passed the hardware's checks and the power limit, on the true channel. */
    double score(Problem truth, Transceiver transceiver, O options);

    /** The fully digital score, of which the report shows each series' share. */
    double reference(Problem truth, O options);
}
