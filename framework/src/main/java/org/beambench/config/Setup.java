package org.beambench.config;

import org.beambench.Architecture;
import org.beambench.DigitalStage;
import org.beambench.Target;
import org.jspecify.annotations.Nullable;

/**
 * One algorithm on one set of test channels.
 *
 * @param algorithm its name
 * @param architecture the constraints that it is held to
 * @param options its options
 * @param digital the stage that completes its designs
 * @param target the scaling of F_opt
 * @param scenario the link
 * @param test the channels
 * @param training how its weights are made, if it has any
 */
public record Setup(
        String algorithm,
        Architecture architecture,
        Settings options,
        DigitalStage digital,
        Target.Scaling target,
        Scenario scenario,
        Sample test,
        Job.@Nullable Training training) {

    /** Whether both ask for the same test channels. The SNR and the numbers of chains and streams do not shape them. */
    public boolean sameChannels(Setup other) {
        return test.equals(other.test) && scenario.propagation().equals(other.scenario.propagation());
    }
}
