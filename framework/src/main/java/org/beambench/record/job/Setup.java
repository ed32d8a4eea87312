package org.beambench.record.job;

import java.util.Objects;
import org.beambench.Target;
import org.jspecify.annotations.Nullable;

/**
 * One algorithm on one set of test channels.
 *
 * @param algorithm its name, or that of its script or its file of precoders
 * @param architecture the name of the hardware that it is held to
 * @param options its options
 * @param digital the name of the stage that completes its designs
 * @param target the scaling of F_opt
 * @param scenario the link
 * @param hardware as in {@link Task}
 * @param test the channels
 * @param channels the file that they come from, if they are not drawn from a model
 * @param precoders the file that the designs come from, if they were made elsewhere
 * @param training how its weights are made, if it has any
 * @param channelModel what draws the channels; null for the paper's model with the scenario's paths, and for a file
 * @param objective what is scored; null for {@link Task#LINK}
 * @param script the user's script, if that is what designs
 * @param validation true where {@code test} stands for validation channels, and else null
 * @param model the id of the logged run of its training, if it uses that very model and trains none
 */
public record Setup(
        String algorithm,
        String architecture,
        Settings options,
        String digital,
        Target.Scaling target,
        Scenario scenario,
        Settings hardware,
        Sample test,
        @Nullable ChannelFile channels,
        @Nullable InputFile precoders,
        @Nullable Training training,
        @Nullable Choice channelModel,
        @Nullable Choice objective,
        @Nullable Script script,
        @Nullable Boolean validation,
        @Nullable String model) {
    /** The name also goes into the report's file names, and records can come from bundles and servers. */
    public Setup {
        if (!architecture.matches("[a-z0-9][a-z0-9_-]{0,63}")) {
            throw new IllegalArgumentException("\"" + architecture + "\" is not a valid name for hardware");
        }
    }

    /** The same design on validation channels. */
    public Setup validatedOn(Sample sample) {
        return with(sample, training, true, model);
    }

    /** The same with the model of one training seed. */
    public Setup forSeed(int index) {
        return with(test, training == null ? null : training.forSeed(index), validation, model);
    }

    /**
     * The same with a model.
     *
     * @param run the training's logged run, or null to train
     */
    public Setup using(@Nullable Training trained, @Nullable String run) {
        return with(test, trained, validation, run);
    }

    private Setup with(Sample sample, @Nullable Training trained, @Nullable Boolean validates, @Nullable String run) {
        return new Setup(
                algorithm,
                architecture,
                options,
                digital,
                target,
                scenario,
                hardware,
                sample,
                channels,
                precoders,
                trained,
                channelModel,
                objective,
                script,
                validates,
                run);
    }

    public boolean external() {
        return precoders != null;
    }

    /** What designs, for people. The first two releases stored a placeholder as the algorithm of a script or a file. */
    public String designer() {
        return script != null ? script.entry() : precoders != null ? precoders.name() : algorithm;
    }

    public Task task() {
        return new Task(
                scenario,
                channelModel,
                channels,
                architecture,
                hardware,
                Objects.requireNonNullElse(objective, Task.LINK));
    }

    public ProblemSet problems() {
        return new ProblemSet(
                task(), validation == null ? ProblemSet.Use.TEST : ProblemSet.Use.VALIDATION, test, target, digital);
    }
}
