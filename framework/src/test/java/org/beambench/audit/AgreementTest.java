package org.beambench.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.beambench.audit.Logged.curve;
import static org.beambench.audit.Logged.row;
import static org.beambench.audit.Logged.table;

import java.util.List;
import java.util.Map;
import org.beambench.Weights;
import org.beambench.run.ChannelTable;
import org.beambench.run.Metric;
import org.junit.jupiter.api.Test;

class AgreementTest {
    private static Agreement compare(ChannelTable stored, ChannelTable computed) {
        return Agreement.ofTables(stored, computed, List.of());
    }

    @Test
    void meansWithinTheTolerance_agree_howeverFarOneChannelMoved() {
        Agreement agreement = compare(table("se", 8.5, 9.5029, 12), table("se", 8, 10, 12));
        assertThat(agreement.fault()).isEmpty();
        assertThat(agreement.largest()).isCloseTo(0.05, within(1e-12));
        assertThat(agreement.place()).isEqualTo("se of channel 5");
    }

    @Test
    void aMeanBeyondIt_aLostColumnOrOtherChannels_differ() {
        ChannelTable stored = table("se", 8, 10, 12);
        assertThat(compare(stored, table("se", 8, 10, 12.0031)).fault())
                .get()
                .asString()
                .startsWith("the mean se is logged as 10,");
        assertThat(compare(stored, table("other", 8, 10, 12)).fault()).isPresent();
        assertThat(compare(stored, table("se", 8, 12)).fault()).isPresent();
        assertThat(compare(table("se", 0), table("se", 1e-300)).fault()).isPresent();
    }

    @Test
    void everyMeanThatDiffers_isNamed_andAColumnThatIsLeftOutExcusesNoOther() {
        ChannelTable stored = row(Map.of("se", 8.0, "count", 8.0));
        ChannelTable computed = row(Map.of("se", 9.0, "count", 10.0));

        assertThat(Agreement.ofTables(stored, computed, List.of()).faults()).hasSize(2);
        assertThat(Agreement.ofTables(stored, computed, List.of("count")).faults())
                .containsExactly("the mean se is logged as 8, but comes out as 9");
    }

    @Test
    void aCurveThatWasNotLogged_differs_unlessThereIsNone() {
        assertThat(Agreement.ofCurves(List.of(), curve("loss", 3, step -> 1)).faults())
                .containsExactly("it lacks its loss");
        assertThat(Agreement.ofCurves(List.of(), List.of()).faults()).isEmpty();
    }

    @Test
    void aBeamThatPointsElsewhere_differs_thoughItsMeanIsTheSame() {
        List<Metric> computed = curve("beam_gain", 9, step -> step == 2 ? 1 : 0.1);

        assertThat(Agreement.ofPatterns(curve("beam_gain", 9, step -> step >= 7 ? 0.55 : 0.1), computed)
                        .faults())
                .containsExactly("beam_gain of point 3 comes out otherwise");
        assertThat(Agreement.ofPatterns(curve("beam_gain", 9, step -> step == 2 ? 1 + 1e-6 : 0.1), computed)
                        .faults())
                .isEmpty();
    }

    @Test
    void weights_agreeWithinAHundredthOfTheirNorm_andOnlyInTheSameShape() {
        Weights computed = weights(new double[] {3, 4});

        assertThat(Agreement.ofWeights(weights(new double[] {3.04, 4}), computed)
                        .faults())
                .isEmpty();
        assertThat(Agreement.ofWeights(weights(new double[] {3.06, 4}), computed)
                        .faults())
                .containsExactly("its weights differ by 1.2% of their norm");
        assertThat(Agreement.ofWeights(weights(new double[] {3}, new double[] {4}), computed)
                        .faults())
                .containsExactly("its weights come out in another shape");
    }

    private static Weights weights(double[]... rows) {
        return Weights.of(Map.of("w", rows));
    }
}
