package org.beambench.design.mannet;

import java.util.function.UnaryOperator;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.Problem;

/** Algorithm 5: connections from the strongest subcarrier, and a network that produces only the connected entries. */
public final class SubManNet extends UnfoldedAlgorithm {
    public SubManNet() {
        super(
                "submannet",
                "subManNet: ManNet on the connected entries",
                Architecture.DYNAMIC_SUB_CONNECTED,
                NetworkTrainer.SUBMANNET);
    }

    @Override
    public Design design(Problem problem, Unfolding.Options options) {
        Unfolding unfolding = new Unfolding(problem, options);
        Wiring wiring = Wiring.of(AntennaMapping.ofStrongestSubcarrier(problem));
        return unfolding.run(wiring, UnaryOperator.identity()).withFormulaOperations(unfolding.formula(1, 0));
    }
}
