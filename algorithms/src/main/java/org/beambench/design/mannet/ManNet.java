package org.beambench.design.mannet;

import java.util.function.UnaryOperator;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.Problem;

/** Algorithm 2: the fully connected design. */
public final class ManNet extends UnfoldedAlgorithm {
    public ManNet() {
        super(
                "mannet",
                "ManNet: unfolded alternating minimisation",
                Architecture.FULLY_CONNECTED,
                NetworkTrainer.MANNET);
    }

    @Override
    public Design design(Problem problem, Unfolding.Options options) {
        Unfolding unfolding = new Unfolding(problem, options);
        return unfolding
                .run(Wiring.FULL, UnaryOperator.identity())
                .withFormulaOperations(unfolding.formula(problem.dimensions().rfChains(), 0));
    }
}
