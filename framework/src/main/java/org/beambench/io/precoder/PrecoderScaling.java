package org.beambench.io.precoder;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Design;
import org.beambench.Precoders;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.jspecify.annotations.Nullable;

/** Converts precoders or combiners that only follow another convention: a common factor, or rounding. */
public final class PrecoderScaling {
    private static final double MODULUS_TOLERANCE = 1e-6;
    private static final double AMPLITUDE_TOLERANCE = 4.9e-6;

    private final OptionalDouble modulus;
    private final OptionalDouble amplitude;

    /**
     * Finds the convention of some channels' designs.
     *
     * @param digital gives each channel's digital stage; null if there is none, or if it has no power limit
     */
    public PrecoderScaling(
            int channels, IntFunction<ComplexMatrix> analog, @Nullable IntFunction<MatrixStack> digital) {
        Convention.Rounding rounding = new Convention.Rounding();
        IntStream.range(0, channels).mapToObj(analog).forEach(rounding::see);
        Convention moduli = new Convention(MODULUS_TOLERANCE);
        for (int channel = 0; channel < channels; channel++) {
            ComplexMatrix phases = analog.apply(channel);
            IntStream.range(0, phases.rows() * phases.columns())
                    .mapToDouble(
                            entry -> Math.sqrt(phases.squaredModulus(entry % phases.rows(), entry / phases.rows())))
                    .filter(size -> size != 0)
                    .forEach(size -> moduli.see(size, rounding.error()));
        }
        this.modulus = moduli.factor();
        this.amplitude =
                digital == null ? OptionalDouble.empty() : amplitude(channels, analog, digital, rounding.error());
    }

    /**
     * Compares the root of each power with that of Ns. Rounding either factor moves it by at most the norms' product.
     */
    private OptionalDouble amplitude(
            int channels, IntFunction<ComplexMatrix> analog, IntFunction<MatrixStack> digital, double analogError) {
        Convention.Rounding rounding = new Convention.Rounding();
        IntStream.range(0, channels)
                .mapToObj(digital)
                .forEach(stack -> IntStream.range(0, stack.count()).forEach(k -> rounding.see(stack.get(k))));
        Convention amplitudes = new Convention(AMPLITUDE_TOLERANCE);
        for (int channel = 0; channel < channels; channel++) {
            ComplexMatrix phases = analog.apply(channel);
            MatrixStack stack = digital.apply(channel);
            double root = Math.sqrt(stack.columns());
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

    /** The modulus that is taken for 1. */
    public double modulus() {
        return modulus.orElse(1);
    }

    /** The power that is taken for Ns, as a multiple of it. */
    public double power() {
        return amplitude.orElse(1) * amplitude.orElse(1);
    }

    /**
     * One sentence for each conversion.
     *
     * @param name what the user calls the analog array
     */
    public Stream<String> conversions(String name) {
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

    /** One channel's design in our convention. The arrays are changed in place. */
    public Design design(ComplexMatrix phases, @Nullable MatrixStack digital) {
        for (int r = 0; modulus.isPresent() && r < phases.rows(); r++) {
            for (int c = 0; c < phases.columns(); c++) {
                double size = Math.max(Double.MIN_NORMAL, Math.sqrt(phases.squaredModulus(r, c)));
                phases.set(r, c, phases.re(r, c) / size, phases.im(r, c) / size);
            }
        }
        if (digital == null) {
            return Design.of(phases);
        } else if (amplitude.isPresent()) {
            return Design.of(Precoders.Hybrid.atPowerLimit(phases, digital));
        }
        modulus.ifPresent(factor -> digital.scale(
                DoubleStream.generate(() -> factor).limit(digital.count()).toArray()));
        return Design.of(new Precoders.Hybrid(phases, digital));
    }
}
