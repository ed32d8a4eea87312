package org.beambench.design.variant;

import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Goal;
import org.beambench.Problem;
import org.beambench.RateGradient;
import org.beambench.channel.Channel;
import org.beambench.channel.PlanarArray;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.Whitening;
import org.beambench.linalg.WideStack;

/**
 * The water-filled SE between an analog precoder F and an analog combiner W. A climb sees the entries of both as one
 * column, F's first.
 *
 * <p>With the whitenings A and B, the bases P = F A and Q = W B leave the channel E[k] = Q^H H[k] P. If the SE has the
 * slope S[k] in E[k], its gradient in F is the sum over k of (H^H Q S - P E^H S) A^H, and in W that of (H P S^H - Q E
 * S^H) B^H. The first term of each is its pull. Together they cost two products with the channel, as one end alone
 * does.
 *
 * @param problem the transmitter's
 * @param receiveChains the columns of W
 */
record BothEnds(Problem problem, int receiveChains) implements Landscape {
    /** The receiver's problem once F is fixed: to design precoders for (H[k] P)^H. */
    Problem receiverBehind(ComplexMatrix precoder) {
        Dimensions size = problem.dimensions();
        MatrixStack arriving = problem.channel().matrices().times(precoder.times(Whitening.of(precoder)));
        Channel reversed = new Channel(
                WideStack.ofAdjoints(size.subcarriers(), arriving::get), new PlanarArray(size.rxAntennas(), 1), null);
        // At a low SNR several chains may share one beam. Water-filling then has fewer streams, with the same total
        // power.
        int streams = Math.min(size.streams(), arriving.columns());
        return new Problem(reversed, receiveChains, streams, problem.snrDb()).withRandom(problem.random());
    }

    @Override
    public View at(ComplexMatrix both, double[] further) {
        WideStack channel = problem.channel().matrices().forRepeatedUse();
        End tx = End.of(precoder(both));
        End rx = End.of(combiner(both));
        MatrixStack arriving = channel.times(tx.basis);
        MatrixStack bases = MatrixStack.repeat(channel.count(), rx.basis);
        MatrixStack effective = bases.adjointTimes(arriving);
        Goal.Slope slope = problem.goal().slope(problem, effective);
        MatrixStack back = slope.gradient().adjoint();
        ComplexMatrix txPull = tx.unwhitened(channel.summedAdjointTimes(bases.times(slope.gradient())));
        ComplexMatrix rxPull = rx.unwhitened(arriving.times(back).sum());
        ComplexMatrix txGradient =
                tx.gradient(txPull, effective.adjointTimes(slope.gradient()).sum());
        ComplexMatrix rxGradient = rx.gradient(rxPull, effective.times(back).sum());
        return new View(
                new RateGradient(slope.value(), joined(txPull, rxPull), joined(txGradient, rxGradient)), further);
    }

    /** One end's whitening, and the orthonormal basis that it makes of the analog matrix. */
    private record End(ComplexMatrix whitening, ComplexMatrix basis) {
        static End of(ComplexMatrix analog) {
            ComplexMatrix whitening = Whitening.of(analog);
            return new End(whitening, analog.times(whitening));
        }

        /** Turns a derivative in the basis into one in the analog matrix. */
        ComplexMatrix unwhitened(ComplexMatrix derivative) {
            return derivative.times(whitening.adjoint());
        }

        /** The pull without its part within the basis, whose coordinates are given: only the span affects the SE. */
        ComplexMatrix gradient(ComplexMatrix pull, ComplexMatrix within) {
            ComplexMatrix gradient = pull.copy();
            gradient.add(-1, basis.times(unwhitened(within)));
            return gradient;
        }
    }

    Design design(ComplexMatrix both) {
        return Design.of(precoder(both)).withCombiner(Design.of(combiner(both)));
    }

    static ComplexMatrix joined(ComplexMatrix precoder, ComplexMatrix combiner) {
        int first = precoder.rows() * precoder.columns();
        ComplexMatrix both = new ComplexMatrix(first + combiner.rows() * combiner.columns(), 1);
        write(precoder, both, 0);
        write(combiner, both, first);
        return both;
    }

    private ComplexMatrix precoder(ComplexMatrix both) {
        Dimensions size = problem.dimensions();
        return read(both, 0, size.txAntennas(), size.rfChains());
    }

    private ComplexMatrix combiner(ComplexMatrix both) {
        Dimensions size = problem.dimensions();
        return read(both, size.txAntennas() * size.rfChains(), size.rxAntennas(), receiveChains);
    }

    private static void write(ComplexMatrix matrix, ComplexMatrix both, int first) {
        for (int c = 0; c < matrix.columns(); c++) {
            for (int r = 0; r < matrix.rows(); r++) {
                both.set(first + c * matrix.rows() + r, 0, matrix.re(r, c), matrix.im(r, c));
            }
        }
    }

    private static ComplexMatrix read(ComplexMatrix both, int first, int rows, int columns) {
        ComplexMatrix matrix = new ComplexMatrix(rows, columns);
        for (int c = 0; c < columns; c++) {
            for (int r = 0; r < rows; r++) {
                matrix.set(r, c, both.re(first + c * rows + r, 0), both.im(first + c * rows + r, 0));
            }
        }
        return matrix;
    }
}
