package org.beambench;

import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Eigen;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.Whitening;
import org.beambench.linalg.WideStack;

/**
 * The water-filled SE as a function of the analog precoder alone, with its gradient.
 *
 * <p>The digital precoders D are optimal, so by the envelope theorem they can be held fixed, at the price mu of the
 * power limit. With M = H F D and S = M (I + (SNR/Ns) M^H M)^-1 on each subcarrier, the gradient is proportional to the
 * sum of H^H S D^H - mu F D D^H, where mu = Re tr(M^H S) / Ns. This holds for any NRF, Ns and rank.
 *
 * @param rate the SE at F
 * @param pull the sum of H^H S D^H, Nt x NRF: where more signal lies
 * @param gradient the SE changes by Re tr(gradient^H dF)
 */
public record RateGradient(double rate, ComplexMatrix pull, ComplexMatrix gradient) {
    private static final double LN_2 = StrictMath.log(2);

    /** Costs two products with the channel, like one alternation of a matrix factorisation. */
    public static RateGradient at(Problem problem, ComplexMatrix analog) {
        WideStack channel = problem.channel().matrices().forRepeatedUse();
        int streams = problem.dimensions().streams();
        ComplexMatrix whitening = Whitening.of(analog);
        MatrixStack effective = channel.times(analog).times(whitening);
        Eigen modes = Eigen.of(effective.adjointTimes(effective));
        WaterFilling filling = WaterFilling.over(modes, streams, problem.snrPerStream());

        // In the modes V of the whitened channel E, D = W V sqrt(p), and S D^H = E V (p / (1 + rho p gain)) V^H W^H.
        int used = Math.min(streams, modes.size());
        MatrixStack vectors = modes.vectors().columnRange(0, used);
        MatrixStack benefit = vectors.copy();
        MatrixStack cost = vectors.copy();
        double[] price = new double[channel.count()];
        for (int s = 0; s < used; s++) {
            double[] weights = new double[price.length];
            for (int k = 0; k < price.length; k++) {
                weights[k] =
                        filling.power(s, k) / (1 + problem.snrPerStream() * filling.power(s, k) * modes.value(k, s));
                price[k] += weights[k] * modes.value(k, s) / streams;
            }
            benefit.scaleColumn(s, weights);
            cost.scaleColumn(s, filling.powers(s));
        }
        Flops.add(7L * used * price.length);
        cost.scale(price);
        MatrixStack back = vectors.adjoint();
        ComplexMatrix pull =
                channel.summedAdjointTimes(effective.times(benefit.times(back))).times(whitening.adjoint());
        ComplexMatrix gradient = pull.copy();
        gradient.add(-1, analog.times(whitening.times(cost.times(back).sum()).times(whitening.adjoint())));
        gradient.scale(2 * problem.snrPerStream() / (LN_2 * price.length));
        return new RateGradient(filling.spectralEfficiency(), pull, gradient);
    }
}
