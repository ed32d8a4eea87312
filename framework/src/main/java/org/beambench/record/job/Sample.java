package org.beambench.record.job;

import org.beambench.InvalidSettingException;

/**
 * A set of channels: those for testing, or those for training.
 *
 * @param channels the number of channels
 * @param seed the seed of the channels, and of all else that is random in their use
 */
public record Sample(int channels, long seed) {
    /** Checks the range. */
    public Sample {
        InvalidSettingException.requireBetween("channels", channels, 1, 1_000_000);
    }
}
