package org.beambench.design.mannet;

import java.util.ArrayList;
import java.util.List;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.Target;
import org.beambench.channel.Channel;
import org.beambench.design.Pursuit;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;

/** Where the alternation begins. Every iteration starts its layers from x = 0, so only the first F_BB[k] matter. */
public enum Start {
    /** Least squares for an analog precoder of random phases, as in the paper. */
    RANDOM,
    /** Each subcarrier's own narrowband OMP solution, as in the authors' released code. */
    OMP;

    /** The digital precoders of {@link #OMP}. */
    static MatrixStack perSubcarrierPursuit(Problem problem) {
        Channel channel = problem.channel();
        Dimensions size = problem.dimensions();
        List<ComplexMatrix> digital = new ArrayList<>();
        for (int k = 0; k < size.subcarriers(); k++) {
            Channel narrowband = Channel.of(List.of(channel.subcarrier(k)), channel.txArray());
            Target target = new Problem(narrowband, size.rfChains(), size.streams(), problem.snrDb())
                    .withGoal(problem.goal())
                    .target();
            ComplexMatrix analog = Pursuit.select(target, Pursuit.pathsOrCodebook(problem, k), size.rfChains());
            digital.add(target.scaledLeastSquares(analog).get(0));
        }
        return MatrixStack.of(digital);
    }
}
