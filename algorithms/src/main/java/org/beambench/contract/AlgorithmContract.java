package org.beambench.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.beambench.Algorithm;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Evaluator;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.Trainer;
import org.beambench.TrainingSet;
import org.beambench.Weights;
import org.beambench.channel.Band;
import org.beambench.channel.PlanarArray;
import org.beambench.channel.Propagation;
import org.beambench.channel.Ray;

/**
 * Holds an algorithm to what the benchmark relies on, over seeded random sizes and awkward channels: its precoders are
 * feasible, its SE is finite and no higher than the optimum, and the same problem gives the same bits, traced or not.
 *
 * <pre>{@code
 * @Test void contract() { AlgorithmContract.verify(new MyAlgorithm()); }
 * }</pre>
 */
public final class AlgorithmContract {
    private static final int RANDOM_CASES = 24;

    private record Case(
            PlanarArray tx,
            int rxAntennas,
            int subcarriers,
            int rfChains,
            int streams,
            int paths,
            double snrDb,
            double scale) {
        Problem problem(String purpose, int index) {
            RandomStream random = RandomStream.of(0, purpose, index);
            Propagation drawn = Propagation.random(
                    tx,
                    new PlanarArray(rxAntennas, 1),
                    new Band(300e9, 30e9, subcarriers),
                    paths,
                    () -> random.uniform(0, 1),
                    random::gaussian);
            List<Ray> rays = drawn.rays().stream()
                    .map(ray -> new Ray(
                            scale * ray.gainRe(),
                            scale * ray.gainIm(),
                            ray.delaySeconds(),
                            ray.departure(),
                            ray.arrival()))
                    .toList();
            return new Problem(new Propagation(tx, drawn.rx(), drawn.band(), rays).channel(), rfChains, streams, snrDb)
                    .withRandom(random);
        }
    }

    private AlgorithmContract() {}

    /**
     * Checks the algorithm with its default options.
     *
     * @throws AssertionError naming the first case that fails
     */
    public static <O extends Record> void verify(Algorithm<O> algorithm) {
        verify(algorithm, algorithm.defaults());
    }

    /** Checks the algorithm with the given options. A trainable one is first trained on a few channels of each size. */
    public static <O extends Record> void verify(Algorithm<O> algorithm, O options) {
        int served = 0;
        for (Case sizes : cases()) {
            try {
                if (algorithm
                        .decline(sizes.problem("test", 0).dimensions(), options)
                        .isEmpty()) {
                    check(algorithm, options, sizes, served++);
                }
            } catch (RuntimeException e) {
                throw new AssertionError(algorithm.name() + " fails on " + sizes + ": " + e.getMessage(), e);
            }
        }
        if (served == 0) {
            throw new AssertionError(algorithm.name() + " declines every case");
        }
    }

    private static <O extends Record> void check(Algorithm<O> algorithm, O options, Case sizes, int index) {
        Weights weights =
                algorithm.trainer().map(trainer -> train(trainer, sizes)).orElse(Weights.of(Map.of()));
        Problem problem = sizes.problem("test", index).withWeights(weights);
        Design design = algorithm.design(problem, options);
        for (DigitalStage stage :
                List.of(algorithm.digitalStage(), DigitalStage.LEAST_SQUARES, DigitalStage.WATER_FILLING)) {
            double se = score(algorithm, problem, stage, design);
            double optimum = Evaluator.optimum(problem);
            if (!(se >= 0 && se <= optimum * (1 + 1e-6) + 1e-12)) {
                throw new IllegalStateException("its SE under " + stage + " is " + se + ", and the optimum " + optimum);
            }
        }
        Problem traced = sizes.problem("test", index).withWeights(weights);
        traced.withTracer((iteration, iterate) -> score(algorithm, traced, algorithm.digitalStage(), iterate));
        double first = score(algorithm, problem, algorithm.digitalStage(), design);
        double second = score(algorithm, traced, algorithm.digitalStage(), algorithm.design(traced, options));
        if (Double.compare(first, second) != 0) {
            throw new IllegalStateException("the same problem gave an SE of " + first + " and then " + second);
        }
    }

    private static double score(Algorithm<?> algorithm, Problem problem, DigitalStage stage, Design design) {
        return Evaluator.spectralEfficiency(problem, algorithm.architecture(), stage.complete(problem, design));
    }

    private static <S extends Record> Weights train(Trainer<S> trainer, Case sizes) {
        return trainer.train(
                TrainingSet.of(3, index -> sizes.problem("training", index), 0),
                trainer.defaults(),
                (loss, progress) -> {
                    if (!Double.isFinite(loss)) {
                        throw new IllegalStateException("its training loss is " + loss);
                    }
                });
    }

    private static List<Case> cases() {
        List<Case> cases = new ArrayList<>(List.of(
                new Case(new PlanarArray(4, 4), 2, 8, 2, 2, 4, 10, 1),
                new Case(new PlanarArray(6, 2), 2, 4, 4, 2, 4, 10, 1), // NRF > Ns
                new Case(new PlanarArray(4, 2), 4, 4, 2, 1, 4, 10, 1), // Nr > NRF
                new Case(new PlanarArray(4, 2), 2, 1, 2, 2, 4, 10, 1), // K = 1
                new Case(new PlanarArray(4, 3), 2, 4, 3, 2, 1, 10, 1), // one path
                new Case(new PlanarArray(4, 2), 2, 1, 2, 2, 1, 30, 1), // rank one throughout
                new Case(new PlanarArray(1, 1), 1, 2, 1, 1, 2, 0, 1),
                new Case(new PlanarArray(2, 2), 4, 3, 4, 4, 5, 20, 1), // NRF = Nt
                new Case(new PlanarArray(4, 2), 2, 4, 2, 2, 3, 130, 1e-6),
                new Case(new PlanarArray(4, 2), 2, 4, 2, 2, 3, 10, 1e-6),
                new Case(new PlanarArray(4, 2), 2, 4, 2, 2, 3, 10, 0)));
        for (int i = 0; i < RANDOM_CASES; i++) {
            RandomStream random = RandomStream.of(0, "sizes", i);
            int chains = 1 + random.integer(4);
            int rx = 1 + random.integer(4);
            PlanarArray tx =
                    new PlanarArray(chains * (1 + random.integer(3)) + (i % 4 == 0 ? 1 : 0), 1 + random.integer(3));
            int streams = 1 + random.integer(Math.min(chains, rx));
            cases.add(new Case(
                    tx, rx, 1 + random.integer(7), chains, streams, 1 + random.integer(5), random.uniform(-20, 30), 1));
        }
        return cases;
    }
}
