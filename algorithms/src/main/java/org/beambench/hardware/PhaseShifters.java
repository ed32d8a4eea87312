package org.beambench.hardware;

import java.util.Objects;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.Hardware;
import org.beambench.Impairments;
import org.beambench.InfeasibleException;
import org.beambench.InvalidSettingException;
import org.beambench.Problem;
import org.jspecify.annotations.Nullable;

/** Phase shifters that act alike across the band, in each {@link Architecture}'s wiring. */
public abstract class PhaseShifters implements Hardware<PhaseShifters.Options> {
    /**
     * The phase shifters' options.
     *
     * @param phaseBits the phase shifters' resolution, or null for any phase
     */
    public record Options(@Nullable Integer phaseBits) {
        /** Checks the range. */
        public Options {
            InvalidSettingException.requireBetween("phase_bits", Objects.requireNonNullElse(phaseBits, 1), 1, 30);
        }
    }

    /** It has no phase shifters, but takes their options, so that it can stand beside the others in any sweep. */
    public static final class FullyDigital extends PhaseShifters {
        public FullyDigital() {
            super(Architecture.FULLY_DIGITAL, "An RF chain for each antenna");
        }
    }

    /** See {@link Architecture#FULLY_CONNECTED}. */
    public static final class FullyConnected extends PhaseShifters {
        public FullyConnected() {
            super(Architecture.FULLY_CONNECTED, "A phase shifter from every chain to every antenna");
        }
    }

    /** See {@link Architecture#DYNAMIC_SUB_CONNECTED}. */
    public static final class DynamicSubConnected extends PhaseShifters {
        public DynamicSubConnected() {
            super(Architecture.DYNAMIC_SUB_CONNECTED, "Each antenna is switched to one chain");
        }
    }

    /** See {@link Architecture#FIXED_SUB_CONNECTED}. */
    public static final class FixedSubConnected extends PhaseShifters {
        public FixedSubConnected() {
            super(Architecture.FIXED_SUB_CONNECTED, "Each chain drives a block of adjacent antennas");
        }
    }

    private final Architecture architecture;
    private final String summary;

    private PhaseShifters(Architecture architecture, String summary) {
        this.architecture = architecture;
        this.summary = summary;
    }

    @Override
    public String name() {
        return architecture.word();
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public Options defaults() {
        return new Options(null);
    }

    @Override
    public Architecture architecture() {
        return architecture;
    }

    @Override
    public Design realise(Design design, Problem problem, Options options) {
        if (!design.controls().isEmpty()) {
            throw new InfeasibleException("the hardware " + name() + " has only phase shifters, and no use for "
                    + String.join(" or ", design.controls().keySet()) + "; name hardware that has, as in architecture: "
                    + DelayLines.NAME);
        }
        Integer bits = options.phaseBits();
        return bits == null ? design : Impairments.quantise(design, bits);
    }
}
