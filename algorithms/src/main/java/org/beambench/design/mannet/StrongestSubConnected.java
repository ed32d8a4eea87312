package org.beambench.design.mannet;

import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.Problem;

/** ManNet's precoder, masked by the mapping of the strongest subcarrier: Algorithm 4 without its search. */
public final class StrongestSubConnected extends UnfoldedAlgorithm {
    public StrongestSubConnected() {
        super(
                "sc-strongest",
                "ManNet, mapped by the strongest subcarrier",
                Architecture.DYNAMIC_SUB_CONNECTED,
                NetworkTrainer.MANNET);
    }

    @Override
    public Design design(Problem problem, Unfolding.Options options) {
        Unfolding unfolding = new Unfolding(problem, options);
        return unfolding
                .run(Wiring.FULL, AntennaMapping.ofStrongestSubcarrier(problem)::mask)
                .withFormulaOperations(unfolding.formula(problem.dimensions().rfChains(), 1));
    }
}
