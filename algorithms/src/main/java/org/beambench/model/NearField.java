package org.beambench.model;

import java.util.List;
import java.util.stream.Stream;
import org.beambench.ChannelModel;
import org.beambench.InvalidSettingException;
import org.beambench.RandomStream;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.channel.Propagation;

/**
 * The paper's channels with spherical waves at the transmitter. Each path comes from a point at a uniform distance from
 * the array's centre. The other draws are those of {@link Sparse}, so a seed gives the same paths at every distance.
 */
public final class NearField implements ChannelModel<NearField.Options> {
    /**
     * The model's options.
     *
     * @param paths the number of paths, P
     * @param distanceM the least and the greatest distance, or one distance for all paths
     */
    public record Options(int paths, List<Double> distanceM) {
        /** Checks the ranges. */
        public Options {
            InvalidSettingException.requireBetween("paths", paths, 1, 10_000);
            if (distanceM.isEmpty()
                    || distanceM.size() > 2
                    || !(distanceM.get(0) > 0 && distanceM.get(0) <= distanceM.get(distanceM.size() - 1))) {
                throw new InvalidSettingException(
                        "distance_m", "must be one distance above 0, or a range as [low, high]");
            }
        }
    }

    @Override
    public String name() {
        return "near-field";
    }

    @Override
    public String summary() {
        return "The paper's paths, as spherical waves from nearby";
    }

    @Override
    public Options defaults() {
        return new Options(4, List.of(0.5, 5.0));
    }

    @Override
    public Channel draw(Geometry geometry, Options options, RandomStream random) {
        Propagation far = Propagation.random(
                geometry.tx(),
                geometry.rx(),
                geometry.band(),
                options.paths(),
                () -> random.uniform(0, 1),
                random::gaussian);
        List<Double> range = options.distanceM();
        List<Double> distances = Stream.generate(() -> random.uniform(range.get(0), range.get(range.size() - 1)))
                .limit(options.paths())
                .toList();
        return new Propagation(far.tx(), far.rx(), far.band(), far.rays(), true, distances).channel();
    }
}
