package org.beambench.design;

import java.util.Arrays;
import org.beambench.Problem;
import org.beambench.Target;
import org.beambench.channel.Channel;
import org.beambench.channel.PlanarArray;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.Whitening;

/** The greedy choice of analog columns from a dictionary of unit-modulus vectors. */
public final class Pursuit {
    private Pursuit() {}

    /**
     * The paths' steering vectors at one subcarrier. Where the paths are unknown, the {@link #codebook}, with a caveat.
     */
    public static ComplexMatrix pathsOrCodebook(Problem problem, int subcarrier) {
        Channel channel = problem.channel();
        if (channel.propagation().isPresent()) {
            return channel.propagation().get().departures(subcarrier);
        }
        problem.caveat("OMP used the DFT codebook of a " + channel.txArray() + " array instead of the true paths,"
                + " which an estimate or a channel matrix does not reveal");
        return codebook(channel.txArray());
    }

    /** DFT beams, oversampled twice on each axis that has more than one antenna. */
    public static ComplexMatrix codebook(PlanarArray array) {
        int across = array.horizontal() == 1 ? 1 : 2 * array.horizontal();
        int up = array.vertical() == 1 ? 1 : 2 * array.vertical();
        ComplexMatrix beams = new ComplexMatrix(array.size(), across * up);
        for (int h = 0; h < across; h++) {
            for (int v = 0; v < up; v++) {
                array.phaseRamp(2 * Math.PI * h / across, 2 * Math.PI * v / up, beams, h * up + v);
            }
        }
        return beams;
    }

    /**
     * Picks, {@code chains} times, the vector that correlates most with the residuals, each subcarrier's scaled to unit
     * norm. Residuals are never formed: their correlations and norms follow from the target's, so the target is
     * multiplied once.
     */
    public static ComplexMatrix select(Target target, ComplexMatrix dictionary, int chains) {
        MatrixStack correlations = (dictionary.columns() > 4 ? target.forRepeatedUse() : target).project(dictionary);
        double[] energies = target.energies();
        int[] chosen = {strongest(correlations, energies, new int[0])};
        while (chosen.length < chains) {
            ComplexMatrix analog = dictionary.selectColumns(chosen);
            ComplexMatrix whitening = Whitening.of(analog);
            MatrixStack picked = new MatrixStack(correlations.count(), correlations.rows(), chosen.length);
            for (int c = 0; c < chosen.length; c++) {
                picked.assignColumn(c, correlations, chosen[c]);
            }
            MatrixStack captured = picked.times(whitening);
            MatrixStack residual = correlations.copy();
            residual.add(-1, captured.times(analog.times(whitening).adjointTimes(dictionary)));
            double[] left = captured.squaredNorms();
            Arrays.setAll(left, k -> energies[k] - left[k]);
            int next = strongest(residual, left, chosen);
            chosen = Arrays.copyOf(chosen, chosen.length + 1);
            chosen[chosen.length - 1] = next;
        }
        return dictionary.selectColumns(chosen);
    }

    /** The best vector not yet taken, or the first if all are. A residual that is only rounding error has no say. */
    private static int strongest(MatrixStack correlations, double[] squaredNorms, int[] taken) {
        int best = 0;
        double bestScore = -1;
        for (int candidate = 0; candidate < correlations.columns(); candidate++) {
            double[] powers = correlations.columnRange(candidate, 1).squaredNorms();
            double score = 0;
            for (int k = 0; k < powers.length; k++) {
                score += squaredNorms[k] > 1e-10 ? powers[k] / squaredNorms[k] : 0;
            }
            int index = candidate;
            if (score > bestScore && Arrays.stream(taken).noneMatch(other -> other == index)) {
                best = candidate;
                bestScore = score;
            }
        }
        Flops.add(2L * correlations.columns() * correlations.count());
        return best;
    }
}
