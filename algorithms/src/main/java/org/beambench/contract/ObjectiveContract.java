package org.beambench.contract;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import org.beambench.Algorithm;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Objective;
import org.beambench.Problem;
import org.beambench.hardware.PhaseShifters;
import org.beambench.trial.Bench;
import org.jspecify.annotations.Nullable;

/**
 * Holds an objective to what the benchmark relies on. Under each of its digital stages, random phases are completed to
 * precoders within the power limit, with a finite score that is the same every time. The fully digital reference is
 * finite too. The target does not change with what {@link Objective#targetDependsOn} leaves out.
 */
public final class ObjectiveContract {
    private ObjectiveContract() {}

    /**
     * Checks the objective with its default options.
     *
     * @throws AssertionError naming the first case that fails
     */
    public static <O extends Record> void verify(Objective<O> objective) {
        verify(objective, objective.defaults());
    }

    /** Checks the objective with the given options. */
    public static <O extends Record> void verify(Objective<O> objective, O options) {
        if (objective.digitalStages().isEmpty()) {
            throw new AssertionError(objective.name() + " has no digital stage");
        }
        Case.checkAll(objective.name(), sizes -> objective.decline(sizes.dimensions(), options), (sizes, index) -> {
            for (String stage : objective.digitalStages()) {
                Bench<?, O> bench = bench(objective, options, stage, null);
                checkTarget(bench, sizes, index);
                DoubleSupplier score = () -> {
                    Problem problem = bench.pose(sizes.problem("test", index));
                    Case.require(Double.isFinite(bench.reference(problem)), "its reference is not finite");
                    Design phases = Case.randomDesign(problem, Architecture.FULLY_CONNECTED);
                    Design whole = Design.of(DigitalStage.WATER_FILLING.complete(problem, phases));
                    return bench.score(
                            problem,
                            bench.complete(
                                    problem, whole, end -> Case.randomDesign(end, Architecture.FULLY_CONNECTED)));
                };
                double first = score.getAsDouble();
                Case.require(Double.isFinite(first), "its score under " + stage + " is " + first);
                Case.requireRepeated("a score", first, score.getAsDouble());
            }
        });
    }

    private static <O extends Record> Bench<?, O> bench(
            Objective<O> objective, O options, String stage, @Nullable Integer bits) {
        return new Bench<>(
                new PhaseShifters.FullyConnected(), new PhaseShifters.Options(bits), objective, options, stage);
    }

    private static <O extends Record> void checkTarget(Bench<?, O> bench, Case sizes, int index) {
        Objective<O> objective = bench.objective();
        O options = bench.objectiveOptions();
        BiFunction<Bench<?, O>, Case, List<String>> target = (one, at) -> Case.entries(
                one.pose(at.problem("test", index)).target().adjoints().adjointOf(0));
        for (Algorithm.Input input : Algorithm.Input.values()) {
            if (bench.hasGoal() && !objective.targetDependsOn().contains(input)) {
                List<String> changed = switch (input) {
                    case SNR -> target.apply(bench, sizes.louder());
                    case HARDWARE -> target.apply(bench(objective, options, bench.stage(), 1), sizes);
                    case DIGITAL_STAGE ->
                        target.apply(
                                bench(
                                        objective,
                                        options,
                                        objective.digitalStages().get(0),
                                        null),
                                sizes);
                };
                Case.require(
                        changed.equals(target.apply(bench, sizes)),
                        "its target changes with the input " + input + ", which targetDependsOn() leaves out");
            }
        }
    }
}
