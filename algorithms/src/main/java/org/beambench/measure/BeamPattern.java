package org.beambench.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.beambench.Precoders;
import org.beambench.Problem;
import org.beambench.channel.Band;
import org.beambench.channel.Geometry;
import org.beambench.channel.PlanarArray;
import org.beambench.delay.Bearings;
import org.beambench.linalg.ComplexMatrix;

/**
 * Where precoders send their power, over the horizontal angle and the band, around the channel's strongest direction.
 *
 * @param anglesDeg rising, from broadside. The middle one is that direction.
 * @param gains by subcarrier and then angle. One stream with the whole array's gain has 1. Rows of antennas add their
 *     powers.
 */
public record BeamPattern(double[] anglesDeg, double[][] gains) {
    private static final int ANGLES = 81;
    private static final int MAX_SUBCARRIERS = 32;

    /** The subcarriers that a pattern shows, spread evenly over the band. */
    public static int[] subcarriers(int all) {
        int count = Math.min(MAX_SUBCARRIERS, all);
        return IntStream.range(0, count)
                .map(row -> (2 * row + 1) * all / (2 * count))
                .toArray();
    }

    public static BeamPattern of(Problem problem, Precoders precoders) {
        Geometry geometry = problem.channel().geometry().orElseThrow();
        Band band = geometry.band();
        PlanarArray array = geometry.tx();
        double bearing =
                Bearings.strongest(problem.channel(), geometry, 1).get(0).across();
        // Wide enough for the squint and a few beams' widths.
        double reach = 0.6 * Math.abs(bearing) * band.bandwidthHz() / band.carrierHz() + 4.0 / array.horizontal();
        double centre = StrictMath.asin(bearing);
        double half = Math.max(
                StrictMath.asin(Math.min(1, bearing + reach)) - centre,
                centre - StrictMath.asin(Math.max(-1, bearing - reach)));
        double[] angles = IntStream.range(0, ANGLES)
                .mapToDouble(i -> centre + half * (2.0 * i / (ANGLES - 1) - 1))
                .toArray();
        PlanarArray row = new PlanarArray(array.horizontal(), 1);
        double[][] gains = Arrays.stream(subcarriers(band.subcarriers()))
                .mapToObj(k -> {
                    ComplexMatrix steering = new ComplexMatrix(row.size(), ANGLES);
                    IntStream.range(0, ANGLES)
                            .forEach(i -> row.phaseRamp(
                                    Math.PI * band.frequencyHz(k) / band.carrierHz() * StrictMath.sin(angles[i]),
                                    0,
                                    steering,
                                    i));
                    return gains(steering, precoders.at(k), array);
                })
                .toArray(double[][]::new);
        return new BeamPattern(Arrays.stream(angles).map(Math::toDegrees).toArray(), gains);
    }

    private static double[] gains(ComplexMatrix steering, ComplexMatrix precoder, PlanarArray array) {
        double[] gains = new double[ANGLES];
        for (int up = 0; up < array.vertical(); up++) {
            ComplexMatrix sent = steering.adjointTimes(
                    precoder.selectRows(IntStream.iterate(up, i -> i < array.size(), i -> i + array.vertical())
                            .toArray()));
            Arrays.setAll(gains, i -> gains[i] + sent.selectRows(i).squaredNorm() / array.horizontal());
        }
        return gains;
    }
}
