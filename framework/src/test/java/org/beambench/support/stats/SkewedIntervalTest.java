package org.beambench.support.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Intervals of paired differences that a few channels decide. */
class SkewedIntervalTest {
    /** 19 small leads and one large. */
    private static final double[] LEADS =
            IntStream.range(0, 20).mapToDouble(i -> i == 0 ? 3 : 0.01 * i).toArray();

    private static Estimate lead(double[] values) {
        return Estimate.ofDifference(values, new double[values.length]);
    }

    /** The values are from SciPy, by a search for the root of Hall's cubic. */
    @Test
    void theInterval_isHallsOnTheSkewedSide_andStudentsOnTheOther() {
        Estimate lead = lead(LEADS);
        assertThat(lead.skewness()).isCloseTo(4.4194392, within(1e-6));
        assertThat(lead.low()).isCloseTo(-0.0595692, within(1e-6));
        assertThat(lead.high()).isCloseTo(1.1602121, within(1e-6));
        assertThat(lead.times(-2).low()).isCloseTo(-2 * lead.high(), within(1e-12));
        assertThat(Estimate.tooFewChannels(List.of(lead)).orElseThrow()).contains("20 channels", "at least 490");
        assertThat(Estimate.ofMean(LEADS).high()).isEqualTo(lead.symmetric().high());
    }

    @Test
    void rounding_hasNoSkewness() {
        double[] ones = DoubleStream.generate(() -> 1).limit(20).toArray();
        double[] nearly = ones.clone();
        nearly[3] += 1e-15;
        assertThat(Estimate.tooFewChannels(
                        List.of(Estimate.ofDifference(nearly, ones), Estimate.ofRatio(nearly, ones), lead(ones))))
                .isEmpty();
    }

    /** A log-normal lead with a skewness of 6.2 and a mean of zero. */
    @Test
    void itCoversMoreOftenThanStudents_andThePValueAgreesWithIt() {
        Random random = new Random(1);
        int rounds = 3000;
        int covered = 0;
        int byStudent = 0;
        for (int round = 0; round < rounds; round++) {
            Estimate lead = lead(DoubleStream.generate(() -> Math.exp(random.nextGaussian()) - Math.exp(0.5))
                    .limit(50)
                    .toArray());
            boolean covers = lead.low() <= 0 && lead.high() >= 0;
            covered += covers ? 1 : 0;
            byStudent += Math.abs(lead.mean()) <= lead.symmetric().margin() ? 1 : 0;
            assertThat(Significance.pValue(lead) >= 0.05).isEqualTo(covers);
        }
        assertThat((double) covered / rounds).isBetween(0.93, 0.97);
        assertThat((double) byStudent / rounds).isLessThan(0.92);
    }

    @Test
    void amongMany_theRiskIsShared() {
        // Student's quantile for 100 channels at 1 - 0.025 / 10.
        assertThat(new Estimate(0, 1, 100).amongMany(10).high()).isCloseTo(2.8713077, within(1e-6));
    }

    @Test
    void seriesWithTheSameModels_arePairedBySeed() {
        Values a = new Values(new double[] {5, 6, 7}, new double[] {4, 6, 8});
        Values b = new Values(new double[] {4.75, 5.75, 6.75}, new double[] {3.8, 5.8, 7.65});
        assertThat(a.minus(a).margin()).isZero();
        assertThat(a.over(a).margin()).isCloseTo(0, within(1e-12));
        // The seeds' differences have a standard error of 0.05, and Student's quantile for three is 4.3027.
        assertThat(a.minus(b).margin()).isCloseTo(0.05 * 4.302653, within(1e-6));
        assertThat(a.minus(b).symmetric().margin()).isGreaterThan(6);
    }
}
