package org.beambench;

import java.util.Arrays;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.WideStack;

/** Precoders for all subcarriers of one channel, ready for the {@link Evaluator}. */
public sealed interface Precoders {
    /**
     * F_RF F_BB[k].
     *
     * @param analog F_RF, Nt x NRF
     * @param digital F_BB[k], K matrices of NRF x Ns
     */
    record Hybrid(ComplexMatrix analog, MatrixStack digital) implements Precoders {
        /** Scales {@code digital} in place so that ||F_RF F_BB[k]||² = Ns, wherever that product is not zero. */
        public static Hybrid atPowerLimit(ComplexMatrix analog, MatrixStack digital) {
            double[] factors = new Hybrid(analog, digital).powers();
            Arrays.setAll(factors, k -> factors[k] > Double.MIN_NORMAL ? Math.sqrt(digital.columns() / factors[k]) : 0);
            Flops.add(2L * factors.length);
            digital.scale(factors);
            return new Hybrid(analog, digital);
        }

        /** ||F_RF F_BB[k]||² for each k. */
        double[] powers() {
            return digital.dots(MatrixStack.repeat(digital.count(), analog.adjointTimes(analog))
                    .times(digital));
        }
    }

    /**
     * Unconstrained F[k].
     *
     * @param adjoints F[k]^H, K matrices of Ns x Nt
     */
    record FullyDigital(WideStack adjoints) implements Precoders {}
}
