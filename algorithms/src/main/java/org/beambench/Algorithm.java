package org.beambench;

import java.util.Optional;
import java.util.Set;

/**
 * A way to design precoders. List the class in {@code META-INF/services/org.beambench.Algorithm} to make it available.
 *
 * <p>The rules of a {@link Part} hold. Draw random numbers only from {@link Problem#random()}.
 *
 * <p>What is timed: {@link #design} and the digital stage after it, on one thread. That includes the singular value
 * decomposition behind {@link Problem#target()}, if either asks for it. Making the channel, training and computing the
 * spectral efficiency are not timed.
 *
 * @param <O> the keys under a series' {@code options}
 */
public interface Algorithm<O extends Record> extends Part<O> {
    /**
     * What a design may depend on besides the channel, the sizes, the objective, the target, its options and its
     * weights.
     */
    enum Input {
        /** {@link Problem#snr}, other than through {@link Problem#target}. */
        SNR,
        /** The hardware's options, in {@link Problem#settings}. */
        HARDWARE,
        /** The digital stage, through {@link Problem#goal}. */
        DIGITAL_STAGE
    }

    /** The options of an algorithm that has none. */
    record NoOptions() {}

    @Override
    String name();

    @Override
    String summary();

    @Override
    O defaults();

    /** The wiring that it designs for. */
    Architecture architecture();

    /** The name of the {@link Hardware} that it runs on, unless a series names another. */
    default String hardware() {
        return architecture().word();
    }

    /** Why it cannot design for this hardware, if it cannot. */
    default Optional<String> declineHardware(Hardware<?> hardware) {
        return hardware.architecture() == architecture()
                ? Optional.empty()
                : Optional.of("it designs for " + architecture().word() + " wiring, which the hardware "
                        + hardware.name() + " does not have");
    }

    /**
     * Whether it takes its aim from {@link Problem#goal} or {@link Problem#target}, and so serves any objective with a
     * goal.
     */
    default boolean followsGoal() {
        return false;
    }

    /** Why it cannot serve this objective, if it cannot. */
    default Optional<String> declineObjective(Objective<?> objective) {
        return objective.oneLink()
                        || (followsGoal()
                                && objective
                                        .goal(objective.digitalStages().get(0))
                                        .isPresent())
                ? Optional.empty()
                : Optional.of("it designs for one link, which the objective " + objective.name() + " is not about");
    }

    /**
     * Which inputs {@link #design} depends on. One design then serves all the runs that differ only in the others. The
     * default is safe, and the contract test checks any other answer.
     */
    default Set<Input> dependsOn() {
        return Set.of(Input.values());
    }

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

    /**
     * Why a model that was trained at some sizes cannot design at others, if it cannot. By default it needs the same
     * numbers of transmit antennas and RF chains.
     */
    default Optional<String> declineModel(Dimensions trained, Dimensions size) {
        return trained.txAntennas() == size.txAntennas() && trained.rfChains() == size.rfChains()
                ? Optional.empty()
                : Optional.of("its model is for " + trained.txAntennas() + " antennas and " + trained.rfChains()
                        + " RF chains, and does not fit " + size.txAntennas() + " and " + size.rfChains());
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
