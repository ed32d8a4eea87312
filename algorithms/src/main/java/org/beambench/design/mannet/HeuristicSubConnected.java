package org.beambench.design.mannet;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.beambench.Architecture;
import org.beambench.Connections;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.linalg.ComplexMatrix;

/** Algorithm 4: ManNet's precoder under the mapping of every other subcarrier, keeping the best water-filled SE. */
public final class HeuristicSubConnected extends UnfoldedAlgorithm {
    public HeuristicSubConnected() {
        super(
                "sc-heuristic",
                "ManNet, with a search over antenna mappings",
                Architecture.DYNAMIC_SUB_CONNECTED,
                NetworkTrainer.MANNET);
    }

    @Override
    public Design design(Problem problem, Unfolding.Options options) {
        Dimensions size = problem.dimensions();
        Unfolding unfolding = new Unfolding(problem, options);
        List<Connections> candidates = new ArrayList<>();
        for (int k = 0; k < size.subcarriers(); k += 2) {
            candidates.add(AntennaMapping.of(problem.channel(), k, size.rfChains()));
        }
        problem.channel().matrices().forRepeatedUse();
        return unfolding
                .run(Wiring.FULL, full -> best(problem, full, candidates))
                .withFormulaOperations(unfolding.formula(size.rfChains(), candidates.size()));
    }

    private static ComplexMatrix best(Problem problem, ComplexMatrix full, List<Connections> candidates) {
        ComplexMatrix best = full;
        double bestRate = Double.NEGATIVE_INFINITY;
        for (Connections candidate : candidates) {
            ComplexMatrix analog = candidate.mask(full);
            double rate = problem.goal().score(problem, analog);
            if (rate > bestRate) {
                best = analog;
                bestRate = rate;
            }
        }
        return best;
    }

    @Override
    public Set<Input> dependsOn() {
        return Set.of(Input.SNR);
    }
}
