package org.beambench;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.beambench.linalg.ComplexMatrix;
import org.jspecify.annotations.Nullable;

/** What an {@link Algorithm} returns: an analog precoder for a {@link DigitalStage} to complete, or whole precoders. */
public final class Design {
    private final @Nullable ComplexMatrix analog;
    private final @Nullable Precoders precoders;
    private final OptionalInt iterations;
    private final OptionalDouble formulaOperations;

    private Design(
            @Nullable ComplexMatrix analog,
            @Nullable Precoders precoders,
            OptionalInt iterations,
            OptionalDouble formulaOperations) {
        this.analog = analog;
        this.precoders = precoders;
        this.iterations = iterations;
        this.formulaOperations = formulaOperations;
    }

    /** The analog precoder F_RF alone, Nt x NRF. */
    public static Design of(ComplexMatrix analog) {
        return new Design(analog, null, OptionalInt.empty(), OptionalDouble.empty());
    }

    /** Whole precoders, which {@link DigitalStage#OWN} keeps as they are. */
    public static Design of(Precoders precoders) {
        ComplexMatrix analog = precoders instanceof Precoders.Hybrid hybrid ? hybrid.analog() : null;
        return new Design(analog, precoders, OptionalInt.empty(), OptionalDouble.empty());
    }

    /** Adds how many iterations the design took, in the unit of {@link Problem#trace}. */
    public Design withIterations(int count) {
        return new Design(analog, precoders, OptionalInt.of(count), formulaOperations);
    }

    /** Adds the value of a published complexity formula, at this design's iteration counts. */
    public Design withFormulaOperations(double operations) {
        return new Design(analog, precoders, iterations, OptionalDouble.of(operations));
    }

    /** Empty for a fully digital design. */
    public Optional<ComplexMatrix> analog() {
        return Optional.ofNullable(analog);
    }

    /** Empty for an analog precoder alone. */
    public Optional<Precoders> precoders() {
        return Optional.ofNullable(precoders);
    }

    public OptionalInt iterations() {
        return iterations;
    }

    public OptionalDouble formulaOperations() {
        return formulaOperations;
    }
}
