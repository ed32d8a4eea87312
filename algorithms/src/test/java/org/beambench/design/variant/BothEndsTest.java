package org.beambench.design.variant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.beambench.Design;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.RateGradient;
import org.beambench.Reference;
import org.beambench.channel.Band;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.channel.PlanarArray;
import org.beambench.hardware.PhaseShifters;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.model.Clustered;
import org.beambench.objective.HybridReceiver;
import org.beambench.trial.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BothEndsTest {
    private static final RateAscent ASCENT = new RateAscent();

    private static Bench<?, ?> bench(int receiveChains) {
        return new Bench<>(
                new PhaseShifters.FullyConnected(),
                new PhaseShifters.Options(null),
                new HybridReceiver(),
                new HybridReceiver.Options(receiveChains),
                "water-filling");
    }

    private static double score(Problem problem, RateAscent.Options options) {
        Bench<?, ?> bench = bench(problem.dimensions().rfChains());
        Design design = ASCENT.design(bench.pose(problem), options);
        return bench.score(problem, bench.complete(problem, design, end -> ASCENT.design(end, options)));
    }

    @ParameterizedTest
    @CsvSource({"2,2,2,10", "4,3,2,10", "2,3,2,0", "3,1,1,0", "2,2,2,-20"})
    void itsScore_isTheObjectives_andItsGradientMatchesDifferences(
            int chains, int receiveChains, int streams, double snrDb) {
        Problem problem = new Problem(
                Reference.randomProblem(1, 12, 5, 3, chains, streams).channel(), chains, streams, snrDb);
        BothEnds link = new BothEnds(problem, receiveChains);
        Bench<?, ?> bench = bench(receiveChains);
        ToDoubleFunction<ComplexMatrix> rate = both -> new HybridReceiver()
                .score(
                        problem,
                        bench.complete(problem, link.design(both), end -> null).transceiver(),
                        new HybridReceiver.Options(receiveChains));
        ComplexMatrix both = BothEnds.joined(
                problem.random().phases(12, chains), problem.random().phases(5, receiveChains));
        RateGradient at = link.at(both, new double[0]).phases();
        assertThat(at.rate()).isCloseTo(rate.applyAsDouble(both), within(1e-10));
        for (int trial = 0; trial < 5; trial++) {
            ComplexMatrix direction = problem.random().phases(both.rows(), 1);
            ComplexMatrix up = both.copy();
            ComplexMatrix down = both.copy();
            up.add(1e-6, direction);
            down.add(-1e-6, direction);
            assertThat(at.gradient().dot(direction))
                    .isCloseTo((rate.applyAsDouble(up) - rate.applyAsDouble(down)) / 2e-6, within(1e-7));
        }
    }

    /** From 30 random starts, NumPy's ascent by finite differences always ended at 9.46484 or at 9.46685. */
    @Test
    void onASmallChannel_itReachesAPeakThatEachEndAloneMisses() {
        ComplexMatrix h = new ComplexMatrix(4, 6);
        for (int u = 0; u < 4; u++) {
            for (int n = 0; n < 6; n++) {
                double phase = 0.7 * (u + 1) * n * n + 0.3 * u;
                h.set(u, n, Math.cos(phase) / (1 + 0.2 * n * u), Math.sin(phase) / (1 + 0.2 * n * u));
            }
        }
        ToDoubleFunction<RateAscent.Options> score =
                options -> score(new Problem(Channel.of(List.of(h), new PlanarArray(6, 1)), 2, 2, 10), options);
        assertThat(score.applyAsDouble(ASCENT.defaults())).isBetween(9.464, 9.46686);
        assertThat(score.applyAsDouble(RateAscent.ONE_END)).isLessThan(9.464);
    }

    /** At the low SNR, the transmitter's chains often share one beam. */
    @ParameterizedTest
    @ValueSource(doubles = {-30, 0})
    void onClusteredChannels_itGainsOverEachEndAlone(double snrDb) {
        Geometry geometry = new Geometry(new PlanarArray(12, 12), new PlanarArray(6, 6), new Band(300e9, 30e9, 1));
        double gain = 0;
        for (int index = 0; index < 40; index++) {
            Channel channel =
                    new Clustered().draw(geometry, new Clustered().defaults(), RandomStream.of(3, "h", index));
            gain += score(new Problem(channel.fresh(), 3, 3, snrDb), ASCENT.defaults())
                    - score(new Problem(channel.fresh(), 3, 3, snrDb), RateAscent.ONE_END);
        }
        assertThat(gain).isPositive();
    }
}
