package org.beambench.design.baseline;

import java.util.Arrays;
import org.beambench.channel.Channel;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.PositiveDefinite;

/**
 * AO's update on the centre subcarrier. The source's Nt x Nt matrix G_j equals gamma H^H M H, with M = (I + gamma E
 * E^H)^-1 over the other chains' columns E of H F. So one phase costs O(Nr) instead of O(Nt).
 */
final class CentreUpdate implements ElementwiseAscent.ColumnUpdate {
    private final ComplexMatrix adjoint;
    private final double[][] channelParts;
    private final double gamma;

    CentreUpdate(Channel channel, double gamma) {
        this.adjoint = channel.matrices().adjointOf(channel.centreSubcarrier());
        this.channelParts = parts(adjoint);
        this.gamma = gamma;
    }

    @Override
    public double sweep(ComplexMatrix analog, int chain, Runnable afterEach) {
        ComplexMatrix others = adjoint.adjointTimes(analog);
        ComplexMatrix own = others.selectColumns(chain);
        others.scaleColumn(chain, 0);
        MatrixStack interference = MatrixStack.repeat(1, others.adjoint()).identityPlusGram(gamma);
        ComplexMatrix weighted =
                adjoint.times(PositiveDefinite.factor(interference).inverse().get(0));
        Flops.add(analog.rows() * (24L * own.rows() + 13));
        return sweep(analog, chain, own, parts(weighted), afterEach);
    }

    /**
     * Each phase waits for the one before, so as little as possible comes between them: an antenna's old share leaves
     * the received vector before the last antenna's new share enters it.
     *
     * @param own H f for this chain's column f, which is used up
     * @param weighted the parts of H^H M
     */
    private double sweep(ComplexMatrix analog, int chain, ComplexMatrix own, double[][] weighted, Runnable afterEach) {
        double[] fRe = analog.part(chain);
        double[] fIm = analog.part(analog.columns() + chain);
        double[] ownRe = own.part(0);
        double[] ownIm = own.part(1);
        int receivers = ownRe.length;
        double lastRe = 0;
        double lastIm = 0;
        double change = 0;
        for (int antenna = 0, last = 0; antenna < fRe.length; last = antenna++) {
            double re = 0;
            double im = 0;
            for (int rx = 0; rx < receivers; rx++) {
                double[] hRe = channelParts[rx];
                double[] hIm = channelParts[receivers + rx];
                double restRe = ownRe[rx] - (hRe[antenna] * fRe[antenna] + hIm[antenna] * fIm[antenna]);
                double restIm = ownIm[rx] - (hRe[antenna] * fIm[antenna] - hIm[antenna] * fRe[antenna]);
                restRe = Math.fma(hIm[last], lastIm, Math.fma(hRe[last], lastRe, restRe));
                restIm = Math.fma(hRe[last], lastIm, Math.fma(-hIm[last], lastRe, restIm));
                ownRe[rx] = restRe;
                ownIm[rx] = restIm;
                double wRe = weighted[rx][antenna];
                double wIm = weighted[receivers + rx][antenna];
                re += wRe * restRe - wIm * restIm;
                im += wRe * restIm + wIm * restRe;
            }
            change += ElementwiseAscent.align(fRe, fIm, antenna, re, im);
            lastRe = fRe[antenna];
            lastIm = fIm[antenna];
            afterEach.run();
        }
        return change;
    }

    private static double[][] parts(ComplexMatrix matrix) {
        double[][] parts = new double[2 * matrix.columns()][];
        Arrays.setAll(parts, matrix::part);
        return parts;
    }
}
