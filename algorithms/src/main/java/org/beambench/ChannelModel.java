package org.beambench;

import java.util.Optional;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;

/**
 * A way to draw channels. Their entries should have a mean |h|² of 1, so that an SNR means the same in every model.
 *
 * @param <O> the keys under a spec's {@code channel_model}. An option named {@code paths} takes its value from
 *     {@code scenario.paths}.
 */
public interface ChannelModel<O extends Record> extends Part<O> {
    /**
     * Draws one channel.
     *
     * @param random this channel's own stream, and the only source of chance that may be used
     */
    Channel draw(Geometry geometry, O options, RandomStream random);

    /**
     * Why it has no meaning between these arrays or on this band, if that is so. It is asked before any work starts.
     *
     * @param geometry what {@link #draw} would be given, which with several users is one user's link
     */
    default Optional<String> decline(Geometry geometry, O options) {
        return Optional.empty();
    }

    /** A warning for the console and the report, if its channels between these arrays or on this band need one. */
    default Optional<String> caveat(Geometry geometry, O options) {
        return Optional.empty();
    }
}
