package org.beambench.record.job;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.beambench.Architecture;
import org.beambench.Hardware;
import org.beambench.Objective;
import org.beambench.measure.PowerModel;
import org.beambench.support.text.Json;
import org.beambench.trial.Bench;
import org.beambench.trial.Parts;
import org.jspecify.annotations.Nullable;

/**
 * All that a design does not choose. A run is a task, a designer and a sample of channels. Runs store it in pieces,
 * which {@link Setup#task} and {@link Training#task} put together.
 *
 * @param scenario the link
 * @param channelModel what draws the channels; null for the paper's model with the scenario's paths, and for a file
 * @param file the file that the channels come from, if they are not drawn
 * @param architecture the hardware's name
 * @param hardware its options, and then any {@link #ESTIMATION_ERROR} and {@link #POWER}
 * @param objective what is scored
 */
public record Task(
        Scenario scenario,
        @Nullable Choice channelModel,
        @Nullable ChannelFile file,
        String architecture,
        Settings hardware,
        Choice objective) {

    /** The channel model of a task that names none. */
    public static final String SPARSE = "sparse";

    /** The objective of a task that names none. */
    public static final Choice LINK = new Choice("link", Settings.none());

    /** Phase shifters of any resolution from every chain to every antenna, with the channel known. */
    public static final Choice IDEAL = new Choice(Architecture.FULLY_CONNECTED.word(), Settings.none());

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

    /** Its hardware and objective, ready for designs that the named digital stage completes. */
    public Bench<?, ?> bench(Parts parts, String digital) {
        return bench(parts.hardware().named(architecture), parts.objectives().named(objective.name()), digital);
    }

    private <H extends Record, G extends Record> Bench<H, G> bench(
            Hardware<H> front, Objective<G> scorer, String digital) {
        return new Bench<>(
                front,
                hardwareOptions().like(front.defaults()),
                scorer,
                objective.options().like(scorer.defaults()),
                digital);
    }

    /** Equal for tasks whose scores on the same channels can be ranked together. */
    public String conditions() {
        return Json.write(scenario) + Json.write(objective) + hardware.number(PHASE_BITS) + " " + estimationErrorDb();
    }

    /** Every setting but the architecture, by the key that a spec would set it with. */
    public SortedMap<String, String> settings() {
        SortedMap<String, String> all = new TreeMap<>(Map.of("objective", objective.name()));
        BiConsumer<String, Object> add =
                (block, values) -> Json.flatten(values).forEach((key, value) -> all.put(block + "." + key, value));
        add.accept("scenario", scenario);
        add.accept("scenario", objective.options());
        add.accept("hardware", hardware);
        if (file != null) {
            add.accept("channels", file);
        } else {
            all.put("channel_model.name", channelModel == null ? SPARSE : channelModel.name());
            add.accept("channel_model", channelModel == null ? Settings.none() : channelModel.options());
        }
        if (file != null || channelModel != null) {
            all.remove("scenario.paths");
        }
        return all;
    }

    /** Those of its {@link #settings} that another task does not share. */
    public SortedMap<String, String> settingsUnlike(Task other) {
        SortedMap<String, String> own = settings();
        own.entrySet().removeAll(other.settings().entrySet());
        return own;
    }
}
