package org.beambench;

import java.util.Arrays;
import org.beambench.channel.Channel;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.WideStack;

/**
 * Precoders F[k] for all subcarriers of one channel, ready for the {@link Evaluator}. Combiners take the same forms.
 */
public sealed interface Precoders {
    /** H[k] F[k], K matrices of Nr x Ns. */
    MatrixStack received(Channel channel);

    /** F[k], Nt x Ns. */
    ComplexMatrix at(int k);

    /** The digital part of F[k]: F_BB[k], or all of it where there is no analog stage. */
    ComplexMatrix baseband(int k);

    /** ||F[k]||² for each k. */
    double[] powers();

    /**
     * Checks that these are precoders for a link of this size.
     *
     * @throws InfeasibleException if they are not
     */
    void checkShape(Dimensions size);

    /**
     * F_RF F_BB[k].
     *
     * @param analog F_RF, Nt x NRF
     * @param digital F_BB[k], K matrices of NRF x Ns
     */
    record Hybrid(ComplexMatrix analog, MatrixStack digital) implements Precoders {
        /** Scales {@code digital} in place so that ||F_RF F_BB[k]||² = Ns, wherever that product is not zero. */
        public static Hybrid atPowerLimit(ComplexMatrix analog, MatrixStack digital) {
            Hybrid precoders = new Hybrid(analog, digital);
            Feasibility.scaleToPowerLimit(digital, precoders.powers());
            return precoders;
        }

        @Override
        public MatrixStack received(Channel channel) {
            return channel.times(analog).times(digital);
        }

        @Override
        public ComplexMatrix at(int k) {
            return analog.times(digital.get(k));
        }

        @Override
        public ComplexMatrix baseband(int k) {
            return digital.get(k);
        }

        @Override
        public double[] powers() {
            return digital.dots(MatrixStack.repeat(digital.count(), analog.adjointTimes(analog))
                    .times(digital));
        }

        @Override
        public void checkShape(Dimensions size) {
            Feasibility.checkShapeAndValues(analog, size);
            Feasibility.checkDigital(digital, size);
        }
    }

    /**
     * F_RF[k] F_BB[k], behind an analog stage that changes with frequency. Only {@link Hardware} gives rise to these.
     *
     * @param analogAdjoints F_RF[k]^H, K matrices of NRF x Nt
     * @param digital F_BB[k], K matrices of NRF x Ns
     */
    record Wideband(WideStack analogAdjoints, MatrixStack digital) implements Precoders {
        @Override
        public MatrixStack received(Channel channel) {
            return channel.matrices().timesAdjoint(analogAdjoints).times(digital);
        }

        @Override
        public ComplexMatrix at(int k) {
            return analogAdjoints.adjointOf(k).times(digital.get(k));
        }

        @Override
        public ComplexMatrix baseband(int k) {
            return digital.get(k);
        }

        @Override
        public double[] powers() {
            return digital.dots(analogAdjoints.timesAdjoint(analogAdjoints).times(digital));
        }

        @Override
        public void checkShape(Dimensions size) {
            Feasibility.checkAdjoints("the analog precoders are", analogAdjoints, size, size.rfChains());
            Feasibility.checkDigital(digital, size);
        }
    }

    /**
     * Unconstrained F[k].
     *
     * @param adjoints F[k]^H, K matrices of Ns x Nt
     */
    record FullyDigital(WideStack adjoints) implements Precoders {
        /**
         * Scales precoders that fall short of the limit, as on a channel without gain. It is an equality, so power is
         * spent anyway.
         */
        public static FullyDigital atPowerLimit(WideStack adjoints) {
            int streams = adjoints.rows();
            double[] powers = adjoints.squaredNorms();
            if (Arrays.stream(powers).allMatch(power -> Math.abs(power - streams) < 1e-9)) {
                return new FullyDigital(adjoints);
            }
            return new FullyDigital(WideStack.ofAdjoints(adjoints.count(), k -> {
                ComplexMatrix precoder = adjoints.adjointOf(k);
                if (powers[k] == 0) {
                    precoder.set(0, 0, 1, 0);
                }
                precoder.scale(Math.sqrt(streams / precoder.squaredNorm()));
                return precoder;
            }));
        }

        @Override
        public MatrixStack received(Channel channel) {
            return channel.matrices().timesAdjoint(adjoints);
        }

        @Override
        public ComplexMatrix at(int k) {
            return adjoints.adjointOf(k);
        }

        @Override
        public ComplexMatrix baseband(int k) {
            return at(k);
        }

        @Override
        public double[] powers() {
            return adjoints.squaredNorms();
        }

        @Override
        public void checkShape(Dimensions size) {
            Feasibility.checkAdjoints("the precoders are", adjoints, size, size.streams());
        }
    }
}
