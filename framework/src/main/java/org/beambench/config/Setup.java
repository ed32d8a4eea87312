package org.beambench.config;

import java.util.Objects;
import org.beambench.Architecture;
import org.beambench.DigitalStage;
import org.beambench.Target;
import org.jspecify.annotations.Nullable;

/**
 * One algorithm on one set of test channels.
 *
 * @param algorithm its name, or {@link #EXTERNAL}
 * @param architecture the constraints that it is held to
 * @param options its options
 * @param digital the stage that completes its designs
 * @param target the scaling of F_opt
 * @param scenario the link
 * @param hardware how it departs from the ideal
 * @param test the channels
 * @param channels the file that they come from, if they are not drawn from the model
 * @param precoders the file that the designs come from, if they were made elsewhere
 * @param training how its weights are made, if it has any
 */
public record Setup(
        String algorithm,
        Architecture architecture,
        Settings options,
        DigitalStage digital,
        Target.Scaling target,
        Scenario scenario,
        Hardware hardware,
        Sample test,
        @Nullable ChannelFile channels,
        @Nullable InputFile precoders,
        Job.@Nullable Training training) {
    /** Stands for the algorithm where precoders come from a file. No algorithm can have this name. */
    public static final String EXTERNAL = "(external)";

    public boolean external() {
        return precoders != null;
    }

    /** Whether both ask for the same test channels. The SNR and the numbers of chains and streams do not shape them. */
    public boolean sameChannels(Setup other) {
        return test.equals(other.test)
                && Objects.equals(channels, other.channels)
                && scenario.propagation().equals(other.scenario.propagation());
    }
}
