package org.beambench.record.job;

import java.util.Objects;
import java.util.SortedMap;
import org.beambench.Algorithm;
import org.beambench.Target;
import org.beambench.measure.PowerModel;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * One algorithm on one set of test channels.
 *
 * @param algorithm its name, or {@link #EXTERNAL} or {@link #SCRIPT}
 * @param architecture the name of the hardware that it is held to
 * @param options its options
 * @param digital the name of the stage that completes its designs
 * @param target the scaling of F_opt
 * @param scenario the link
 * @param hardware that hardware's options, and then any {@link #ESTIMATION_ERROR} and {@link #POWER}. Models are
 *     trained without them.
 * @param test the channels
 * @param channels the file that they come from, if they are not drawn from a model
 * @param precoders the file that the designs come from, if they were made elsewhere
 * @param training how its weights are made, if it has any
 * @param channelModel what draws the channels; null for the paper's model with the scenario's paths, and for a file
 * @param objective what is scored; null for {@link #LINK}
 * @param script the user's script, if that is what designs
 * @param validation true where {@code test} stands for validation channels, and else null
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
        Job.@Nullable Training training,
        @Nullable Choice channelModel,
        @Nullable Choice objective,
        @Nullable Script script,
        @Nullable Boolean validation) {
    /** Stands for the algorithm, and for its trainer, where a script designs. */
    public static final String SCRIPT = "(script)";

    /** Stands for the algorithm where precoders come from a file. No algorithm can have this name. */
    public static final String EXTERNAL = "(external)";

    /** The channel model and the objective of a run that names none. */
    public static final String SPARSE = "sparse";

    public static final String LINK = "link";

    /**
     * The key of the estimate's error power over the channel's. The design sees the estimate, and is scored on the
     * truth.
     */
    public static final String ESTIMATION_ERROR = "estimation_error_db";

    /**
     * The key of the power model, which only the energy efficiency depends on. It is absent where it is the usual one.
     */
    public static final String POWER = "power_mw";

    /** The one option of the hardware that rivals must share whatever their architecture. */
    private static final String PHASE_BITS = "phase_bits";

    /** The name also goes into the report's file names, and records can come from bundles and servers. */
    public Setup {
        if (!architecture.matches("[a-z0-9][a-z0-9_-]{0,63}")) {
            throw new IllegalArgumentException("\"" + architecture + "\" is not a valid name for hardware");
        }
    }

    /** The same design on validation channels. */
    public Setup validatedOn(Sample sample) {
        return with(sample, training, true);
    }

    /** The same with the model of one training seed. */
    public Setup forSeed(int index) {
        return with(test, training == null ? null : training.forSeed(index), validation);
    }

    private Setup with(Sample sample, Job.@Nullable Training model, @Nullable Boolean validates) {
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
                model,
                channelModel,
                objective,
                script,
                validates);
    }

    public boolean external() {
        return precoders != null;
    }

    public @Nullable Double estimationErrorDb() {
        return hardware.number(ESTIMATION_ERROR);
    }

    public PowerModel power() {
        return hardware.json().hasNonNull(POWER)
                ? new Settings(hardware.json().get(POWER)).like(PowerModel.USUAL)
                : PowerModel.USUAL;
    }

    /** The options that belong to the hardware itself. */
    public Settings hardwareOptions() {
        return hardware.without(ESTIMATION_ERROR, POWER);
    }

    /** The hardware's options that only rivals of the same architecture can share. */
    public SortedMap<String, String> ownHardwareOptions() {
        return Json.flatten(hardwareOptions().without(PHASE_BITS));
    }

    public Choice chosenObjective() {
        return Objects.requireNonNullElseGet(objective, () -> new Choice(LINK, Settings.of(new Algorithm.NoOptions())));
    }

    /** Equal for setups that pose the same task, the channels aside, so that their scores can be ranked together. */
    public String conditions() {
        return Json.write(scenario) + Json.write(chosenObjective()) + hardware.number(PHASE_BITS) + " "
                + estimationErrorDb();
    }

    /** Whether both ask for the same test channels. The SNR and the numbers of chains and streams do not shape them. */
    public boolean sameChannels(Setup other) {
        return test.equals(other.test)
                && Objects.equals(validation, other.validation)
                && Objects.equals(channels, other.channels)
                && Objects.equals(channelModel, other.channelModel)
                && scenario.propagation().equals(other.scenario.propagation());
    }
}
