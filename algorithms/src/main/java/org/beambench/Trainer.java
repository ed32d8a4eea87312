package org.beambench;

import java.util.Optional;
import java.util.Set;

/**
 * Learns the weights of an {@link Algorithm}. The same set and settings must give the same bits.
 *
 * @param <S> the settings under a spec's {@code training} key, a record like an algorithm's options
 */
public interface Trainer<S extends Record> {
    /** The parts of a task that a training can do without. */
    enum Input {
        /** {@link Problem#snr}. */
        SNR,
        /** The hardware and its options, in {@link Problem#settings}. */
        HARDWARE,
        /** The objective's options, in {@link Problem#settings}. */
        OBJECTIVE,
        /** The digital stage, through {@link Problem#goal}. */
        DIGITAL_STAGE,
        /** {@link TrainingSet#seen}. */
        ESTIMATE,
        /** {@link TrainingSet#validation}. */
        VALIDATION
    }

    /** Where a trainer reports as it goes. */
    interface Log {
        /**
         * Records the next batch's loss.
         *
         * @param progress the share of training that is done, from 0 to 1
         */
        void batch(double loss, double progress);

        /** Records the next point of a curve with a name of its own, such as a validation loss. */
        default void curve(String name, double value) {}

        /** Records a fact about how training was done, such as the optimiser's provenance. */
        default void note(String key, String text) {}
    }

    /**
     * What a training takes, roughly. The planner orders its work by this, and refuses what cannot fit the heap.
     *
     * @param passes its time, in designs for each training channel
     * @param bytes the memory of one batch
     * @param batches how many losses it logs
     */
    record Cost(double passes, double bytes, double batches) {}

    /** A guess at what training on this many channels takes. */
    default Cost cost(Dimensions size, int channels, S settings) {
        return new Cost(3, size.channelBytes(), 0);
    }

    /** The model's name: lower-case letters, digits and hyphens. */
    String name();

    S defaults();

    /** Whether {@link #ignores} leaves out the SNR, for a trainer that does not override that. */
    default boolean dependsOnSnr() {
        return true;
    }

    /**
     * What it does not look at, other than through {@link Problem#target}. One model then serves all the tasks that
     * differ only in those. It is trained without them: at 10 dB, on ideal hardware, with the objective's defaults, on
     * the true channels, or with no validation channels.
     */
    default Set<Input> ignores() {
        return dependsOnSnr() ? Set.of() : Set.of(Input.SNR);
    }

    /** What a user should know of these settings, such as that they cannot learn. It is shown as a warning. */
    default Optional<String> caveat(S settings) {
        return Optional.empty();
    }

    Weights train(TrainingSet set, S settings, Log log);
}
