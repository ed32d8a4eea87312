package org.beambench.record.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beambench.Weights;
import org.beambench.support.text.Csv;
import org.beambench.support.text.Json;
import org.junit.jupiter.api.Test;

class FormatsTest {
    @Property(tries = 300, seed = "1")
    void everyFiniteDouble_survivesTheCsvAndTheWeights(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L) + 0.0; // The CSV writes -0 as 0.
        if (Double.isFinite(value)) {
            ChannelTable table = ChannelTable.of(List.of("se"), List.of(new ChannelTable.Row(3, "ab", List.of(value))));
            assertThat(ChannelTable.fromCsv(table.toCsv()).rows()).containsExactly(table.row(0));
            byte[] stored = WeightsFile.write("m", Weights.of(Map.of("w", new double[][] {{value}})));
            assertThat(WeightsFile.read(stored).get("w")[0][0]).isEqualTo(value);
        }
    }

    @Test
    void numbers_areTheShortestTextOnEveryJdk() {
        // JDK 17's own Double.toString gives 1.9999999999999998E23.
        assertThat(Json.number(2e23)).isEqualTo("2.0E23");
        assertThat(Json.write(List.of(2e23))).isEqualTo("[2.0E23]");
    }

    @Test
    void formulas_areDefusedAndNumbersAreNot() {
        assertThat(new Csv(List.of("=cmd()", "-10", "-1+A1", "@x", "a,b")).text())
                .isEqualTo("'=cmd(),-10,'-1+A1,'@x,\"a,b\"\n");
    }

    @Test
    void weightsWithNanOrANewerFormat_areRefused() {
        assertThatThrownBy(() -> WeightsFile.write("m", Weights.of(Map.of("w", new double[][] {{Double.NaN}}))))
                .hasMessageContaining("NaN");
        assertThatThrownBy(() -> WeightsFile.read(Json.bytes(new WeightsFile(2, "m", new TreeMap<>()))))
                .hasMessageContaining("upgrade");
    }
}
