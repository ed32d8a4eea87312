package org.beambench.contract;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToDoubleFunction;
import org.beambench.Algorithm;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Hardware;
import org.beambench.InfeasibleException;
import org.beambench.Problem;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.objective.Link;
import org.beambench.trial.Bench;

/**
 * Holds hardware to what the benchmark relies on. Random phases in its wiring, once realised, pass its own check and
 * give a repeatable SE no higher than the optimum under both digital stages. Realising changes nothing that it was
 * given. A design with an amplified entry does not come out feasible and still amplified. Hardware whose response is
 * always weaker than its design states that loss.
 */
public final class HardwareContract {
    private HardwareContract() {}

    /**
     * Checks the hardware with its default options.
     *
     * @throws AssertionError naming the first case that fails
     */
    public static <O extends Record> void verify(Hardware<O> hardware) {
        verify(hardware, hardware.defaults());
    }

    /** Checks the hardware with the given options. */
    public static <O extends Record> void verify(Hardware<O> hardware, O options) {
        AtomicBoolean alwaysWeaker = new AtomicBoolean(true);
        Case.checkAll(hardware.name(), sizes -> hardware.decline(sizes.dimensions(), options), (sizes, index) -> {
            Problem problem = sizes.problem("test", index);
            Design design = Case.randomDesign(problem, hardware.architecture());
            Design before = design.snapshot();
            for (DigitalStage stage : List.of(DigitalStage.LEAST_SQUARES, DigitalStage.WATER_FILLING)) {
                Bench<O, ?> bench = new Bench<>(hardware, options, new Link(), new Algorithm.NoOptions(), stage.word());
                ToDoubleFunction<Design> score =
                        one -> bench.score(problem, bench.complete(bench.pose(problem), one, end -> one));
                double se = score.applyAsDouble(design);
                if (bench.lossDb(sizes.dimensions()) > 0
                        || !bench.complete(problem, design, end -> design).attenuated()) {
                    alwaysWeaker.set(false);
                }
                AlgorithmContract.requireBounded(se, bench.reference(problem), stage.word());
                Case.requireRepeated("an SE", se, score.applyAsDouble(before));
            }
            design.analog().ifPresent(analog -> {
                ComplexMatrix change = before.analog().orElseThrow().copy();
                change.add(-1, analog);
                Case.require(change.squaredNorm() == 0, "it changed the design that it was given");
                requireRefused(hardware, options, problem, analog);
            });
        });
        if (alwaysWeaker.get()) {
            throw new AssertionError(
                    hardware.name() + " weakens its response, which the power limit undoes; state the loss in lossDb");
        }
    }

    private static <O extends Record> void requireRefused(
            Hardware<O> hardware, O options, Problem problem, ComplexMatrix analog) {
        ComplexMatrix loud = analog.copy();
        loud.set(0, 0, 1000, 0);
        try {
            Design realised = hardware.realise(Design.of(loud), problem, options);
            hardware.check(realised, problem.dimensions(), options);
            Case.require(
                    realised.analog().orElseThrow().squaredModulus(0, 0) < 999 * 999,
                    "it accepts an entry of modulus 1000");
        } catch (InfeasibleException refused) {
            Case.require(refused.getMessage() != null, "it refuses a design without saying why");
        }
    }
}
