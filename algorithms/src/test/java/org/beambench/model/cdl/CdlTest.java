package org.beambench.model.cdl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.channel.Band;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.channel.PlanarArray;
import org.beambench.channel.Ray;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.objective.Link;
import org.beambench.users.SumRate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CdlTest {
    private static final Cdl MODEL = new Cdl();
    private static final Band BAND = new Band(28e9, 100e6, 32);

    /** Either omnidirectional and vertical elements, or the standard's in slanted pairs. */
    private static Cdl.Options options(Profile profile, boolean dual, double sectorDeg, boolean squint) {
        return new Cdl.Options(
                profile,
                30e-9,
                dual ? "38.901" : "omni",
                dual ? Cdl.Polarisation.DUAL : Cdl.Polarisation.SINGLE,
                sectorDeg,
                squint);
    }

    /** 8 x 4 and 2 x 1 positions. */
    private static Geometry geometry(boolean dual, Band band) {
        return new Geometry(new PlanarArray(dual ? 16 : 8, 4), new PlanarArray(dual ? 4 : 2, 1), band);
    }

    /** Shuffles and phases from formulas, so that another implementation can give the same channel. */
    static Realisation fixed(Profile profile, boolean dual, boolean squint) {
        int[][] orders = Stream.of(new int[] {1, 0}, new int[] {3, 1}, new int[] {7, 2}, new int[] {9, 3})
                .map(line -> IntStream.range(0, 20)
                        .map(ray -> (line[0] * ray + line[1]) % 20)
                        .toArray())
                .toArray(int[][]::new);
        List<Scattering> scattering = IntStream.range(0, profile.rows.size())
                .mapToObj(row -> new Scattering(
                        orders,
                        IntStream.range(80 * row, 80 * row + 80)
                                .mapToDouble(i -> i * i)
                                .toArray()))
                .toList();
        return new Realisation(
                geometry(dual, squint ? new Band(28e9, 2e9, 32) : BAND),
                options(profile, dual, 0, squint),
                0,
                scattering);
    }

    private static Channel draw(Geometry geometry, Cdl.Options options, int index) {
        return MODEL.draw(geometry, options, RandomStream.of(1, "cdl", index));
    }

    private static void assertMean(double[] values, double expected, double itsError) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double error = Math.sqrt(Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum())
                / values.length;
        assertThat(mean).isCloseTo(expected, within(3.5 * error + itsError));
    }

    @ParameterizedTest
    @CsvSource({
        "A, false, false, 1, 7, 1, 13, 0.5476816883, 0.7138580617",
        "B, false, false, 1, 7, 1, 13, -1.1600589159, 0.8896126016",
        "C, false, false, 1, 7, 1, 13, -0.2498465198, -0.3138212453",
        "D, false, false, 1, 7, 1, 13, 0.3279811480, 0.0847512237",
        "E, false, false, 1, 7, 1, 13, 0.1470766267, 0.3961683142",
        "A, true, false, 7.353929629, 31, 3, 63, 0.5386198389, -0.9616747445",
        "B, true, false, 5.583086303, 31, 3, 63, -0.1610610686, 0.3290658317",
        "C, true, false, 6.065258478, 31, 3, 63, 1.1843580555, -0.1870273792",
        "D, true, false, 17.26920253, 31, 3, 63, 0.4223850169, -0.1558040756",
        "E, true, false, 16.32480431, 31, 3, 63, 0.4216939488, -0.1427485921",
        "C, true, true, 6.065258478, 31, 3, 63, -0.3794156199, -0.2000661271"
    })
    void fixedRays_giveTheReferenceEntriesAndGain(
            Profile profile, boolean dual, boolean squint, double gain, int k, int rx, int tx, double re, double im) {
        Realisation rays = fixed(profile, dual, squint);
        ComplexMatrix matrix = rays.channel().subcarrier(k);
        assertThat(rays.meanPower()).isCloseTo(gain, within(1e-8));
        assertThat(matrix.re(rx, tx)).isCloseTo(re, within(1e-9));
        assertThat(matrix.im(rx, tx)).isCloseTo(im, within(1e-9));
    }

    /** The wider bands are cut into stretches, down to single subcarriers. */
    @ParameterizedTest
    @CsvSource({"B, 0.1e9, 8", "B, 10e9, 37", "D, 50e9, 5", "A, 2e9, 1"})
    void theSeries_equalsTheSumOverTheTruePaths(Profile profile, double bandwidthHz, int subcarriers) {
        Geometry geometry =
                new Geometry(new PlanarArray(48, 2), new PlanarArray(2, 3), new Band(28e9, bandwidthHz, subcarriers));
        Channel channel =
                draw(geometry, new Cdl.Options(profile, 30e-9, "38.901", Cdl.Polarisation.SINGLE, 120, true), 0);
        Channel direct = channel.propagation().orElseThrow().channel();
        for (int k = 0; k < subcarriers; k++) {
            ComplexMatrix difference = channel.subcarrier(k);
            difference.add(-1, direct.subcarrier(k));
            assertThat(Math.sqrt(difference.squaredNorm())).isLessThan(1e-9);
        }
    }

    /** Sionna's means on 4,000 channels, of the fully digital SE with two streams at 10 dB. */
    @ParameterizedTest
    @CsvSource({
        "A, false, 13.87",
        "C, false, 13.89",
        "D, false, 11.90",
        "A, true, 17.82",
        "C, true, 17.55",
        "D, true, 18.52"
    })
    void theOptimum_isSionnas(Profile profile, boolean dual, double se) {
        Link link = new Link();
        assertMean(
                IntStream.range(0, 40)
                        .mapToObj(index -> draw(geometry(dual, BAND), options(profile, dual, 0, false), index))
                        .mapToDouble(channel -> link.reference(new Problem(channel, 2, 2, 10), link.defaults()))
                        .toArray(),
                se,
                0.02);
    }

    @ParameterizedTest
    @CsvSource({"A, 0.4209", "C, 0.3447", "D, 0.9222"})
    void theTransmitCovariance_hasTheReferenceTopEigenvalue(Profile profile, double share) {
        ComplexMatrix covariance = new ComplexMatrix(32, 32);
        for (int index = 0; index < 80; index++) {
            covariance.add(
                    1,
                    draw(geometry(false, new Band(28e9, 100e6, 8)), options(profile, false, 0, false), index)
                            .matrices()
                            .summedGram());
        }
        ComplexMatrix vector = RandomStream.of(1, "start", 0).phases(32, 1);
        for (int step = 0; step < 100; step++) {
            vector = covariance.times(vector);
            vector.scale(1 / Math.sqrt(vector.squaredNorm()));
        }
        assertThat(vector.dot(covariance.times(vector)) / covariance.dot(ComplexMatrix.scaledIdentity(32, 1)))
                .isCloseTo(share, within(0.04));
    }

    @ParameterizedTest
    @CsvSource({"A, 1", "B, 2", "D, 1", "E, 2"})
    void theMeanPowerIsOne_atAnyBearing_butNotInEachDraw(Profile profile, int rxPorts) {
        Geometry geometry = new Geometry(new PlanarArray(4, 2), new PlanarArray(rxPorts, 1), new Band(28e9, 100e6, 4));
        double[] powers = IntStream.range(0, 80)
                .mapToDouble(index -> draw(geometry, options(profile, true, 360, false), index)
                        .meanPower())
                .toArray();
        assertMean(powers, 1, 0);
        assertThat(Arrays.stream(powers).max().orElseThrow()).isGreaterThan(1.05);
    }

    @Test
    void eachUser_hasABearingOfTheirOwnWithinTheSector() {
        RandomStream random = RandomStream.of(1, "users", 0);
        Geometry geometry = new Geometry(new PlanarArray(2, 1), new PlanarArray(60, 1), new Band(28e9, 100e6, 1));
        List<Ray> rays = new SumRate()
                .draw(geometry, link -> MODEL.draw(link, options(Profile.D, false, 120, true), random))
                .propagation()
                .orElseThrow()
                .rays();
        // A user's first ray is the line of sight, which the table puts at an azimuth of 0.
        double[] azimuths = IntStream.range(0, 60)
                .mapToDouble(user -> Math.toDegrees(
                        rays.get(user * rays.size() / 60).departure().phi()))
                .sorted()
                .toArray();
        assertThat(azimuths).doesNotHaveDuplicates();
        assertThat(azimuths[0]).isBetween(-60.0, -50.0);
        assertThat(azimuths[59]).isBetween(50.0, 60.0);
    }

    @Test
    void dualPolarisation_hasNoTruePaths_andNeedsPairsOfPorts() {
        Cdl.Options dual = options(Profile.C, true, 120, true);
        assertThat(draw(geometry(true, BAND), dual, 0).propagation()).isEmpty();
        Geometry odd = new Geometry(new PlanarArray(3, 4), new PlanarArray(2, 1), BAND);
        assertThat(MODEL.decline(odd, dual).orElseThrow()).contains("tx_antennas must be a multiple of 8");
        assertThat(MODEL.decline(odd, MODEL.defaults())).isEmpty();
        assertThatThrownBy(() -> draw(odd, dual, 0)).hasMessageContaining("multiple of 8");
    }

    @ParameterizedTest
    @CsvSource({"100e9, 2e9, false", "101e9, 2e9, true", "28e9, 2.1e9, true"})
    void beyondTheStandardsRange_itWarns(double carrierHz, double bandwidthHz, boolean warns) {
        assertThat(MODEL.caveat(geometry(false, new Band(carrierHz, bandwidthHz, 4)), MODEL.defaults())
                        .isPresent())
                .isEqualTo(warns);
    }
}
