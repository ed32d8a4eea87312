package org.beambench;

import java.util.Optional;

/**
 * A way to design precoders. List the class in {@code META-INF/services/org.beambench.Algorithm} to make it available.
 *
 * <p>One instance serves all threads, so keep no mutable state. Draw random numbers only from {@link Problem#random()},
 * and use {@link StrictMath}, or results will differ between runs and machines.
 *
 * <p>What is timed: {@link #design} and the digital stage after it, on one thread. That includes the singular value
 * decomposition behind {@link Problem#target()}, if either asks for it. Making the channel, training and computing the
 * spectral efficiency are not timed.
 *
 * @param <O> the options that a spec can set: a record of numbers, booleans, strings and enums that checks itself in
 *     its constructor. The component {@code maxSweeps} is the key {@code max_sweeps}.
 */
public interface Algorithm<O extends Record> {
    /** The options of an algorithm that has none. */
    record NoOptions() {}

    /** The name that specs use: lower-case letters, digits and hyphens. */
    String name();

    /** One line for {@code list algorithms}. */
    String summary();

    Architecture architecture();

    O defaults();

    /** Designs precoders for one channel. */
    Design design(Problem problem, O options);

    /** Whole precoders, by the default options and digital stage. */
    default Precoders precoders(Problem problem) {
        return digitalStage().complete(problem, design(problem, defaults()));
    }

    /** The digital stage that completes the design, unless a spec names another. */
    default DigitalStage digitalStage() {
        return DigitalStage.WATER_FILLING;
    }

    /** What makes {@link Problem#weights()}. Algorithms whose trainers have one name share their trained models. */
    default Optional<Trainer<?>> trainer() {
        return Optional.empty();
    }

    /** Why this algorithm cannot serve the given sizes, if it cannot. It is asked before any work starts. */
    default Optional<String> decline(Dimensions size, O options) {
        return architecture().decline(size);
    }

    /**
     * Whether all arithmetic goes through {@code org.beambench.linalg} or is reported to its {@code Flops}. Only then
     * is a counted number of operations logged.
     */
    default boolean countsOperations() {
        return false;
    }
}
