package org.beambench.design.mannet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.beambench.Connections;
import org.beambench.Problem;
import org.beambench.Reference;
import org.beambench.channel.Channel;
import org.beambench.channel.PlanarArray;
import org.beambench.linalg.ComplexMatrix;
import org.junit.jupiter.api.Test;

class AntennaMappingTest {
    @Test
    void mapping_matchesTheReference() {
        Reference reference = Reference.load("sub-connected");
        Problem problem = reference.problem(10);
        assertThat(AntennaMapping.strongestSubcarrier(problem.channel()))
                .isEqualTo(reference.json().get("strongest_subcarrier").asInt());
        Connections connections = AntennaMapping.ofStrongestSubcarrier(problem);
        for (int antenna = 0; antenna < 16; antenna++) {
            assertThat(reference
                            .json()
                            .get("mapping")
                            .get(antenna)
                            .get(connections.chainOf(antenna))
                            .asInt())
                    .isOne();
        }
    }

    @Test
    void ties_goToTheLowestIndex_andAChainKeepsWhatNoOtherCanTake() {
        ComplexMatrix flat = new ComplexMatrix(1, 3);
        flat.projectToUnitModulus();
        Connections connections = AntennaMapping.of(Channel.of(List.of(flat), new PlanarArray(3, 1)), 0, 3);
        assertThat(IntStream.range(0, 3).map(connections::chainOf)).containsExactly(1, 0, 2);
    }
}
