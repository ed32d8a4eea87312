package org.beambench.design;

import java.util.Optional;
import java.util.Set;
import org.beambench.Architecture;
import org.beambench.DigitalStage;
import org.beambench.Hardware;
import org.beambench.Problem;
import org.beambench.hardware.DelayLines;

/**
 * The declarations that all designs for delay lines have in common.
 *
 * @param <O> the options
 */
public abstract class DelayDesign<O extends Record> extends BuiltIn<O> {
    protected DelayDesign(String name, String summary, O defaults) {
        super(name, summary, Architecture.FULLY_CONNECTED, DigitalStage.WATER_FILLING, defaults);
    }

    @Override
    public String hardware() {
        return DelayLines.NAME;
    }

    @Override
    public Optional<String> declineHardware(Hardware<?> hardware) {
        return hardware.controls().contains(DelayLines.DELAYS)
                ? super.declineHardware(hardware)
                : Optional.of("it sets delays, which the hardware " + hardware.name() + " does not have");
    }

    /** The hardware at a problem's end. A receiver's is as good as one line of no length. */
    protected static DelayLines.Options hardwareOf(Problem problem) {
        DelayLines.Options hardware = DelayLines.Options.of(problem);
        return problem.atReceiver() ? new DelayLines.Options(hardware.phaseBits(), 1, 0, null) : hardware;
    }

    @Override
    public Set<Input> dependsOn() {
        return Set.of(Input.SNR, Input.HARDWARE);
    }
}
