package org.beambench.io.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beambench.channel.Channel;
import org.beambench.channel.Propagation;
import org.beambench.channel.Ray;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.ChannelFile.DepartureSign;
import org.beambench.record.job.Scenario;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * Channels built from ray-traced paths, with beam squint, for the scenario's arrays and band. A path's phase holds at
 * the carrier, so its delay acts on the offset from it.
 *
 * @param labels the receivers, in rising order
 * @param rays each one's paths, with gains at the carrier and directions as the file gives them
 * @param form what held them
 * @param readWarnings what was doubtful in reading them
 * @param sign that of the departures, or null if the user did not say
 */
record PathChannels(
        List<Integer> labels,
        List<List<Ray>> rays,
        String form,
        List<String> readWarnings,
        @Nullable DepartureSign sign)
        implements RawChannels {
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
    public RawChannels signedBy(ChannelFile settings) {
        PathChannels signed = new PathChannels(labels, rays, form, readWarnings, settings.departureSign());
        return settings.hasPreset(ChannelFile.DEEPMIMO_PATHS) && signed.sign == DepartureSign.PLUS
                ? new DeepMimoChannels(signed)
                : signed;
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

    @Override
    public Channel channel(int place, Scenario scenario, double factor) {
        return build(rays.get(place), scenario, factor, scenario.carrierHz(), true);
    }

    /**
     * One channel. The model divides by the root of the number of paths and counts delays from zero frequency; both are
     * undone.
     *
     * @param phaseHz the frequency at which the paths' phases hold
     */
    Channel build(List<Ray> given, Scenario scenario, double factor, double phaseHz, boolean squint) {
        List<Ray> paths = new ArrayList<>();
        double scale = factor * Math.sqrt(given.size());
        for (Ray ray : given) {
            double turn = 2 * Math.PI * ray.delaySeconds() * phaseHz;
            double re = scale * StrictMath.cos(turn);
            double im = scale * StrictMath.sin(turn);
            paths.add(new Ray(
                    ray.gainRe() * re - ray.gainIm() * im,
                    ray.gainRe() * im + ray.gainIm() * re,
                    ray.delaySeconds(),
                    sign == DepartureSign.PLUS ? mirrored(ray.departure()) : ray.departure(),
                    ray.arrival()));
        }
        if (paths.isEmpty()) {
            paths.add(new Ray(0, 0, 0, new Ray.Direction(0, 0), new Ray.Direction(0, 0)));
        }
        return new Propagation(scenario.txArray(), scenario.rxArray(), scenario.band(), paths, squint).channel();
    }

    /**
     * The direction whose steering vector is the conjugate of this one's. With it the model's a_t^H is the file's
     * a_t^T, and designs that steer along the channel's paths still hit them.
     */
    private static Ray.Direction mirrored(Ray.Direction direction) {
        return new Ray.Direction(-direction.phi(), Math.PI - direction.theta());
    }

    /** What held the paths, and how many they are. */
    String content() {
        return form + " of " + rays.stream().mapToInt(List::size).sum() + " paths";
    }

    @Override
    public String describe() {
        return content() + ", with the departure sign " + Json.word(sign == null ? DepartureSign.MINUS : sign);
    }

    @Override
    public List<String> warnings(Scenario scenario) {
        return Stream.of(
                        readWarnings,
                        ReadWarnings.units(rays.stream().flatMap(List::stream).toList()),
                        sign == null && scenario.txAntennas() > 1
                                ? List.of(ReadWarnings.ASSUMED_SIGN)
                                : List.<String>of())
                .flatMap(List::stream)
                .toList();
    }
}
