package org.beambench.support.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulates scores that vary with the channel, the training seed and both, and counts how often the interval holds. */
class SeedCoverageTest {
    private static final int ROUNDS = 2000;
    private static final int CHANNELS = 30;

    private static Values draw(Random random, double[] channels, int seeds, double seedDeviation) {
        double[] byChannel = new double[CHANNELS];
        double[] bySeed = new double[seeds];
        for (int seed = 0; seed < seeds; seed++) {
            double luck = seedDeviation * random.nextGaussian();
            for (int channel = 0; channel < CHANNELS; channel++) {
                double score = 10 + channels[channel] + luck + 0.2 * random.nextGaussian();
                byChannel[channel] += score / seeds;
                bySeed[seed] += score / CHANNELS;
            }
        }
        return new Values(byChannel, bySeed);
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "2, 0.3", "3, 0.3", "3, 3", "5, 0.1", "10, 1"})
    void meansDifferencesAndRatios_areCoveredAtLeast95TimesIn100(int seeds, double seedDeviation) {
        Random random = new Random(seeds);
        double[] covered = new double[4];
        for (int round = 0; round < ROUNDS; round++) {
            double[] channels =
                    DoubleStream.generate(random::nextGaussian).limit(CHANNELS).toArray();
            Values a = draw(random, channels, seeds, seedDeviation);
            Values b = draw(random, channels, seeds, seedDeviation);
            List<Estimate> estimates = List.of(
                    a.mean(), a.minus(b), a.over(b), Values.of(a.byChannel()).minus(Values.of(b.byChannel())));
            double[] truths = {10, 0, 1, 0};
            for (int i = 0; i < truths.length; i++) {
                covered[i] += Math.abs(estimates.get(i).mean() - truths[i])
                                <= estimates.get(i).margin()
                        ? 1.0 / ROUNDS
                        : 0;
            }
            if (round < 30) {
                assertThat(Significance.pValue(a.minus(b)) < 0.05)
                        .isEqualTo(Math.abs(a.minus(b).mean()) > a.minus(b).margin());
            }
        }
        // Three standard errors of the simulation are 0.015.
        assertThat(Arrays.stream(covered).limit(3)).allMatch(share -> share > 0.935);
        assertThat(covered[3] < 0.7)
                .as("ignoring the seeds fails wherever they matter")
                .isEqualTo(seedDeviation > 0);
    }
}
