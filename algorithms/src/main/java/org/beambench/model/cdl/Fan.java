package org.beambench.model.cdl;

import org.beambench.channel.Ray;

/**
 * The azimuths and the zenith angles that a cluster's rays take at one end, in that array's frame, and the element's
 * gain toward each pair of them.
 */
final class Fan {
    /** Table 7.5-3 of 3GPP TR 38.901, for a spread of 1. Each is taken with a plus sign and then with a minus sign. */
    private static final double[] OFFSETS = {
        0.0447, 0.1413, 0.2492, 0.3715, 0.5129, 0.6797, 0.8844, 1.1481, 1.5195, 2.1551
    };

    // The element of Table 7.3-1: 8 dBi less min(30, 12 (azimuth / 65)² + 12 ((zenith - 90) / 65)²) dB.
    private static final double PEAK = fromDb(8);
    private static final double FLOOR = fromDb(-30);
    private static final double BEAMWIDTH_DEG = 65;

    private final double[] azimuths = new double[Scattering.RAYS];
    private final double[] zeniths = new double[Scattering.RAYS];
    private final double[] azimuthGains = new double[Scattering.RAYS];
    private final double[] zenithGains = new double[Scattering.RAYS];
    private final double peak;

    /** All angles are in degrees. */
    Fan(double azimuth, double azimuthSpread, double zenith, double zenithSpread, boolean directional) {
        peak = directional ? PEAK : 1;
        for (int i = 0; i < Scattering.RAYS; i++) {
            double offset = i % 2 == 0 ? OFFSETS[i / 2] : -OFFSETS[i / 2];
            azimuths[i] = StrictMath.IEEEremainder(azimuth + azimuthSpread * offset, 360);
            zeniths[i] = zenith + zenithSpread * offset;
            azimuthGains[i] = directional ? cut(azimuths[i]) : 1;
            zenithGains[i] = directional ? cut(zeniths[i] - 90) : 1;
        }
    }

    static double fromDb(double decibels) {
        return StrictMath.pow(10, decibels / 10);
    }

    private static double cut(double offAxisDeg) {
        return fromDb(-12 * offAxisDeg * offAxisDeg / (BEAMWIDTH_DEG * BEAMWIDTH_DEG));
    }

    Ray.Direction direction(int azimuth, int zenith) {
        return new Ray.Direction(Math.toRadians(azimuths[azimuth]), Math.toRadians(zeniths[zenith]));
    }

    /** The gain in power. */
    double gain(int azimuth, int zenith) {
        return peak * Math.max(FLOOR, azimuthGains[azimuth] * zenithGains[zenith]);
    }

    /** A ray's expected gain, since the shuffles make every pair equally likely. */
    double meanGain() {
        double sum = 0;
        for (int azimuth = 0; azimuth < Scattering.RAYS; azimuth++) {
            for (int zenith = 0; zenith < Scattering.RAYS; zenith++) {
                sum += gain(azimuth, zenith);
            }
        }
        return sum / (Scattering.RAYS * Scattering.RAYS);
    }
}
