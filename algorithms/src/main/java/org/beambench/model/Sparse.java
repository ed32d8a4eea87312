package org.beambench.model;

import java.util.List;
import org.beambench.ChannelModel;
import org.beambench.InvalidSettingException;
import org.beambench.RandomStream;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.channel.Propagation;
import org.beambench.channel.Ray;
import org.jspecify.annotations.Nullable;

/** The paper's channels: a few paths from any direction, with beam squint. See {@link Propagation#random}. */
public final class Sparse implements ChannelModel<Sparse.Options> {
    /**
     * The model's options.
     *
     * @param paths the number of paths, P
     * @param elevation false puts every path in the horizontal plane, at both ends, so that a row of antennas sees
     *     angles uniform within 90 degrees of its broadside; true or null for the paper's directions
     */
    public record Options(int paths, @Nullable Boolean elevation) {
        /** With the paper's directions. */
        public Options(int paths) {
            this(paths, null);
        }

        /** Checks the range. */
        public Options {
            InvalidSettingException.requireBetween("paths", paths, 1, 10_000);
            // The same channels must have the same record, and stored runs have null.
            elevation = Boolean.TRUE.equals(elevation) ? null : elevation;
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
        Propagation drawn = Propagation.random(
                geometry.tx(),
                geometry.rx(),
                geometry.band(),
                options.paths(),
                () -> random.uniform(0, 1),
                random::gaussian);
        return (Boolean.FALSE.equals(options.elevation()) ? horizontal(drawn) : drawn).channel();
    }

    /** The same gains, delays and azimuths, without the elevations. */
    private static Propagation horizontal(Propagation paths) {
        List<Ray> rays = paths.rays().stream()
                .map(ray -> new Ray(
                        ray.gainRe(),
                        ray.gainIm(),
                        ray.delaySeconds(),
                        new Ray.Direction(ray.departure().phi(), Math.PI / 2),
                        new Ray.Direction(ray.arrival().phi(), Math.PI / 2)))
                .toList();
        return new Propagation(paths.tx(), paths.rx(), paths.band(), rays);
    }
}
