package org.beambench.support.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SignificanceTest {
    @Test
    void pValue_withoutSkewness_isSciPysPairedTest() {
        assertThat(Significance.pValue(
                        Estimate.ofDifference(new double[] {2, 4, 4, 5, 9}, new double[] {3, 4, 6, 7, 10})
                                .symmetric()))
                .isCloseTo(0.0326779, within(1e-6));
        assertThat(Significance.pValue(Estimate.ofMean(new double[] {0, 0}))).isOne();
    }

    @Test
    void holm_multipliesByTheTestsLeft_andNeverReordersThem() {
        assertThat(Significance.holm(new double[] {0.04, 0.01, 0.03, 0.6}))
                .containsExactly(new double[] {0.09, 0.04, 0.09, 0.6}, within(1e-12));
    }
}
