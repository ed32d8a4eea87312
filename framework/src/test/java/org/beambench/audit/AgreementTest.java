package org.beambench.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.beambench.run.ChannelTable;
import org.beambench.run.Metric;
import org.junit.jupiter.api.Test;

class AgreementTest {
    private static ChannelTable table(String column, double... values) {
        return ChannelTable.of(
                List.of(column),
                IntStream.range(0, values.length)
                        .mapToObj(i -> new ChannelTable.Row(i + 5, "h", List.of(values[i])))
                        .toList());
    }

    @Test
    void meansWithinTheTolerance_agree_howeverFarOneChannelMoved() {
        Agreement agreement = Agreement.ofTables(table("se", 8, 10, 12), table("se", 8.5, 9.5029, 12));
        assertThat(agreement.fault()).isEmpty();
        assertThat(agreement.largest()).isCloseTo(0.05, within(1e-12));
        assertThat(agreement.place()).isEqualTo("se of channel 5");
    }

    @Test
    void aMeanBeyondIt_aLostColumnOrOtherChannels_differ() {
        ChannelTable stored = table("se", 8, 10, 12);
        assertThat(Agreement.ofTables(stored, table("se", 8, 10, 12.0031)).fault())
                .get()
                .asString()
                .startsWith("the mean se is logged as 10,");
        assertThat(Agreement.ofTables(stored, table("other", 8, 10, 12)).fault())
                .isPresent();
        assertThat(Agreement.ofTables(stored, table("se", 8, 12)).fault()).isPresent();
        assertThat(Agreement.ofTables(table("se", 0), table("se", 1e-300)).fault())
                .isPresent();
    }

    private static List<Metric> losses(IntToDoubleFunction offset) {
        return IntStream.range(0, 100)
                .mapToObj(step -> new Metric("loss", step, 10 + step % 2 + offset.applyAsDouble(step), 0))
                .toList();
    }

    @Test
    void aTrainingHasDrifted_onlyIfItStartsAlike_andStaysWithinItsNoise() {
        List<Metric> stored = losses(step -> 0);
        List<Metric> late = losses(step -> step < 50 ? 0 : 0.05);

        assertThat(Agreement.ofCurves(stored, late).fault()).isPresent();
        assertThat(Agreement.drifted(stored, late)).isTrue();
        assertThat(Agreement.drifted(stored, losses(step -> 0.025))).isFalse();
        assertThat(Agreement.drifted(stored, losses(step -> step < 50 ? 0 : 0.5)))
                .isFalse();
        assertThat(Agreement.drifted(stored, late.subList(0, 99))).isFalse();
    }

    @Test
    void aColumnThatIsLeftOut_excusesNoOther() {
        assertThat(Agreement.ofTables(table("count", 8), table("count", 9), "count")
                        .fault())
                .isEmpty();
        assertThat(Agreement.ofTables(table("se", 8), table("se", 9), "count").fault())
                .isPresent();
    }
}
