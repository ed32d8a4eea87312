package org.beambench.contract;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import org.beambench.Algorithm;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Measure;
import org.beambench.Outcome;
import org.beambench.Problem;
import org.beambench.hardware.PhaseShifters;
import org.beambench.objective.Link;
import org.beambench.trial.Bench;

/**
 * Holds a measure to what the benchmark relies on. For designs of every wiring, on awkward channels too, it gives a
 * finite value or none, the same every time, and leaves the outcome as it was. It must give a value for some design.
 */
public final class MeasureContract {
    private MeasureContract() {}

    /**
     * Checks the measure with its default options.
     *
     * @throws AssertionError naming the first case that fails
     */
    public static <O extends Record> void verify(Measure<O> measure) {
        verify(measure, measure.defaults());
    }

    /** Checks the measure with the given options. */
    public static <O extends Record> void verify(Measure<O> measure, O options) {
        List<PhaseShifters> wirings = List.of(
                new PhaseShifters.FullyDigital(),
                new PhaseShifters.FullyConnected(),
                new PhaseShifters.DynamicSubConnected(),
                new PhaseShifters.FixedSubConnected());
        AtomicBoolean applied = new AtomicBoolean();
        Case.checkAll(measure.name(), sizes -> Optional.empty(), (sizes, index) -> {
            for (PhaseShifters hardware : wirings) {
                Bench<?, ?> bench = new Bench<>(
                        hardware,
                        hardware.defaults(),
                        new Link(),
                        new Algorithm.NoOptions(),
                        DigitalStage.WATER_FILLING.word());
                if (bench.decline(sizes.dimensions()).isEmpty()
                        && check(measure, options, bench, bench.pose(sizes.problem("test", index)))) {
                    applied.set(true);
                }
            }
        });
        if (!applied.get()) {
            throw new AssertionError(measure.name() + " applies to no design");
        }
    }

    /** Returns whether the measure gave a value. */
    private static <O extends Record> boolean check(Measure<O> measure, O options, Bench<?, ?> bench, Problem problem) {
        Design design = Case.randomDesign(problem, bench.hardware().architecture())
                .withIterations(1)
                .withFormulaOperations(1);
        Bench.Completed completed = bench.complete(problem, design, end -> design);
        Outcome outcome = bench.outcome(problem, completed, OptionalDouble.of(1), OptionalDouble.of(1));
        OptionalDouble value = Bench.measure(measure, options, outcome);
        Case.require(Double.isFinite(value.orElse(0)), "its value is " + value.orElse(0));
        Case.requireRepeated(
                "a value",
                value.orElse(Double.NaN),
                Bench.measure(measure, options, outcome).orElse(Double.NaN));
        Case.require(bench.score(problem, completed) == outcome.score(), "it changed the precoders or the channel");
        return value.isPresent();
    }
}
