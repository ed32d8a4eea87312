package org.beambench.model;

import java.util.ArrayList;
import java.util.List;
import org.beambench.ChannelModel;
import org.beambench.InvalidSettingException;
import org.beambench.RandomStream;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.channel.Propagation;
import org.beambench.channel.Ray;

/**
 * Clusters of rays (Yu, Shen, Zhang and Letaief, 2016). A cluster's four angles are uniform on [0, 2 pi), its rays
 * scatter around them by a Laplace distribution, and each ray's gain is complex normal. Cluster c, from 0, arrives c
 * samples late.
 */
public final class Clustered implements ChannelModel<Clustered.Options> {
    /**
     * The model's options.
     *
     * @param clusters the number of clusters
     * @param rays the number of rays in each cluster
     * @param spreadDeg the standard deviation of a ray's angles from its cluster's
     * @param squint whether the steering vectors follow the frequency, which they do not in the source
     */
    public record Options(int clusters, int rays, double spreadDeg, boolean squint) {
        /** Checks the ranges. */
        public Options {
            InvalidSettingException.requireBetween("clusters", clusters, 1, MAX_PATHS);
            InvalidSettingException.requireBetween("rays", rays, 1, MAX_PATHS / clusters);
            if (!(spreadDeg >= 0 && spreadDeg <= 360)) {
                throw new InvalidSettingException("spread_deg", "must be between 0 and 360, not " + spreadDeg);
            }
        }
    }

    private static final int MAX_PATHS = 10_000;

    @Override
    public String name() {
        return "clustered";
    }

    @Override
    public String summary() {
        return "Clusters of rays, as in Yu et al. (2016)";
    }

    @Override
    public Options defaults() {
        return new Options(5, 10, 10, true);
    }

    @Override
    public Channel draw(Geometry geometry, Options options, RandomStream random) {
        double spread = Math.toRadians(options.spreadDeg());
        List<Ray> rays = new ArrayList<>();
        for (int cluster = 0; cluster < options.clusters(); cluster++) {
            Ray.Direction departure = anyDirection(random);
            Ray.Direction arrival = anyDirection(random);
            for (int ray = 0; ray < options.rays(); ray++) {
                rays.add(new Ray(
                        random.gaussian() / Math.sqrt(2),
                        random.gaussian() / Math.sqrt(2),
                        cluster / geometry.band().bandwidthHz(),
                        near(departure, spread, random),
                        near(arrival, spread, random)));
            }
        }
        return new Propagation(geometry.tx(), geometry.rx(), geometry.band(), rays, options.squint()).channel();
    }

    private static Ray.Direction anyDirection(RandomStream random) {
        return new Ray.Direction(random.uniform(0, 2 * Math.PI), random.uniform(0, 2 * Math.PI));
    }

    private static Ray.Direction near(Ray.Direction centre, double deviation, RandomStream random) {
        return new Ray.Direction(
                centre.phi() + laplace(deviation, random), centre.theta() + laplace(deviation, random));
    }

    /** The difference of two exponential variables, whose variance is twice their squared mean. */
    private static double laplace(double deviation, RandomStream random) {
        double first = 1 - random.uniform(0, 1);
        double second = 1 - random.uniform(0, 1);
        return deviation / Math.sqrt(2) * StrictMath.log(first / second);
    }
}
