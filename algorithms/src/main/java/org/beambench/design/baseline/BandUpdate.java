package org.beambench.design.baseline;

import org.beambench.channel.Channel;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.PositiveDefinite;

/**
 * AO's update on the band's mean covariance R. With V the other chains' columns and P = R V, a column f maximises f^H G
 * f, where G = R - gamma P (I + gamma V^H P)^-1 P^H. Entry i then takes the phase of the sum of G[i, l] f[l] over l
 * other than i.
 */
final class BandUpdate implements ElementwiseAscent.ColumnUpdate {
    private final ComplexMatrix covariance;
    private final ComplexMatrix deflated;
    private final double gamma;

    BandUpdate(Channel channel, double gamma) {
        this.covariance = channel.matrices().summedGram();
        this.covariance.scale(1.0 / channel.subcarriers());
        this.deflated = covariance.copy();
        this.gamma = gamma;
    }

    @Override
    public double sweep(ComplexMatrix analog, int chain, Runnable afterEach) {
        deflate(analog, chain);
        double change = 0;
        double[] fRe = analog.part(chain);
        double[] fIm = analog.part(analog.columns() + chain);
        for (int antenna = 0; antenna < analog.rows(); antenna++) {
            // G is Hermitian, so its row is the conjugate of this column.
            double[] gRe = deflated.part(antenna);
            double[] gIm = deflated.part(analog.rows() + antenna);
            gRe[antenna] = 0;
            gIm[antenna] = 0;
            double re = 0;
            double im = 0;
            for (int l = 0; l < gRe.length; l++) {
                re += gRe[l] * fRe[l] + gIm[l] * fIm[l];
                im += gRe[l] * fIm[l] - gIm[l] * fRe[l];
            }
            change += ElementwiseAscent.align(fRe, fIm, antenna, re, im);
            afterEach.run();
        }
        Flops.add(analog.rows() * (8L * analog.rows() + 13));
        return change;
    }

    /** Forms G for one chain. */
    private void deflate(ComplexMatrix analog, int chain) {
        ComplexMatrix others = analog.copy();
        others.scaleColumn(chain, 0);
        ComplexMatrix spread = covariance.times(others);
        ComplexMatrix inner = ComplexMatrix.scaledIdentity(analog.columns(), 1);
        inner.add(gamma, others.adjointTimes(spread));
        ComplexMatrix weighted = spread.times(
                PositiveDefinite.factor(MatrixStack.repeat(1, inner)).inverse().get(0));
        weighted.scale(-gamma);
        deflated.assign(covariance);
        deflated.addProduct(weighted, spread.adjoint());
    }
}
