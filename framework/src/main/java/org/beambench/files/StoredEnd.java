package org.beambench.files;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Precoders;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.jspecify.annotations.Nullable;

/** The precoders or the combiners in a file, converted where they only follow another convention. */
final class StoredEnd {
    private static final double MODULUS_TOLERANCE = 1e-6;
    private static final double AMPLITUDE_TOLERANCE = 4.9e-6;

    private final StoredMatrices analog;
    private final @Nullable StoredMatrices digital;
    private final OptionalDouble modulus;
    private final OptionalDouble amplitude;

    /**
     * Reads all the values once.
     *
     * @param limited whether the digital stage has a power limit
     */
    StoredEnd(StoredMatrices analog, @Nullable StoredMatrices digital, boolean limited) {
        this.analog = analog;
        this.digital = digital;
        int channels = analog.hasRank() ? analog.length(0) : 0;
        Convention.Rounding rounding = new Convention.Rounding();
        IntStream.range(0, channels).forEach(channel -> rounding.see(analog.matrix(channel, 0)));
        Convention moduli = new Convention(MODULUS_TOLERANCE);
        for (int channel = 0; channel < channels; channel++) {
            ComplexMatrix phases = analog.matrix(channel, 0);
            IntStream.range(0, phases.rows() * phases.columns())
                    .mapToDouble(
                            entry -> Math.sqrt(phases.squaredModulus(entry % phases.rows(), entry / phases.rows())))
                    .filter(size -> size != 0)
                    .forEach(size -> moduli.see(size, rounding.error()));
        }
        this.modulus = moduli.factor();
        this.amplitude = limited
                        && digital != null
                        && digital.hasRank()
                        && digital.length(0) == channels
                        && digital.length(2) == analog.length(2)
                ? amplitude(digital, rounding.error())
                : OptionalDouble.empty();
    }

    /**
     * Compares the root of each power with that of Ns. Rounding either factor moves it by at most the norms' product.
     */
    private OptionalDouble amplitude(StoredMatrices stages, double analogError) {
        Convention.Rounding rounding = new Convention.Rounding();
        IntStream.range(0, stages.length(0))
                .forEach(channel ->
                        IntStream.range(0, stages.length(1)).forEach(k -> rounding.see(stages.matrix(channel, k))));
        Convention amplitudes = new Convention(AMPLITUDE_TOLERANCE);
        double root = Math.sqrt(stages.length(3));
        for (int channel = 0; channel < stages.length(0); channel++) {
            ComplexMatrix phases = analog.matrix(channel, 0);
            MatrixStack stack = stages.stack(channel);
            double[] powers = new Precoders.Hybrid(phases, stack).powers();
            double[] norms = stack.squaredNorms();
            double byDigital = rounding.error() * Math.sqrt(phases.squaredNorm() * stack.rows() * stack.columns());
            for (int k = 0; k < powers.length; k++) {
                double byAnalog = analogError * Math.sqrt(norms[k] * phases.rows() * phases.columns());
                amplitudes.see(Math.sqrt(powers[k]) / root, (byDigital + byAnalog) / root);
            }
        }
        return amplitudes.uniform() && modulus.isPresent()
                ? OptionalDouble.of(amplitudes.factor().orElse(1))
                : amplitudes.factor();
    }

    int channels() {
        return analog.length(0);
    }

    boolean hasDigital() {
        return digital != null;
    }

    /** One sentence for each conversion that its precoders need. */
    Stream<String> conversions() {
        String name = analog.matches().name();
        return Stream.concat(
                modulus.stream()
                        .mapToObj(factor -> factor == 1
                                ? name + " is rounded, so its entries were put back at modulus 1"
                                : name + " has entries of modulus " + shown(factor)
                                        + ", so it was converted to modulus 1"),
                amplitude.stream()
                        .filter(factor -> factor != 1 || modulus.isEmpty())
                        .mapToObj(factor -> factor == 1
                                ? "the digital precoders are rounded, so they were put back at the power Ns"
                                : "every precoder has " + shown(factor * factor)
                                        + " times the power Ns, so all were converted to Ns"));
    }

    private static String shown(double value) {
        return new BigDecimal(value)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }

    Optional<String> mismatch(int channels, int antennas, int chains, Dimensions size) {
        return analog.mismatch(channels, antennas, chains)
                .or(() -> Optional.ofNullable(digital)
                        .flatMap(stage -> stage.mismatch(channels, size.subcarriers(), chains, size.streams())));
    }

    Design design(int position) {
        ComplexMatrix phases = analog.matrix(position, 0);
        for (int r = 0; modulus.isPresent() && r < phases.rows(); r++) {
            for (int c = 0; c < phases.columns(); c++) {
                double size = Math.max(Double.MIN_NORMAL, Math.sqrt(phases.squaredModulus(r, c)));
                phases.set(r, c, phases.re(r, c) / size, phases.im(r, c) / size);
            }
        }
        if (digital == null) {
            return Design.of(phases);
        }
        MatrixStack stack = digital.stack(position);
        if (amplitude.isPresent()) {
            return Design.of(Precoders.Hybrid.atPowerLimit(phases, stack));
        }
        modulus.ifPresent(factor -> stack.scale(
                DoubleStream.generate(() -> factor).limit(stack.count()).toArray()));
        return Design.of(new Precoders.Hybrid(phases, stack));
    }
}
