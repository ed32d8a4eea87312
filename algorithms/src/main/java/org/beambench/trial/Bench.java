package org.beambench.trial;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import org.beambench.Algorithm;
import org.beambench.Architecture;
import org.beambench.Components;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Dimensions;
import org.beambench.Evaluator;
import org.beambench.Goal;
import org.beambench.Hardware;
import org.beambench.InfeasibleException;
import org.beambench.InvalidSettingException;
import org.beambench.Objective;
import org.beambench.Outcome;
import org.beambench.Problem;
import org.beambench.Transceiver;

/**
 * Hardware and an objective with their options: all that happens to a design after its algorithm.
 *
 * @param <H> the hardware's options
 * @param <G> the objective's options
 * @param hardware rounds and checks both ends
 * @param hardwareOptions its options
 * @param objective completes and scores
 * @param objectiveOptions its options
 * @param stage the name of the digital stage, or {@link #AS_RETURNED}
 */
public record Bench<H extends Record, G extends Record>(
        Hardware<H> hardware, H hardwareOptions, Objective<G> objective, G objectiveOptions, String stage) {
    /** Keeps a design's own digital precoders if it has any, and otherwise uses the objective's first stage. */
    public static final String AS_RETURNED = "as-returned";

    /** The stage that completes a design. */
    public String stageFor(Design design) {
        if (!stage.equals(AS_RETURNED)) {
            return stage;
        }
        return design.precoders().isPresent()
                ? DigitalStage.OWN.word()
                : objective.digitalStages().get(0);
    }

    /**
     * A design with its digital stages, not yet checked.
     *
     * @param design as the algorithm returned it
     * @param realised as the hardware carries it out
     * @param transceiver the result
     */
    public record Completed(Design design, Design realised, Transceiver transceiver) {}

    /** Why nothing can be designed at these sizes, if that is so. */
    public Optional<String> decline(Dimensions size) {
        return objective
                .decline(size, objectiveOptions)
                .or(() -> hardware.decline(size, hardwareOptions))
                .or(() -> reversed(size, end -> hardware.declineAtReceiver(end, hardwareOptions)));
    }

    /** Why an algorithm cannot run here, if it cannot. */
    public <O extends Record> Optional<String> decline(Algorithm<O> algorithm, O options, Dimensions size) {
        return algorithm
                .declineObjective(objective)
                .or(() -> algorithm.declineHardware(hardware))
                .or(() -> decline(size))
                .or(() -> algorithm.decline(size, options))
                .or(() -> reversed(size, end -> algorithm.decline(end, options)));
    }

    private Optional<String> reversed(Dimensions size, Function<Dimensions, Optional<String>> reason) {
        OptionalInt chains = receiveChains(size);
        try {
            return (chains.isEmpty() ? Optional.<String>empty() : reason.apply(size.reversed(chains.getAsInt())))
                    .map(text -> "with the receiver in the transmitter's place, " + text);
        } catch (InvalidSettingException e) {
            return Optional.of("with the receiver in the transmitter's place, " + e.getMessage());
        }
    }

    /** The receiver's RF chains, if it needs an analog combiner. */
    public OptionalInt receiveChains(Dimensions size) {
        return hardware.architecture() == Architecture.FULLY_DIGITAL
                ? OptionalInt.empty()
                : objective.receiveChains(size, objectiveOptions);
    }

    /** Lets an algorithm see the options, and returns the problem. */
    public Problem pose(Problem problem) {
        String guiding = objective.digitalStages().contains(stage)
                ? stage
                : objective.digitalStages().get(0);
        return problem.withSettings(hardwareOptions, objectiveOptions)
                .withReceiveChains(receiveChains(problem.dimensions()))
                .withGoal(objective.goal(guiding, objectiveOptions).orElse(Goal.link()));
    }

    /**
     * Realises a design and adds its digital stages.
     *
     * @param receiver designs for the receiver's problem, if that is needed and the design has no combiner
     */
    public Completed complete(Problem seen, Design design, Function<Problem, Design> receiver) {
        Design realised = realise(design, seen);
        OptionalInt chains = receiveChains(seen.dimensions());
        if (chains.isEmpty() || design.analog().isEmpty()) {
            return new Completed(
                    design, realised, objective.complete(seen, realised, stageFor(design), objectiveOptions));
        }
        Problem reversed = seen.reversed(chains.getAsInt());
        Design combiner = design.combiner().orElseGet(() -> phasesOf(receiver.apply(reversed)));
        Design both = realised.withCombiner(atTheReceiver(() -> realise(combiner, reversed)));
        return new Completed(
                design.withCombiner(combiner),
                both,
                objective.complete(seen, both, stageFor(design), objectiveOptions));
    }

    /**
     * Digital precoders for the reversed link know nothing of the transmitter, so only the analog settings are kept.
     */
    private static Design phasesOf(Design design) {
        Design phases = design.analog().map(Design::of).orElse(design);
        for (Map.Entry<String, double[][]> control : design.controls().entrySet()) {
            phases = phases.withControl(control.getKey(), control.getValue());
        }
        OptionalDouble operations = design.formulaOperations();
        return operations.isPresent() ? phases.withFormulaOperations(operations.getAsDouble()) : phases;
    }

    private Design realise(Design design, Problem problem) {
        if (design.hasOwnResponse()) {
            throw new InfeasibleException("only the hardware may say how the analog stage responds");
        }
        design.analog().ifPresent(analog -> Evaluator.checkShape(analog, problem.dimensions()));
        design.precoders().ifPresent(own -> own.checkShape(problem.dimensions()));
        if (design.analog().isEmpty()) {
            hardware.architecture().check(design, problem.dimensions());
        }
        return hardware.realise(design, problem, hardwareOptions);
    }

    /**
     * Checks both ends, and gives the objective's value on the true channel.
     *
     * @throws InfeasibleException naming the first violation
     */
    public double score(Problem truth, Completed completed) {
        Dimensions size = truth.dimensions();
        hardware.check(completed.realised, size, hardwareOptions);
        receiveChains(size)
                .ifPresent(chains -> atTheReceiver(() -> {
                    Design combiner = completed.realised.combiner().orElseThrow();
                    hardware.check(combiner, size.reversed(chains), hardwareOptions);
                    return combiner;
                }));
        Evaluator.checkPower(completed.transceiver.precoders(), size);
        return objective.score(truth, completed.transceiver, objectiveOptions);
    }

    private Map<String, Double> details(Problem truth, Transceiver transceiver) {
        return objective.details(truth, transceiver, objectiveOptions);
    }

    private Components components(Dimensions size) {
        return hardware.components(size, hardwareOptions);
    }

    public double reference(Problem truth) {
        return objective.reference(truth, objectiveOptions);
    }

    private static Design atTheReceiver(Supplier<Design> work) {
        try {
            return work.get();
        } catch (InfeasibleException e) {
            throw new InfeasibleException("in the combiner, " + e.getMessage());
        }
    }

    /** Scores a design, for the measures to look at. */
    public Outcome outcome(Problem truth, Completed completed, OptionalDouble operations, OptionalDouble seconds) {
        return new Scored(
                truth, completed.design, completed.transceiver, score(truth, completed), operations, seconds, this);
    }

    private record Scored(
            Problem problem,
            Design design,
            Transceiver transceiver,
            double score,
            OptionalDouble operations,
            OptionalDouble seconds,
            Bench<?, ?> bench)
            implements Outcome {
        @Override
        public Hardware<?> hardware() {
            return bench.hardware;
        }

        @Override
        public Map<String, Double> details() {
            return bench.details(problem, transceiver);
        }

        @Override
        public Components components() {
            return bench.components(problem.dimensions());
        }

        @Override
        public double reference() {
            return bench.reference(problem);
        }
    }
}
