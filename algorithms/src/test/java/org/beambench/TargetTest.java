package org.beambench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.beambench.linalg.ComplexMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TargetTest {
    /** The last block is a short one, and with three antennas the target is written out. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aTargetTooLargeForTheCache_givesInBlocksWhatItGivesWhole(int rxAntennas) {
        Problem problem = Reference.randomProblem(1, 512, rxAntennas, 101, 2, 2);
        Target target = problem.target();
        ComplexMatrix analog = problem.random().phases(512, 2);
        assertSame(target.afterLeastSquares(analog), target.objective(target.leastSquares(analog)));
        assertSame(target.alternate(analog), target.objective(target.scaledLeastSquares(analog)));
    }

    private static void assertSame(AnalogObjective actual, AnalogObjective expected) {
        assertThat(Reference.vector(actual.correlation()))
                .containsExactly(Reference.vector(expected.correlation()), within(1e-12));
        assertThat(Reference.vector(actual.gram())).containsExactly(Reference.vector(expected.gram()), within(1e-12));
    }
}
