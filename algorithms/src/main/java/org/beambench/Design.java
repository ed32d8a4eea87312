package org.beambench;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link Algorithm} returns: an analog precoder for a {@link DigitalStage} to complete, or whole precoders.
 * Each {@code with} method returns a changed copy.
 */
public final class Design {
    private @Nullable ComplexMatrix analog;
    private @Nullable MatrixStack digital;
    private @Nullable Precoders precoders;
    private @Nullable AnalogStage response;
    private @Nullable Design combiner;
    private Map<String, double[][]> controls = Map.of();
    private OptionalInt iterations = OptionalInt.empty();
    private OptionalDouble formulaOperations = OptionalDouble.empty();

    private Design() {}

    /** The analog precoder F_RF alone, Nt x NRF. */
    public static Design of(ComplexMatrix analog) {
        Design design = new Design();
        design.analog = analog;
        return design;
    }

    /** Whole precoders, which {@link DigitalStage#OWN} keeps as they are. */
    public static Design of(Precoders precoders) {
        Design design = new Design();
        design.precoders = precoders;
        if (precoders instanceof Precoders.Hybrid hybrid) {
            design.analog = hybrid.analog();
            design.digital = hybrid.digital();
        }
        return design;
    }

    private Design changed(Consumer<Design> change) {
        Design copy = new Design();
        copy.analog = analog;
        copy.digital = digital;
        copy.precoders = precoders;
        copy.response = response;
        copy.combiner = combiner;
        copy.controls = controls;
        copy.iterations = iterations;
        copy.formulaOperations = formulaOperations;
        change.accept(copy);
        return copy;
    }

    /** Adds how many iterations the design took, in the unit of {@link Problem#trace}. */
    public Design withIterations(int count) {
        return changed(copy -> copy.iterations = OptionalInt.of(count));
    }

    /** Adds the value of a published complexity formula, at this design's iteration counts. */
    public Design withFormulaOperations(double operations) {
        return changed(copy -> copy.formulaOperations = OptionalDouble.of(operations));
    }

    /** Adds the receiver's design: W_RF, Nr x chains, and perhaps W_BB[k]. Its power does not matter. */
    public Design withCombiner(Design receiver) {
        return changed(copy -> copy.combiner = receiver);
    }

    /**
     * Adds a setting of the hardware other than its phases, such as its delays, under the name that the hardware reads.
     */
    public Design withControl(String name, double[][] values) {
        Map<String, double[][]> more = new TreeMap<>(controls);
        more.put(name, values);
        return changed(copy -> copy.controls = Collections.unmodifiableMap(more));
    }

    /**
     * Replaces the analog precoder, as hardware does that rounds it. Own digital precoders go back to the power limit.
     */
    public Design withAnalog(ComplexMatrix rounded) {
        return behind(AnalogStage.flat(rounded)).changed(copy -> {
            copy.analog = rounded;
            copy.response = null;
        });
    }

    /**
     * Says what the analog stage does on each subcarrier, where that is not just the analog precoder. Only
     * {@link Hardware} may. Own digital precoders go back to the power limit.
     */
    public Design withResponse(AnalogStage stage) {
        return behind(stage).changed(copy -> copy.response = stage);
    }

    private Design behind(AnalogStage stage) {
        if (digital == null) {
            return this;
        }
        MatrixStack scaled = digital.copy();
        Precoders whole = stage.followedBy(scaled);
        Feasibility.scaleToPowerLimit(scaled, whole.powers());
        return changed(copy -> {
            copy.digital = scaled;
            copy.precoders = whole;
        });
    }

    /** The same design in arrays of its own, which later changes to this one's do not reach. */
    public Design snapshot() {
        if (analog == null) {
            return this;
        }
        Design copy = digital == null ? of(analog.copy()) : of(new Precoders.Hybrid(analog.copy(), digital.copy()));
        for (Map.Entry<String, double[][]> control : controls.entrySet()) {
            copy = copy.withControl(
                    control.getKey(),
                    Arrays.stream(control.getValue()).map(double[]::clone).toArray(double[][]::new));
        }
        return combiner == null ? copy : copy.withCombiner(combiner.snapshot());
    }

    /** The analog precoder, unless the design is fully digital. */
    public Optional<ComplexMatrix> analog() {
        return Optional.ofNullable(analog);
    }

    /** F_RF[k]: what the hardware said, or else the analog precoder on every subcarrier. */
    public Optional<AnalogStage> response() {
        return Optional.ofNullable(response).or(() -> analog().map(AnalogStage::flat));
    }

    /** Whether {@link #withResponse} was called. */
    public boolean hasOwnResponse() {
        return response != null;
    }

    /** The whole precoders, unless the algorithm gave only an analog one. */
    public Optional<Precoders> precoders() {
        return Optional.ofNullable(precoders);
    }

    public Optional<Design> combiner() {
        return Optional.ofNullable(combiner);
    }

    /** The hardware's further settings, by name. */
    public Map<String, double[][]> controls() {
        return controls;
    }

    public OptionalInt iterations() {
        return iterations;
    }

    public OptionalDouble formulaOperations() {
        return formulaOperations;
    }
}
