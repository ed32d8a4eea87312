package org.beambench.support.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The expected values are SciPy's. */
class EstimateTest {
    private final double[] a = {2, 4, 4, 5, 9};
    private final double[] b = {3, 4, 6, 7, 10};

    @Test
    void mean_hasStudentsInterval() {
        Estimate estimate = Estimate.ofMean(a);
        assertThat(estimate.mean()).isEqualTo(4.8);
        assertThat(estimate.low()).isCloseTo(1.58603243, within(1e-6));
        assertThat(estimate.high()).isCloseTo(8.01396757, within(1e-6));
    }

    @Test
    void oneChannel_hasNoInterval() {
        assertThat(Estimate.ofMean(new double[] {3}).hasInterval()).isFalse();
    }

    @Test
    void ratio_cancelsWhatBothShare() {
        assertThat(Estimate.ofRatio(a, b).mean()).isCloseTo(0.8, within(1e-15));
        assertThat(Estimate.ofRatio(Estimate.minus(b, 0.25, b), b).margin()).isCloseTo(0, within(1e-12));
    }

    @Test
    void ratiosInterval_coversTheTruthNineteenTimesInTwenty() {
        Random random = new Random(1);
        int covered = 0;
        for (int trial = 0; trial < 2000; trial++) {
            double[] optimum = DoubleStream.generate(() -> 17 + 2 * random.nextGaussian())
                    .limit(100)
                    .toArray();
            double[] reached = Arrays.stream(optimum)
                    .map(se -> se - 1.7 + random.nextGaussian())
                    .toArray();
            Estimate share = Estimate.ofRatio(reached, optimum);
            covered += share.low() <= 0.9 && 0.9 <= share.high() ? 1 : 0;
        }
        assertThat(covered / 2000.0).isBetween(0.935, 0.965);
    }
}
