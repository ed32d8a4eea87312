package org.beambench.config;

import java.util.Objects;
import org.beambench.InvalidSettingException;
import org.jspecify.annotations.Nullable;

/**
 * Departures from ideal hardware. They act on the design alone: models are trained without them.
 *
 * @param phaseBits the phase shifters' resolution
 * @param estimationErrorDb the power of the channel estimate's error over the channel's. The design sees the estimate,
 *     and is scored on the true channel.
 */
public record Hardware(
        @Nullable Integer phaseBits, @Nullable Double estimationErrorDb) {
    public static final Hardware IDEAL = new Hardware(null, null);

    /** Checks the ranges. */
    public Hardware {
        InvalidSettingException.requireBetween("phase_bits", Objects.requireNonNullElse(phaseBits, 1), 1, 30);
        if (estimationErrorDb != null && Math.abs(estimationErrorDb) > 200) {
            throw new InvalidSettingException("estimation_error_db", "must be between -200 and 200");
        }
    }
}
