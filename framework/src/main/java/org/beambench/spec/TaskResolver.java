package org.beambench.spec;

import java.util.List;
import org.beambench.Hardware;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.Choice;
import org.beambench.record.job.Scenario;
import org.beambench.record.job.Script;
import org.beambench.record.job.Task;
import org.jspecify.annotations.Nullable;

/** Resolves a series' task at one point, and that of its training, which is the same but for {@code trained_on}. */
final class TaskResolver {

    /**
     * The keys under {@code trained_on}.
     *
     * @param scenario keys of the scenario that differ in training
     * @param channelModel the channel model to train on
     * @param channels the file to train on
     * @param hardware keys of the hardware that differ in training
     */
    private record TrainedOn(
            Node.Mapping scenario, Node.Mapping channelModel, Node.Mapping channels, Node.Mapping hardware) {}

    /**
     * A training's task.
     *
     * @param task at its series' SNR, unless {@code trained_on} names another
     * @param channels where its channels come from
     * @param named what {@code trained_on} says
     */
    record OfTraining(Task task, ChannelsResolver channels, Node.Mapping named) {}

    private final SpecFile file;
    private final PartsResolver parts;
    private final FileResolver files;
    private final Sweepable sweepable;

    TaskResolver(SpecFile file, PartsResolver parts, FileResolver files, Sweepable sweepable) {
        this.file = file;
        this.parts = parts;
        this.files = files;
        this.sweepable = sweepable;
        sweepable.offer("scenario", Scenario.class);
    }

    Task ofTest(SeriesSpec series, Hardware<?> hardware, Node.Mapping swept) {
        Node.Mapping link = link(series, swept);
        return task(
                link,
                parts.channelModel(model(series), swept.child("channel_model"), link),
                files.channels().file(),
                hardware,
                series.hardware(),
                swept.child("hardware"));
    }

    OfTraining ofTraining(SeriesSpec series, Hardware<?> hardware, Node.Mapping swept) {
        Node.Mapping named = series.trainedOn().under(swept.child(Layers.TRAINED_ON));
        TrainedOn on = Binder.bind(named, TrainedOn.class);
        named.entries().forEach((key, value) -> {
            if (named.child(key).entries().isEmpty()) {
                throw value.error("trained_on." + key
                        + " is empty, and would change nothing; write the keys that differ, "
                        + "such as \"phase_bits: null\" for ideal phases");
            }
        });
        if (named.get("channels") != null && named.get("channel_model") != null) {
            throw on.channels.error("trained_on takes channels or a channel_model, not both");
        }
        parts.checkScenarioKeys(on.scenario);
        ChannelsResolver channels = files.channels();
        Node.Mapping link = link(series, swept).under(on.scenario);
        if (named.get("channels") != null || named.get("channel_model") != null) {
            channels = channels.forTraining(on.channels);
            link = channels.withSizes(
                            Node.Mapping.at(List.of("scenario"), link),
                            node -> !on.scenario.entries().containsValue(node))
                    .child("scenario");
        }
        // A model that is named keeps its options under a sweep.
        Node.Mapping options =
                on.channelModel.get(PartsResolver.NAME) == null && on.channelModel.get(PartsResolver.SCRIPT) == null
                        ? swept.child("channel_model").filter(key -> on.channelModel.get(key) == null)
                        : Node.Mapping.empty(named.origin());
        Choice model = parts.channelModel(Layers.channelModel(model(series), on.channelModel), options, link);
        Task task = task(
                link,
                model,
                channels.trainingFile(),
                hardware,
                series.hardware().under(on.hardware),
                swept.child("hardware").under(on.hardware));
        sweepable.offerAgainUnder(Layers.TRAINED_ON, "scenario", "channel_model", "hardware");
        return new OfTraining(task, channels, named);
    }

    private Node.Mapping link(SeriesSpec series, Node.Mapping swept) {
        parts.checkScenarioKeys(series.scenario());
        return file.scenario().under(series.scenario()).under(swept.child("scenario"));
    }

    private Node.Mapping model(SeriesSpec series) {
        return Layers.channelModel(file.channelModel(), series.channelModel());
    }

    private Task task(
            Node.Mapping given,
            @Nullable Choice model,
            @Nullable ChannelFile channels,
            Hardware<?> hardware,
            Node.Mapping own,
            Node.Mapping swept) {
        Node.Mapping link = parts.withObjectiveSizes(given);
        return new Task(
                Binder.bind(link.filter(Binder.keys(Scenario.class)::contains), Scenario.class),
                channels == null ? model : null,
                channels,
                hardware.name(),
                parts.hardwareOptions(hardware, own, swept),
                parts.objective(link));
    }

    /** A script is handed any key, so one that belongs to the task would look as if it had taken effect. */
    void warnOfTaskKeys(Script script, String block, Node.Mapping given) {
        given.entries()
                .forEach((key, value) -> parts.placeOf(key)
                        .ifPresent(place -> files.notices()
                                .add("warning: " + value.origin() + ": " + block + "." + key + " only reaches "
                                        + script.entry() + " as a setting of its own, and changes no task; "
                                        + (block.equals("training") && !place.equals("objective")
                                                ? "to train on another, write the series' "
                                                        + (place.equals(Layers.TRAINED_ON) ? "" : "trained_on.") + place
                                                : "to change that, write " + place))));
    }
}
