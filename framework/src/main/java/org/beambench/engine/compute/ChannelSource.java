package org.beambench.engine.compute;

import java.util.Objects;
import org.beambench.ChannelModel;
import org.beambench.Objective;
import org.beambench.RandomStream;
import org.beambench.channel.Channel;
import org.beambench.io.channel.FileChannels;
import org.beambench.record.job.Choice;
import org.beambench.record.job.Scenario;
import org.beambench.record.job.Settings;
import org.jspecify.annotations.Nullable;

/** Where a set's channels come from: a channel model, or a user's file. */
interface ChannelSource {
    /** What a channel is called: its index in its file, or else its position. */
    int label(int position);

    /**
     * The channel at a position.
     *
     * @param random its own stream
     */
    Channel channel(int position, RandomStream random);

    /**
     * Draws from a model. The stream depends on the seed and the position alone, so a sweep over Nt keeps the paths.
     */
    static <O extends Record> ChannelSource drawn(
            ChannelModel<O> model, @Nullable Choice choice, Scenario scenario, Objective<?> objective) {
        record Paths(int paths) {}
        O options =
                (choice == null ? Settings.of(new Paths(scenario.paths())) : choice.options()).like(model.defaults());
        return new ChannelSource() {
            @Override
            public int label(int position) {
                return position;
            }

            @Override
            public Channel channel(int position, RandomStream random) {
                return objective.draw(
                        scenario.geometry(),
                        link -> Objects.requireNonNull(
                                model.draw(link, options, random), "the channel model returned null"));
            }
        };
    }

    /** Reads a file, from one of its usable channels on. */
    static ChannelSource stored(FileChannels file, int first) {
        return new ChannelSource() {
            @Override
            public int label(int position) {
                return file.label(first + position);
            }

            @Override
            public Channel channel(int position, RandomStream random) {
                return file.channel(first + position);
            }
        };
    }
}
