package org.beambench.record.job;

import org.beambench.Target;

/**
 * A sample of a task's channels, as they are posed to one designer. It decides each {@code Problem} in full, so shared
 * work is keyed by it or by a part of it.
 *
 * @param task the task
 * @param use what the channels are for
 * @param sample their number and seed
 * @param target the scaling of F_opt
 * @param digital the name of the digital stage
 */
public record ProblemSet(Task task, Use use, Sample sample, Target.Scaling target, String digital) {

    /** Random streams differ by this, so no seed makes a training channel a test channel. */
    public enum Use {
        TEST,
        VALIDATION,
        TRAINING
    }

    /**
     * Equal for sets with the same channels in the same order. The SNR, the chains and the hardware do not shape them.
     */
    public String channelKey() {
        return use + " " + sample + task.scenario().propagation() + task.file() + task.channelModel()
                + task.objective().name();
    }

    /** Equal for sets in which designs are given the same channels, or the same estimates. */
    public String seenKey() {
        return task.estimationErrorDb() == null ? channelKey() : channelKey() + " " + task.estimationErrorDb();
    }
}
