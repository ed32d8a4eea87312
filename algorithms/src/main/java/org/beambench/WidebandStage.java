package org.beambench;

import org.beambench.channel.Channel;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.Whitening;
import org.beambench.linalg.WideStack;

/**
 * An analog precoder for each subcarrier.
 *
 * @param adjoints F_RF[k]^H
 */
record WidebandStage(WideStack adjoints) implements AnalogStage {
    @Override
    public ComplexMatrix at(int k) {
        return adjoints.adjointOf(k);
    }

    @Override
    public MatrixStack effective(Channel channel) {
        return channel.matrices().timesAdjoint(adjoints);
    }

    @Override
    public MatrixStack leastSquares(Target target) {
        MatrixStack whitening = whitening(adjoints.count());
        MatrixStack coordinates = target.adjoints().timesAdjoint(adjoints).times(whitening);
        return whitening.times(Target.atPowerLimit(coordinates).adjoint());
    }

    @Override
    public MatrixStack waterFilled(Problem problem, MatrixStack effective) {
        MatrixStack whitening = whitening(adjoints.count());
        return whitening.times(WaterFilling.precoders(problem, effective.times(whitening)));
    }

    @Override
    public Precoders followedBy(MatrixStack digital) {
        return new Precoders.Wideband(adjoints, digital);
    }

    @Override
    public MatrixStack whitening(int subcarriers) {
        return Whitening.ofGrams(adjoints.upperGram());
    }
}
