package org.beambench;

import org.beambench.channel.Channel;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.Whitening;

/** One analog precoder for the whole band, so that one whitening serves all subcarriers. */
record FlatStage(ComplexMatrix analog) implements AnalogStage {
    @Override
    public ComplexMatrix at(int k) {
        return analog;
    }

    @Override
    public MatrixStack effective(Channel channel) {
        return channel.times(analog);
    }

    @Override
    public MatrixStack leastSquares(Target target) {
        return target.scaledLeastSquares(analog);
    }

    @Override
    public MatrixStack waterFilled(Problem problem, MatrixStack effective) {
        ComplexMatrix whitening = Whitening.of(analog);
        return MatrixStack.repeat(effective.count(), whitening)
                .times(WaterFilling.precoders(problem, effective.times(whitening)));
    }

    @Override
    public Precoders followedBy(MatrixStack digital) {
        return new Precoders.Hybrid(analog, digital);
    }

    @Override
    public MatrixStack whitening(int subcarriers) {
        return MatrixStack.repeat(subcarriers, Whitening.of(analog));
    }
}
