package org.beambench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RandomStreamTest {
    @Test
    void streams_differBySeedPurposeAndIndex() {
        double first = RandomStream.of(1, "a", 0).gaussian();
        assertThat(RandomStream.of(1, "a", 0).gaussian()).isEqualTo(first);
        assertThat(List.of(
                        RandomStream.of(2, "a", 0).gaussian(),
                        RandomStream.of(1, "b", 0).gaussian(),
                        RandomStream.of(1, "a", 1).gaussian()))
                .doesNotContain(first)
                .doesNotHaveDuplicates();
    }

    @Test
    void gaussians_haveTheNormalMoments() {
        RandomStream random = RandomStream.of(1, "moments", 0);
        double[] draws = DoubleStream.generate(random::gaussian).limit(100_000).toArray();
        assertThat(Arrays.stream(draws).average().orElseThrow()).isCloseTo(0, within(0.02));
        assertThat(Arrays.stream(draws).map(x -> x * x).average().orElseThrow()).isCloseTo(1, within(0.02));
        assertThat(Arrays.stream(draws).map(x -> x * x * x * x).average().orElseThrow())
                .isCloseTo(3, within(0.15));
    }

    @Test
    void randomChannels_haveUnitMeanPower() {
        double power = IntStream.range(0, 2000)
                .mapToDouble(i -> Reference.randomProblem(i, 8, 2, 2, 2, 2)
                                .channel()
                                .subcarrier(1)
                                .squaredNorm()
                        / 16)
                .average()
                .orElseThrow();
        assertThat(power).isCloseTo(1, within(0.05));
    }

    @Test
    void permutation_holdsEachIndexOnce() {
        assertThat(RandomStream.of(1, "order", 0).permutation(50))
                .containsExactlyInAnyOrder(IntStream.range(0, 50).toArray());
    }
}
