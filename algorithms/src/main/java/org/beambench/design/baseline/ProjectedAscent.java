package org.beambench.design.baseline;

import java.util.Arrays;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Dimensions;
import org.beambench.Precoders;
import org.beambench.Problem;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.PositiveDefinite;
import org.beambench.linalg.WideStack;

/**
 * Gradient steps on the SE, analog then digital, each followed by a projection. It starts from the phases of the mean
 * channel's top right singular vectors, with water-filling.
 *
 * <p>With M = H F_RF F_BB and S = M (I + (SNR/Ns) M^H M)^-1 on each subcarrier, the gradients are proportional to the
 * sum of H^H S F_BB^H, and to F_RF^H H^H S. A step size is relative to the norm of what it moves, so the learned sizes
 * carry over to other SNRs and channel scales.
 */
final class ProjectedAscent {
    /**
     * A point of the ascent.
     *
     * @param precoders feasible precoders
     * @param effective H[k] F_RF
     */
    record Iterate(Precoders.Hybrid precoders, MatrixStack effective) {}

    private final Problem problem;
    private final WideStack channel;
    private final Iterate start;

    ProjectedAscent(Problem problem) {
        this.problem = problem;
        this.channel = problem.channel().matrices().forRepeatedUse();
        ComplexMatrix analog = meanChannelPhases();
        this.start = new Iterate(
                (Precoders.Hybrid) DigitalStage.WATER_FILLING.complete(problem, Design.of(analog)),
                channel.times(analog));
    }

    private ComplexMatrix meanChannelPhases() {
        Dimensions size = problem.dimensions();
        ComplexMatrix identity = ComplexMatrix.scaledIdentity(size.rxAntennas(), 1);
        return problem.phasesOfSingularVectors(
                channel.summedAdjointTimes(MatrixStack.repeat(size.subcarriers(), identity)));
    }

    /** Takes one step for each row of {@code logSteps}: the natural logarithms of the analog and the digital size. */
    Iterate run(double[][] logSteps) {
        Iterate at = start;
        for (int step = 0; step < logSteps.length; step++) {
            problem.trace(step, Design.of(at.precoders()));
            at = digitalStep(analogStep(at, StrictMath.exp(logSteps[step][0])), StrictMath.exp(logSteps[step][1]));
        }
        return at;
    }

    double spectralEfficiency(Iterate at) {
        return factor(at.effective().times(at.precoders().digital())).meanLog2Determinant();
    }

    private Iterate analogStep(Iterate at, double size) {
        MatrixStack digital = at.precoders().digital();
        ComplexMatrix gradient = channel.summedAdjointTimes(sensitivity(at).times(digital.adjoint()));
        ComplexMatrix analog = at.precoders().analog().copy();
        analog.add(size * ratio((double) analog.rows() * analog.columns(), gradient.squaredNorm()), gradient);
        analog.projectToUnitModulus();
        return new Iterate(Precoders.Hybrid.atPowerLimit(analog, digital.copy()), channel.times(analog));
    }

    private Iterate digitalStep(Iterate at, double size) {
        MatrixStack gradient = at.effective().adjointTimes(sensitivity(at));
        MatrixStack digital = at.precoders().digital().copy();
        double[] norms = digital.squaredNorms();
        double[] factors = gradient.squaredNorms();
        Arrays.setAll(factors, k -> ratio(norms[k], factors[k]));
        gradient.scale(factors);
        digital.add(size, gradient);
        return new Iterate(Precoders.Hybrid.atPowerLimit(at.precoders().analog(), digital), at.effective());
    }

    private MatrixStack sensitivity(Iterate at) {
        MatrixStack received = at.effective().times(at.precoders().digital());
        return received.times(factor(received).inverse());
    }

    private PositiveDefinite factor(MatrixStack received) {
        return PositiveDefinite.factor(received.identityPlusGram(problem.snrPerStream()));
    }

    /** The factor that takes one squared norm to another, or zero where there is nothing to scale. */
    private static double ratio(double wanted, double actual) {
        Flops.add(2);
        return actual > Double.MIN_NORMAL ? Math.sqrt(wanted / actual) : 0;
    }
}
