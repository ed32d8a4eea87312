package org.beambench.engine.compute;

import java.util.Optional;
import org.beambench.RandomStream;
import org.beambench.channel.Channel;
import org.beambench.io.channel.FileChannels;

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

    /** A warning that holds for all its channels. */
    default Optional<String> caveat() {
        return Optional.empty();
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
