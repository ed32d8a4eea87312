package org.beambench.measure;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beambench.Algorithm;
import org.beambench.Design;
import org.beambench.Measure;
import org.beambench.Outcome;
import org.beambench.Quantity;

/**
 * A measure that is taken without being asked for.
 *
 * @param quantity its name
 * @param value reads it off an outcome
 */
public record StandardMeasure(Quantity quantity, Function<Outcome, OptionalDouble> value)
        implements Measure<Algorithm.NoOptions> {
    private static final List<StandardMeasure> EVALUATED = List.of(
            new StandardMeasure(Quantities.SE, outcome -> OptionalDouble.of(outcome.score())),
            new StandardMeasure(Quantities.OPTIMUM, outcome -> OptionalDouble.of(outcome.reference())),
            new StandardMeasure(
                    Quantities.ITERATIONS,
                    outcome -> outcome.design().iterations().stream()
                            .asDoubleStream()
                            .findAny()),
            new StandardMeasure(Quantities.FLOPS_FORMULA, outcome -> formula(outcome.design())),
            new StandardMeasure(Quantities.FLOPS_COUNTED, Outcome::operations));

    /** The column of a timing. */
    public static final StandardMeasure TIME = new StandardMeasure(Quantities.TIME, Outcome::seconds);

    /** The columns of an evaluation, in order. */
    public static List<StandardMeasure> evaluated(PowerModel power) {
        StandardMeasure efficiency = new StandardMeasure(
                Quantities.EE, outcome -> OptionalDouble.of(outcome.score() / power.watts(outcome.components())));
        return Stream.concat(EVALUATED.stream(), Stream.of(efficiency)).toList();
    }

    public static Stream<StandardMeasure> all() {
        return Stream.concat(evaluated(PowerModel.USUAL).stream(), Stream.of(TIME));
    }

    /** A combiner's operations count too. */
    private static OptionalDouble formula(Design design) {
        double receiver =
                design.combiner().map(one -> one.formulaOperations().orElse(0)).orElse(0.0);
        return design.formulaOperations().stream()
                .map(transmitter -> transmitter + receiver)
                .findAny();
    }

    @Override
    public Algorithm.NoOptions defaults() {
        return new Algorithm.NoOptions();
    }

    @Override
    public OptionalDouble measure(Outcome outcome, Algorithm.NoOptions options) {
        return value.apply(outcome);
    }
}
