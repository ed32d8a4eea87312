package org.beambench;

import java.util.List;
import java.util.stream.IntStream;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Eigen;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;

/** The water-filled SE. Its powers are optimal, so they can be held fixed for the gradient. */
final class LinkGoal implements Goal {
    static final Goal INSTANCE = new LinkGoal();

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

    @Override
    public double score(Problem problem, ComplexMatrix analog) {
        return Evaluator.waterFilled(
                problem, analog, problem.channel().matrices().times(analog));
    }

    @Override
    public RateGradient gradient(Problem problem, ComplexMatrix analog) {
        return RateGradient.at(problem, analog);
    }

    /** Under beam squint a beam can favour one part of the band or another, so the starts are spread over it. */
    @Override
    public List<ComplexMatrix> starts(Problem problem, int count) {
        int subcarriers = problem.dimensions().subcarriers();
        int starts = Math.min(count, subcarriers);
        return IntStream.range(0, starts)
                .mapToObj(start -> problem.phasesOfSingularVectors(
                        problem.channel().matrices().adjointOf((2 * start + 1) * subcarriers / (2 * starts))))
                .toList();
    }

    @Override
    public Target target(Problem problem, Target.Scaling scaling) {
        return Target.of(problem, scaling);
    }

    @Override
    public Precoders fullyDigital(Problem problem) {
        return Precoders.FullyDigital.atPowerLimit(
                Target.of(problem, Target.Scaling.WATER_FILLED).adjoints());
    }
}
