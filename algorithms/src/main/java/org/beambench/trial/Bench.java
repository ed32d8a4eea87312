package org.beambench.trial;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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
import org.beambench.Measure;
import org.beambench.Objective;
import org.beambench.Outcome;
import org.beambench.Problem;
import org.beambench.Target;
import org.beambench.Transceiver;
import org.beambench.linalg.ComplexMatrix;
import org.jspecify.annotations.Nullable;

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

    /** A response that is weaker than this, in power, was probably meant as a loss. It is 0.05 dB. */
    private static final double ATTENUATED = 0.9886;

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
     * @param seen what it was made for
     */
    public record Completed(Design design, Design realised, Transceiver transceiver, Problem seen) {

        /** Whether the hardware's response weakens every entry of the analog precoder, which the power limit undoes. */
        public boolean attenuated() {
            return realised.hasOwnResponse()
                    && peak(realised.response()
                                    .orElseThrow()
                                    .at(seen.dimensions().subcarriers() / 2))
                            < ATTENUATED * peak(realised.analog().orElseThrow());
        }

        private static double peak(ComplexMatrix matrix) {
            return IntStream.range(0, matrix.rows() * matrix.columns())
                    .mapToDouble(entry -> matrix.squaredModulus(entry % matrix.rows(), entry / matrix.rows()))
                    .max()
                    .orElse(0);
        }
    }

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

    /**
     * Why an algorithm cannot design here with a model, if it cannot.
     *
     * @param trained the sizes that it was trained at
     * @param trainedChains the receiver's RF chains there, or null if it was trained for the transmitter alone
     */
    public Optional<String> declineModel(
            Algorithm<?> algorithm, Dimensions size, Dimensions trained, @Nullable Integer trainedChains) {
        return algorithm
                .declineModel(trained, size)
                .or(() -> reversed(
                        size,
                        end -> trainedChains == null
                                ? Optional.of("it has no model")
                                : algorithm.declineModel(trained.reversed(trainedChains), end)));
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

    /** The stage that the objective's goal is asked for. */
    public String guidingStage() {
        return objective.digitalStages().contains(stage)
                ? stage
                : objective.digitalStages().get(0);
    }

    /** Whether the objective has a goal of its own, under any stage. */
    public boolean hasGoal() {
        return objective.digitalStages().stream()
                .anyMatch(one -> objective.goal(one, objectiveOptions).isPresent());
    }

    /** What reaches a design or a training through its target, also if it looks at nothing else. */
    public Set<Algorithm.Input> throughTarget(Target.Scaling scaling) {
        Set<Algorithm.Input> inputs = new HashSet<>(hasGoal() ? objective.targetDependsOn() : Set.of());
        if (scaling != Target.Scaling.UNSCALED) {
            inputs.add(Algorithm.Input.SNR);
        }
        return inputs;
    }

    public double lossDb(Dimensions size) {
        double loss = hardware.lossDb(size, hardwareOptions);
        if (!(loss >= 0 && loss <= 200)) {
            throw new InvalidSettingException(
                    "hardware", "must lose between 0 and 200 dB, and " + hardware.name() + " loses " + loss);
        }
        return loss;
    }

    /** Lets an algorithm see the hardware and the objective, and returns the problem. */
    public Problem pose(Problem problem) {
        return problem.withLoss(lossDb(problem.dimensions()))
                .withSettings(hardwareOptions, objectiveOptions)
                .withReceiveChains(receiveChains(problem.dimensions()))
                .withGoal(objective.goal(guidingStage(), objectiveOptions).orElse(Goal.link()));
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
            return complete(seen, design, realised);
        }
        Problem reversed = seen.reversed(chains.getAsInt());
        Design combiner = design.combiner()
                .orElseGet(() -> phasesOf(reversed.drawingFor("design", () -> receiver.apply(reversed))));
        return complete(
                seen,
                design.withCombiner(combiner),
                realised.withCombiner(atTheReceiver(() -> realise(combiner, reversed))));
    }

    private Completed complete(Problem seen, Design design, Design realised) {
        Transceiver transceiver = seen.drawingFor(
                "digital", () -> objective.complete(seen, realised, stageFor(design), objectiveOptions));
        return new Completed(design, realised, transceiver, seen);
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

    /**
     * What to set the hardware to: the realised design if realising that again changes nothing, as with rounding, and
     * else the design as it was returned.
     */
    public Design settings(Completed completed) {
        Design realised = completed.realised;
        try {
            return realised.analog()
                    .filter(analog -> {
                        ComplexMatrix change = realise(phasesOf(realised), completed.seen)
                                .analog()
                                .orElseThrow()
                                .copy();
                        change.add(-1, analog);
                        return change.squaredNorm() > 1e-18 * analog.squaredNorm();
                    })
                    .map(changed -> completed.design)
                    .orElse(realised);
        } catch (InfeasibleException notASetting) {
            return completed.design;
        }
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
        return problem.drawingFor("hardware", () -> hardware.realise(design, problem, hardwareOptions));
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
        if (completed.attenuated() && lossDb(size) == 0) {
            completed.seen.caveat(
                    "the hardware " + hardware.name() + " weakens its response, which the power limit undoes;"
                            + " a loss counts only if its lossDb states it");
        }
        return truth.drawingFor("score", () -> objective.score(truth, completed.transceiver, objectiveOptions));
    }

    /** The fully digital score, which no hardware's loss lowers. */
    public double reference(Problem truth) {
        Problem lossless = truth.lossless();
        return lossless.drawingFor("score", () -> objective.reference(lossless, objectiveOptions));
    }

    /** Takes a measure, with a random stream of its own. */
    public static <O extends Record> OptionalDouble measure(Measure<O> measure, O options, Outcome outcome) {
        String purpose = "measure-" + measure.name();
        return outcome.problem()
                .drawingFor(purpose, () -> outcome.seen().drawingFor(purpose, () -> measure.measure(outcome, options)));
    }

    private Map<String, Double> details(Outcome outcome) {
        Problem truth = outcome.problem();
        return truth.drawingFor("score", () -> objective.details(truth, outcome.transceiver(), objectiveOptions));
    }

    private Components components(Dimensions size) {
        return hardware.components(size, hardwareOptions);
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
                truth,
                completed.seen,
                completed.design,
                completed.realised,
                completed.transceiver,
                score(truth, completed),
                operations,
                seconds,
                this);
    }

    private record Scored(
            Problem problem,
            Problem seen,
            Design design,
            Design realised,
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
            return bench.details(this);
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
