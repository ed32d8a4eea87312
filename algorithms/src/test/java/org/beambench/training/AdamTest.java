package org.beambench.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tribuo.math.StochasticGradientOptimiser;

class AdamTest {
    private static double firstStep(StochasticGradientOptimiser optimiser, double gradient) {
        double[][] weight = {{0}};
        new Descent(List.<double[][]>of(weight), optimiser).step(List.<double[][]>of(new double[][] {{gradient}}));
        return weight[0][0];
    }

    @Test
    void firstStep_isTheLearningRateWhateverTheGradient() {
        assertThat(firstStep(new Adam(0.01), 5)).isCloseTo(-0.01, within(1e-9));
        assertThat(firstStep(new Adam(0.01), -500)).isCloseTo(0.01, within(1e-9));
    }

    @Test
    void tribuosAdam_stillMultipliesByTheRootInsteadOfDividing() {
        double small = firstStep(new org.tribuo.math.optimisers.Adam(0.01, 1e-8), 5);
        double large = firstStep(new org.tribuo.math.optimisers.Adam(0.01, 1e-8), 50);
        assertThat(large / small).isCloseTo(100, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"adadelta", "adagrad", "rmsprop", "sgd", "momentum", "org.tribuo.math.optimisers.AdaGrad"})
    void namedOptimisers_goDownhill(String name) {
        assertThat(firstStep(Optimisers.named(name, 0.01), 5)).isNegative();
    }

    @Test
    void aClassThatIsNoOptimiser_isRefused() {
        assertThatThrownBy(() -> Optimisers.named("java.lang.String", 1)).hasMessageContaining("use adam");
    }
}
