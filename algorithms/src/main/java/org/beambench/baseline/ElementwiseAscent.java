package org.beambench.baseline;

import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.PositiveDefinite;

/**
 * AO (Sohrabi and Yu, 2016): maximises log det(I + gamma F^H H^H H F) on the centre subcarrier, one phase at a time,
 * from all ones, with gamma = SNR / (Nt NRF). It stops when a sweep's summed absolute change is below the tolerance. An
 * iteration is one phase.
 *
 * <p>The source's Nt x Nt matrix G_j equals gamma H^H M H, with M = (I + gamma E E^H)^-1 over the other chains' columns
 * E of H F. So one update costs O(Nr) instead of O(Nt).
 */
public final class ElementwiseAscent extends BuiltIn<Convergence> {
    public ElementwiseAscent() {
        super(
                "ao",
                "Element-wise ascent on the centre subcarrier",
                Architecture.FULLY_CONNECTED,
                DigitalStage.WATER_FILLING,
                Convergence.PAPER);
    }

    @Override
    public Design design(Problem problem, Convergence options) {
        Dimensions size = problem.dimensions();
        ComplexMatrix adjoint =
                problem.channel().matrices().adjointOf(problem.channel().centreSubcarrier());
        double gamma = problem.snr() / size.txAntennas() / size.rfChains();
        ComplexMatrix analog = new ComplexMatrix(size.txAntennas(), size.rfChains());
        analog.projectToUnitModulus();
        problem.trace(0, Design.of(analog));
        int sweeps = 0;
        double change;
        do {
            change = 0;
            for (int chain = 0; chain < size.rfChains(); chain++) {
                change += updateChain(
                        problem, adjoint, gamma, analog, chain, (sweeps * size.rfChains() + chain) * size.txAntennas());
            }
            sweeps++;
        } while (change >= options.tolerance() && sweeps < options.maxRounds());
        double entries = (double) size.txAntennas() * size.rfChains();
        return Design.of(analog)
                .withIterations((int) (sweeps * entries))
                .withFormulaOperations(2 * entries * size.subcarriers() + sweeps * 2 * entries * entries);
    }

    /** Updates each phase of one column, and returns their summed absolute change. */
    private static double updateChain(
            Problem problem, ComplexMatrix adjoint, double gamma, ComplexMatrix analog, int chain, int updatesBefore) {
        ComplexMatrix others = adjoint.adjointTimes(analog);
        ComplexMatrix own = others.selectColumns(chain);
        others.scaleColumn(chain, 0);
        MatrixStack interference = MatrixStack.repeat(1, others.adjoint()).identityPlusGram(gamma);
        ComplexMatrix weighted =
                adjoint.times(PositiveDefinite.factor(interference).inverse().get(0));
        double change = 0;
        for (int antenna = 0; antenna < analog.rows(); antenna++) {
            double oldRe = analog.re(antenna, chain);
            double oldIm = analog.im(antenna, chain);
            addContribution(own, adjoint, antenna, -oldRe, -oldIm);
            double re = 0;
            double im = 0;
            for (int rx = 0; rx < own.rows(); rx++) {
                re += weighted.re(antenna, rx) * own.re(rx, 0) - weighted.im(antenna, rx) * own.im(rx, 0);
                im += weighted.re(antenna, rx) * own.im(rx, 0) + weighted.im(antenna, rx) * own.re(rx, 0);
            }
            double modulus = Math.sqrt(re * re + im * im);
            re = modulus > 0 ? re / modulus : 1;
            im = modulus > 0 ? im / modulus : 0;
            analog.set(antenna, chain, re, im);
            addContribution(own, adjoint, antenna, re, im);
            change += Math.sqrt((re - oldRe) * (re - oldRe) + (im - oldIm) * (im - oldIm));
            if (problem.tracing()) {
                problem.trace(updatesBefore + antenna + 1, Design.of(analog));
            }
        }
        Flops.add(analog.rows() * (24L * own.rows() + 13));
        return change;
    }

    /** Adds one antenna's column of H, times a complex factor, to the received vector. */
    private static void addContribution(
            ComplexMatrix received, ComplexMatrix adjoint, int antenna, double re, double im) {
        for (int rx = 0; rx < received.rows(); rx++) {
            double hRe = adjoint.re(antenna, rx);
            double hIm = -adjoint.im(antenna, rx);
            received.set(rx, 0, received.re(rx, 0) + hRe * re - hIm * im, received.im(rx, 0) + hRe * im + hIm * re);
        }
    }
}
