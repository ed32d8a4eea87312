package org.beambench.model.cdl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beambench.ChannelModel;
import org.beambench.InvalidSettingException;
import org.beambench.RandomStream;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.channel.PlanarArray;

/**
 * The clustered delay lines of 3GPP TR 38.901, clause 7.7.1, in the downlink and without motion.
 *
 * <p>H[k] is the sum over rays of (receive field)^T (polarisation matrix) (transmit field) exp(-j 2 pi (f_k - f_c)
 * delay) a_r a_t^H, divided by the root of its expected |h|². The standard's directions never change, so a network
 * could memorise them. The transmit array is therefore turned anew for each channel.
 */
public final class Cdl implements ChannelModel<Cdl.Options> {
    /** The elements at each position of an array. */
    public enum Polarisation {
        /** One vertical element. */
        SINGLE,
        /** Two, slanted by -45 and +45 degrees. A receiver with only one antenna keeps a vertical one. */
        DUAL
    }

    /**
     * The model's options.
     *
     * @param profile the standard's table
     * @param delaySpreadS the root mean square delay spread
     * @param pattern the elements' pattern at both ends: {@code omni}, or {@code 38.901} for the standard's
     * @param polarisation the elements at each position. The scenario's antennas count ports, not positions.
     * @param sectorDeg the width of the range in which the transmit array's bearing is uniform
     * @param squint whether the steering vectors follow the frequency
     */
    public record Options(
            Profile profile,
            double delaySpreadS,
            String pattern,
            Polarisation polarisation,
            double sectorDeg,
            boolean squint) {
        /** Checks the ranges. */
        public Options {
            if (!(delaySpreadS >= 0 && delaySpreadS <= 1e-4)) {
                throw new InvalidSettingException(
                        "delay_spread_s", "must be between 0 and 0.0001 seconds, such as 30 ns, not " + delaySpreadS);
            } else if (!pattern.equals(OMNI) && !pattern.equals(DIRECTIONAL)) {
                throw new InvalidSettingException("pattern", "must be omni or 38.901, not \"" + pattern + "\"");
            } else if (!(sectorDeg >= 0 && sectorDeg <= 360)) {
                throw new InvalidSettingException("sector_deg", "must be between 0 and 360, not " + sectorDeg);
            }
        }

        boolean directional() {
            return pattern.equals(DIRECTIONAL);
        }
    }

    private static final String OMNI = "omni";
    private static final String DIRECTIONAL = "38.901";
    private static final double MAX_CARRIER_HZ = 100e9;
    private static final double MAX_BANDWIDTH_HZ = 2e9;

    @Override
    public String name() {
        return "cdl";
    }

    @Override
    public String summary() {
        return "The clustered delay lines A to E of 3GPP TR 38.901";
    }

    @Override
    public Options defaults() {
        return new Options(Profile.C, 30e-9, OMNI, Polarisation.SINGLE, 120, true);
    }

    @Override
    public Optional<String> decline(Geometry geometry, Options options) {
        if (options.polarisation == Polarisation.SINGLE) {
            return Optional.empty();
        }
        return unpaired("tx", geometry.tx())
                .or(() -> geometry.rx().size() == 1 ? Optional.empty() : unpaired("rx", geometry.rx()));
    }

    private static Optional<String> unpaired(String side, PlanarArray ports) {
        return ports.horizontal() % 2 == 0
                ? Optional.empty()
                : Optional.of("dual polarisation has two ports at each position, so " + side
                        + "_antennas must be a multiple of " + 2 * ports.vertical() + " (twice " + side
                        + "_vertical), not " + ports.size());
    }

    @Override
    public Optional<String> caveat(Geometry geometry, Options options) {
        List<String> caveats = new ArrayList<>();
        if (geometry.band().carrierHz() > MAX_CARRIER_HZ || geometry.band().bandwidthHz() > MAX_BANDWIDTH_HZ) {
            caveats.add("cdl was used beyond the range of 3GPP TR 38.901, which ends at a carrier_hz of 100 GHz"
                    + " and a bandwidth_hz of 2 GHz");
        }
        if (options.polarisation == Polarisation.DUAL && geometry.rx().size() == 1) {
            caveats.add("only the transmitter is dual-polarised, since a receiver with one antenna has a vertical one");
        }
        return caveats.stream().reduce((first, second) -> first + "; " + second);
    }

    @Override
    public Channel draw(Geometry geometry, Options options, RandomStream random) {
        decline(geometry, options).ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        });
        double bearingDeg = options.sectorDeg * random.uniform(-0.5, 0.5);
        List<Scattering> scattering = Stream.generate(() -> Scattering.random(random))
                .limit(options.profile.rows.size())
                .toList();
        return new Realisation(geometry, options, bearingDeg, scattering).channel();
    }
}
