package org.beambench.contract;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.beambench.Algorithm;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Dimensions;
import org.beambench.Evaluator;
import org.beambench.Goal;
import org.beambench.Hardware;
import org.beambench.Objective;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.Trainer;
import org.beambench.TrainingSet;
import org.beambench.Weights;
import org.beambench.hardware.DelayLines;
import org.beambench.hardware.PhaseShifters;
import org.beambench.linalg.Flops;
import org.beambench.objective.Link;
import org.beambench.trial.Bench;
import org.beambench.trial.Parts;

/**
 * Holds an algorithm to what the benchmark relies on, over seeded random sizes and awkward channels: its precoders are
 * feasible, its SE is finite and no higher than the optimum, and the same problem gives the same bits, traced or not.
 *
 * <pre>{@code
 * @Test void contract() { AlgorithmContract.verify(new MyAlgorithm()); }
 * }</pre>
 */
public final class AlgorithmContract {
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
        verify(algorithm, options, new Link());
    }

    /** The same under another objective, with that objective's default options. */
    public static <O extends Record> void verify(Algorithm<O> algorithm, O options, Objective<?> objective) {
        verify(
                algorithm,
                options,
                objective,
                Parts.load(algorithm.getClass().getClassLoader()).hardware().named(algorithm.hardware()));
    }

    /** The same on other hardware, with its default options. */
    public static <O extends Record> void verify(
            Algorithm<O> algorithm, O options, Objective<?> objective, Hardware<?> hardware) {
        List<Bench<?, ?>> benches = Stream.concat(
                        Stream.of(algorithm.digitalStage().word()),
                        objective.digitalStages().stream().filter(stage -> !stage.equals(DigitalStage.OWN.word())))
                .filter(objective.digitalStages()::contains)
                .distinct()
                .<Bench<?, ?>>map(stage -> bench(hardware, objective, stage))
                .toList();
        Case.checkAll(
                algorithm.name(),
                sizes -> benches.get(0).decline(algorithm, options, sizes.dimensions()),
                (sizes, index) -> check(algorithm, options, benches, sizes, index));
    }

    private static <H extends Record, G extends Record> Bench<H, G> bench(
            Hardware<H> hardware, Objective<G> objective, String stage) {
        return new Bench<>(hardware, hardware.defaults(), objective, objective.defaults(), stage);
    }

    private static <O extends Record> void check(
            Algorithm<O> algorithm, O options, List<Bench<?, ?>> benches, Case sizes, int index) {
        Bench<?, ?> usual = benches.get(0);
        Weights weights = train(algorithm, sizes, usual::pose);
        Problem problem = usual.pose(sizes.problem("test", index).withWeights(weights));
        Design design = algorithm.design(problem, options);
        OptionalInt chains = usual.receiveChains(sizes.dimensions());
        // An iterate may lack the combiner that the finished design brings.
        Design combiner = chains.isEmpty() || design.combiner().isPresent()
                ? design.combiner().orElse(design)
                : algorithm.design(
                        problem.reversed(chains.getAsInt())
                                .withWeights(train(algorithm, sizes, one -> one.reversed(chains.getAsInt()))),
                        options);
        ToDoubleBiFunction<Bench<?, ?>, Design> score =
                (bench, one) -> bench.score(problem, bench.complete(problem, one, end -> combiner));
        for (Bench<?, ?> bench : benches) {
            double bound = bench.objective().oneLink() ? Evaluator.optimum(problem) : Double.MAX_VALUE / 2;
            requireBounded(score.applyAsDouble(bench, design), bound, bench.stage());
        }
        checkIndependence(algorithm, options, benches, sizes, index, weights);
        Problem traced = usual.pose(sizes.problem("test", index).withWeights(weights));
        traced.withTracer((iteration, iterate) ->
                Case.require(Double.isFinite(score.applyAsDouble(usual, iterate)), "an iterate's SE is not finite"));
        Case.requireRepeated(
                "an SE",
                score.applyAsDouble(usual, design),
                score.applyAsDouble(usual, algorithm.design(traced, options)));
    }

    /** A design must keep its bits, and its count of operations, when an input that it does not declare changes. */
    private static <O extends Record> void checkIndependence(
            Algorithm<O> algorithm, O options, List<Bench<?, ?>> benches, Case sizes, int index, Weights weights) {
        Bench<?, ?> usual = benches.get(0);
        Function<Problem, String> designed = problem -> {
            long before = Flops.total();
            Design design = algorithm.design(problem.withWeights(weights), options);
            long operations = Flops.total() - before;
            return operations + " " + design.iterations() + design.analog().map(Case::entries)
                    + design.precoders().map(own -> Case.entries(own.at(0)))
                    + design.controls().values().stream()
                            .map(Arrays::deepToString)
                            .toList();
        };
        boolean ownGoal = !usual.pose(sizes.problem("test", index)).goal().equals(Goal.link());
        Map<Algorithm.Input, Problem> changed = new EnumMap<>(Map.of(
                Algorithm.Input.SNR, usual.pose((ownGoal ? sizes : sizes.louder()).problem("test", index)),
                Algorithm.Input.HARDWARE,
                        usual.pose(sizes.problem("test", index))
                                .withSettings(
                                        usual.objectiveOptions(),
                                        new PhaseShifters.Options(1),
                                        new DelayLines.Options(1, 1, 0, null)),
                Algorithm.Input.DIGITAL_STAGE, benches.get(benches.size() - 1).pose(sizes.problem("test", index))));
        changed.keySet().removeAll(algorithm.dependsOn());
        String expected = changed.isEmpty() ? "" : designed.apply(usual.pose(sizes.problem("test", index)));
        changed.forEach((input, problem) -> Case.require(
                designed.apply(problem).equals(expected),
                "its design changes with the input " + input + ", which dependsOn() leaves out"));
        if (!ownGoal
                && index < 3
                && algorithm
                        .trainer()
                        .filter(trainer -> trainer.ignores().contains(Trainer.Input.SNR))
                        .isPresent()) {
            Weights louder = train(algorithm, sizes.louder(), usual::pose);
            Case.require(
                    weights.tensors().keySet().stream()
                            .allMatch(name -> Arrays.deepEquals(weights.get(name), louder.get(name))),
                    "its weights change with the SNR, which its trainer says that it ignores");
        }
    }

    static void requireBounded(double se, double optimum, String stage) {
        Case.require(
                se >= 0 && se <= optimum * (1 + 1e-6) + 1e-12,
                "its SE under " + stage + " is " + se + ", and the optimum " + optimum);
    }

    /**
     * Trains for one end.
     *
     * @param end turns the transmitter's problem into that end's
     */
    private static Weights train(Algorithm<?> algorithm, Case sizes, UnaryOperator<Problem> end) {
        return algorithm
                .trainer()
                .map(trainer -> train(trainer, new SmallSet(sizes, "training", end)))
                .orElse(Weights.of(Map.of()));
    }

    /** Three channels, with as many for validation. */
    private record SmallSet(Case sizes, String use, UnaryOperator<Problem> end) implements TrainingSet {

        @Override
        public int size() {
            return 3;
        }

        @Override
        public Dimensions dimensions() {
            return problem(0).dimensions();
        }

        @Override
        public Problem problem(int index) {
            return end.apply(sizes.problem(use, index));
        }

        @Override
        public RandomStream random(String purpose, long index) {
            return RandomStream.of(0, purpose, index);
        }

        @Override
        public Optional<TrainingSet> validation() {
            return Optional.of(new SmallSet(sizes, "validation", end));
        }
    }

    private static <S extends Record> Weights train(Trainer<S> trainer, TrainingSet set) {
        return trainer.train(
                set,
                trainer.defaults(),
                (loss, progress) -> Case.require(Double.isFinite(loss), "its training loss is " + loss));
    }
}
