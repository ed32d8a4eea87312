package org.beambench.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beambench.channel.Channel;
import org.beambench.channel.Propagation;
import org.beambench.channel.Ray;
import org.beambench.config.Scenario;

/**
 * Channels built from ray-traced paths, with beam squint, for the scenario's arrays and band. A path's phase holds at
 * the carrier, so its delay acts on the offset from it.
 *
 * @param labels the receivers, in rising order
 * @param rays each one's paths, with gains at the carrier
 * @param form what held them
 */
record PathChannels(List<Integer> labels, List<List<Ray>> rays, String form) implements RawChannels {
    static final int MAX_PATHS = 2_000_000;

    /**
     * One path.
     *
     * @param radians its phase, and then azimuth and zenith at the transmitter and at the receiver
     */
    static Ray ray(double gainDb, double delaySeconds, double[] radians) {
        double amplitude = StrictMath.pow(10, gainDb / 20);
        return new Ray(
                amplitude * StrictMath.cos(radians[0]),
                amplitude * StrictMath.sin(radians[0]),
                delaySeconds,
                new Ray.Direction(radians[1], radians[2]),
                new Ray.Direction(radians[3], radians[4]));
    }

    @Override
    public int count() {
        return labels.size();
    }

    @Override
    public int label(int place) {
        return labels.get(place);
    }

    @Override
    public Optional<FileChannels.Sizes> sizes() {
        return Optional.empty();
    }

    /** The model divides by the root of the number of paths and counts delays from zero frequency; both are undone. */
    @Override
    public Channel channel(int place, Scenario scenario, double factor) {
        List<Ray> paths = new ArrayList<>();
        double scale = factor * Math.sqrt(rays.get(place).size());
        for (Ray ray : rays.get(place)) {
            double turn = 2 * Math.PI * ray.delaySeconds() * scenario.carrierHz();
            double re = scale * StrictMath.cos(turn);
            double im = scale * StrictMath.sin(turn);
            paths.add(new Ray(
                    ray.gainRe() * re - ray.gainIm() * im,
                    ray.gainRe() * im + ray.gainIm() * re,
                    ray.delaySeconds(),
                    ray.departure(),
                    ray.arrival()));
        }
        if (paths.isEmpty()) {
            paths.add(new Ray(0, 0, 0, new Ray.Direction(0, 0), new Ray.Direction(0, 0)));
        }
        return new Propagation(scenario.txArray(), scenario.rxArray(), scenario.band(), paths).channel();
    }

    @Override
    public String describe() {
        return form + " of " + rays.stream().mapToInt(List::size).sum() + " paths";
    }

    @Override
    public List<String> doubts(Scenario scenario) {
        return Doubts.units(rays.stream().flatMap(List::stream).toList());
    }
}
