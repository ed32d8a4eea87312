package org.beambench.engine.compute;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.beambench.ChannelModel;
import org.beambench.Objective;
import org.beambench.RandomStream;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.record.job.Choice;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Task;

/** Draws from a model. The stream depends on the seed and the position alone, so a sweep over Nt keeps the paths. */
final class DrawnChannels<O extends Record> implements ChannelSource {
    private record Paths(int paths) {}

    private final ChannelModel<O> model;
    private final O options;
    private final Geometry geometry;
    private final Objective<?> objective;

    DrawnChannels(ChannelModel<O> model, Task task, Objective<?> objective) {
        Choice choice = task.channelModel();
        this.model = model;
        this.options = (choice == null ? Settings.of(new Paths(task.scenario().paths())) : choice.options())
                .like(model.defaults());
        this.geometry = task.scenario().geometry();
        this.objective = objective;
    }

    @Override
    public int label(int position) {
        return position;
    }

    @Override
    public Channel channel(int position, RandomStream random) {
        return objective.draw(
                geometry,
                link -> Objects.requireNonNull(model.draw(link, options, random), "the channel model returned null"));
    }

    /** Why the model cannot draw these channels, if it cannot. */
    Optional<String> decline() {
        return model.decline(firstLink(), options);
    }

    @Override
    public Optional<String> caveat() {
        return model.caveat(firstLink(), options);
    }

    /** What the objective asks the model for, which with several users is not the scenario's link. Nothing is drawn. */
    private Geometry firstLink() {
        AtomicReference<Geometry> first = new AtomicReference<>(geometry);
        try {
            objective.draw(geometry, link -> {
                first.set(link);
                throw new CancellationException();
            });
        } catch (RuntimeException expected) {
            // An objective may wrap the cancellation. A fault of its own shows again when a channel is drawn.
        }
        return Objects.requireNonNull(first.get());
    }
}
