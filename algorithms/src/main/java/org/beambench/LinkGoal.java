package org.beambench;

import org.beambench.linalg.Eigen;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;

/** The water-filled SE. Its powers are optimal, so they can be held fixed for the gradient. */
final class LinkGoal implements Goal {
    private static final double LN_2 = StrictMath.log(2);

    @Override
    public Slope slope(Problem problem, MatrixStack whitened) {
        int streams = problem.dimensions().streams();
        double snr = problem.snrPerStream();
        Eigen modes = Eigen.of(whitened.adjointTimes(whitened));
        WaterFilling filling = WaterFilling.over(modes, streams, snr);
        MatrixStack vectors = modes.vectors().columnRange(0, Math.min(streams, modes.size()));
        MatrixStack weighted = vectors.copy();
        double[] weights = new double[whitened.count()];
        for (int s = 0; s < vectors.columns(); s++) {
            for (int k = 0; k < weights.length; k++) {
                double power = snr * filling.power(s, k);
                weights[k] = 2 / (LN_2 * weights.length) * power / (1 + power * modes.value(k, s));
            }
            weighted.scaleColumn(s, weights);
        }
        Flops.add(5L * vectors.columns() * weights.length);
        return new Slope(filling.spectralEfficiency(), whitened.times(weighted.times(vectors.adjoint())));
    }
}
