package org.beambench.support.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    /** Student's quantile for 100 channels is 1.984, so the margin is 0.992 points and the allowance 1.403. */
    private static Estimate ours(double mean, int n) {
        return new Estimate(mean, 5 / Math.sqrt(n), n);
    }

    @ParameterizedTest
    @CsvSource({"101.0,HOLDS", "100.9,INCONCLUSIVE", "99.1,INCONCLUSIVE", "99.0,DOES_NOT_HOLD"})
    void aBound_needsTheWholeIntervalOnOneSide(double mean, Verdict expected) {
        assertThat(Verdict.ofBound(ours(mean, 100), 100)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "88.7,100,HOLDS",
        "88.5,100,DOES_NOT_HOLD",
        "94.3,100,HOLDS",
        "94.5,100,DOES_NOT_HOLD",
        "91.0,10,INCONCLUSIVE",
        "80.0,10,DOES_NOT_HOLD",
        // However many channels we have, the paper's own error of about 0.98 points remains.
        "89.1,1000000,HOLDS",
        "88.9,1000000,DOES_NOT_HOLD"
    })
    void aPublishedRange_allowsForBothSamples(double mean, int n, Verdict expected) {
        assertThat(Verdict.ofValue(ours(mean, n), 90, 93, 100)).isEqualTo(expected);
    }

    @Test
    void oneChannelDecidesNothing_andAClaimIsAsGoodAsItsWorstPart() {
        assertThat(Verdict.ofBound(Estimate.single(5), 1)).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(Verdict.ofAll(List.of(Verdict.HOLDS, Verdict.INCONCLUSIVE))).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(Verdict.ofAll(List.of(Verdict.DOES_NOT_HOLD, Verdict.INCONCLUSIVE, Verdict.HOLDS)))
                .isEqualTo(Verdict.DOES_NOT_HOLD);
    }
}
