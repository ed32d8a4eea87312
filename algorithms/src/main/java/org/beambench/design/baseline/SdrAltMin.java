package org.beambench.design.baseline;

import org.beambench.AnalogObjective;
import org.beambench.Architecture;
import org.beambench.Connections;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.Target;
import org.beambench.design.Factorising;
import org.beambench.linalg.ComplexMatrix;

/**
 * SDR-AltMin (Yu et al., 2016), for fixed sub-arrays. There F_RF^H F_RF is a multiple of the identity, so the
 * semidefinite relaxation is tight and its solution is the least-squares one at the power limit. No generic solver is
 * needed.
 */
public final class SdrAltMin extends Factorising<Convergence> {
    public SdrAltMin() {
        super(
                "sdr-altmin",
                "Alternating minimisation for fixed sub-arrays",
                Architecture.FIXED_SUB_CONNECTED,
                DigitalStage.LEAST_SQUARES,
                Convergence.PAPER);
    }

    @Override
    public Design design(Problem problem, Convergence options) {
        Dimensions size = problem.dimensions();
        Connections blocks = Connections.fixed(size);
        Target target = problem.target().restrictedTo(blocks);
        ComplexMatrix analog = blocks.mask(problem.random().phases(size.txAntennas(), size.rfChains()));
        int rounds = 0;
        double gain;
        do {
            problem.trace(rounds, Design.of(analog));
            AnalogObjective objective = target.alternate(analog);
            ComplexMatrix next = objective.correlation().copy();
            next.projectToUnitModulus();
            next = blocks.mask(next);
            gain = objective.value(analog) - objective.value(next);
            analog = next;
            rounds++;
        } while (gain >= options.tolerance() && rounds < options.maxRounds());
        double cube = StrictMath.pow((double) size.streams() * size.rfChains(), 3);
        return Design.of(analog)
                .withIterations(rounds)
                .withFormulaOperations(
                        (double) rounds * size.subcarriers() * (size.txAntennas() * size.streams() + cube));
    }
}
