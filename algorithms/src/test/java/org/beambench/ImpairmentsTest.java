package org.beambench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.beambench.channel.Channel;
import org.beambench.linalg.ComplexMatrix;
import org.junit.jupiter.api.Test;

class ImpairmentsTest {
    @Test
    void twoBits_giveTheNearestQuarterTurn_andKeepZeros() {
        ComplexMatrix analog = new ComplexMatrix(3, 1);
        analog.set(0, 0, Math.cos(0.9), Math.sin(0.9));
        analog.set(1, 0, Math.cos(-2.5), Math.sin(-2.5));
        assertThat(Reference.vector(
                        Impairments.quantise(Design.of(analog), 2).analog().orElseThrow()))
                .containsExactly(new double[] {0, -1, 0, 1, 0, 0}, within(1e-15));
    }

    @Test
    void anEstimate_hasTheStatedErrorPower_andNoPaths() {
        Problem problem = Reference.randomProblem(0, 64, 2, 64, 2, 2);
        Channel estimate = Impairments.estimate(problem.channel(), -10, problem.random());
        double error = 0;
        for (int k = 0; k < 64; k++) {
            ComplexMatrix difference = estimate.subcarrier(k);
            difference.add(-1, problem.channel().subcarrier(k));
            error += difference.squaredNorm() / (64 * 2 * 64);
        }
        assertThat(error / problem.channel().meanPower()).isCloseTo(0.1, within(0.005));
        assertThat(estimate.propagation()).isEmpty();
    }
}
