package org.beambench.design.mannet;

import org.beambench.Architecture;
import org.beambench.Connections;
import org.beambench.Design;
import org.beambench.Problem;

/** ManNet's precoder, masked to blocks of adjacent antennas. */
public final class FixedSubConnected extends UnfoldedAlgorithm {
    public FixedSubConnected() {
        super(
                "sc-fixed",
                "ManNet, masked to fixed sub-arrays",
                Architecture.FIXED_SUB_CONNECTED,
                NetworkTrainer.MANNET);
    }

    @Override
    public Design design(Problem problem, Unfolding.Options options) {
        Unfolding unfolding = new Unfolding(problem, options);
        return unfolding
                .run(Wiring.FULL, Connections.fixed(problem.dimensions())::mask)
                .withFormulaOperations(unfolding.formula(problem.dimensions().rfChains(), 0));
    }
}
