package org.beambench.design.baseline;

import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.Target;
import org.beambench.design.Factorising;
import org.beambench.linalg.ComplexMatrix;

/**
 * MO-AltMin (Yu, Shen, Zhang and Letaief, 2016): least squares in turn with Riemannian conjugate gradient, from random
 * phases, until an analog step changes the objective by less than the tolerance. An iteration is one gradient step.
 */
public final class MoAltMin extends Factorising<Convergence> {
    /** An analog step is solved until its gradient steps gain less than this share of the outer tolerance. */
    private static final double INNER_SHARE = 1e-3;

    public MoAltMin() {
        super(
                "mo-altmin",
                "Alternating minimisation on the circle manifold",
                Architecture.FULLY_CONNECTED,
                DigitalStage.LEAST_SQUARES,
                Convergence.PAPER);
    }

    @Override
    public Design design(Problem problem, Convergence options) {
        Dimensions size = problem.dimensions();
        return from(problem.random().phases(size.txAntennas(), size.rfChains()), problem, options);
    }

    /** Improves {@code analog} in place. */
    static Design from(ComplexMatrix analog, Problem problem, Convergence options) {
        Target target = problem.target().forRepeatedUse();
        CircleConjugateGradient solver = new CircleConjugateGradient(analog);
        problem.trace(0, Design.of(analog));
        int rounds = 0;
        int steps = 0;
        double gain;
        do {
            double before = solver.restart(target.afterLeastSquares(analog));
            while (solver.step(INNER_SHARE * options.tolerance())) {
                problem.trace(++steps, Design.of(analog));
            }
            gain = before - solver.value();
            rounds++;
        } while (gain >= options.tolerance() && rounds < options.maxRounds());
        return Design.of(analog)
                .withIterations(steps)
                .withFormulaOperations(formula(problem.dimensions(), rounds, steps));
    }

    private static double formula(Dimensions size, int rounds, int steps) {
        double nt = size.txAntennas();
        double k = size.subcarriers();
        double nrf = size.rfChains();
        return rounds * nt * k * nrf * nrf + steps * (3 * nt * nrf + 2 * k * (nrf * nrf + nrf) * size.streams());
    }
}
