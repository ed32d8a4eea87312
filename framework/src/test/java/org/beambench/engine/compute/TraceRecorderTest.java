package org.beambench.engine.compute;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.beambench.Design;
import org.beambench.linalg.ComplexMatrix;
import org.junit.jupiter.api.Test;

class TraceRecorderTest {
    private final ComplexMatrix analog = new ComplexMatrix(1, 1);
    private final TraceRecorder recorder = new TraceRecorder(
            List.of(0, 6, 7, 13, 14, 500),
            design -> design.analog().orElseThrow().re(0, 0));

    private Design iterate(double score) {
        analog.set(0, 0, score, 0);
        return Design.of(analog);
    }

    @Test
    void eachIterate_standsUntilTheNext_thoughItsMatrixIsReused() {
        recorder.accept(0, iterate(1));
        recorder.accept(7, iterate(2));
        assertThat(recorder.finish(iterate(3).withIterations(14))).containsExactly(1.0, 1.0, 2.0, 2.0, 3.0, 3.0);
    }

    @Test
    void aDesignWithoutIterates_isFlat() {
        assertThat(recorder.finish(iterate(3))).hasSize(6).containsOnly(3.0);
    }
}
