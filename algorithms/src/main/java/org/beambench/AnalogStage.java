package org.beambench;

import java.util.function.IntFunction;
import org.beambench.channel.Channel;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.WideStack;

/** What the analog hardware does on each subcarrier: F_RF[k], Nt x NRF. */
public sealed interface AnalogStage permits FlatStage, WidebandStage {
    /** The same matrix across the band, as phase shifters give. */
    static AnalogStage flat(ComplexMatrix analog) {
        return new FlatStage(analog);
    }

    /** A matrix that changes with frequency, as delay lines give. It is asked for once for each k, in order. */
    static AnalogStage bySubcarrier(int subcarriers, IntFunction<ComplexMatrix> analog) {
        return new WidebandStage(WideStack.ofAdjoints(subcarriers, analog));
    }

    /** F_RF[k]. Do not change it. */
    ComplexMatrix at(int k);

    /** The effective channel H[k] F_RF[k]. */
    MatrixStack effective(Channel channel);

    /**
     * W[k] for each of the subcarriers, such that the columns of F_RF[k] W[k] are orthonormal or zero, and the first is
     * not zero.
     */
    MatrixStack whitening(int subcarriers);

    /** F_RF[k]^+ F_opt[k], scaled to the power limit. */
    MatrixStack leastSquares(Target target);

    /** The F_BB[k] within the power limit that give the highest SE over an effective channel. */
    MatrixStack waterFilled(Problem problem, MatrixStack effective);

    /** F_RF[k] F_BB[k]. */
    Precoders followedBy(MatrixStack digital);
}
