package org.beambench.model;

import org.beambench.ChannelModel;
import org.beambench.InvalidSettingException;
import org.beambench.RandomStream;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.channel.Propagation;

/** The paper's channels: a few paths from any direction, with beam squint. See {@link Propagation#random}. */
public final class Sparse implements ChannelModel<Sparse.Options> {
    /**
     * The model's options.
     *
     * @param paths the number of paths, P
     */
    public record Options(int paths) {
        /** Checks the range. */
        public Options {
            InvalidSettingException.requireBetween("paths", paths, 1, 10_000);
        }
    }

    @Override
    public String name() {
        return "sparse";
    }

    @Override
    public String summary() {
        return "The paper's: a few paths, with beam squint";
    }

    @Override
    public Options defaults() {
        return new Options(4);
    }

    @Override
    public Channel draw(Geometry geometry, Options options, RandomStream random) {
        return Propagation.random(
                        geometry.tx(),
                        geometry.rx(),
                        geometry.band(),
                        options.paths(),
                        () -> random.uniform(0, 1),
                        random::gaussian)
                .channel();
    }
}
