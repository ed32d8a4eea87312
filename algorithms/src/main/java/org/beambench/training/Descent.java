package org.beambench.training;

import com.oracle.labs.mlrg.olcut.provenance.ProvenanceUtil;
import java.util.List;
import org.beambench.Trainer;
import org.tribuo.math.StochasticGradientOptimiser;
import org.tribuo.math.la.DenseMatrix;
import org.tribuo.math.la.Tensor;

/** Moves a model's arrays downhill, one gradient at a time. */
public final class Descent {
    private final ArrayParameters parameters;
    private final StochasticGradientOptimiser optimiser;

    /** Takes charge of {@code arrays}, which each step changes in place. */
    public Descent(List<double[][]> arrays, StochasticGradientOptimiser optimiser) {
        this.parameters = new ArrayParameters(arrays);
        this.optimiser = optimiser;
        optimiser.initialise(parameters);
    }

    /** Takes one step, given the loss's gradient in the order and shapes of the arrays. */
    public void step(List<double[][]> gradient) {
        Tensor[] negative = new Tensor[gradient.size()];
        for (int t = 0; t < negative.length; t++) {
            double[][] rows = gradient.get(t);
            DenseMatrix tensor = new DenseMatrix(rows.length, rows[0].length);
            for (int r = 0; r < rows.length; r++) {
                for (int c = 0; c < rows[r].length; c++) {
                    tensor.set(r, c, -rows[r][c]);
                }
            }
            negative[t] = tensor;
        }
        parameters.update(optimiser.step(negative, 1));
    }

    /** Lets the optimiser make its last changes, and logs its provenance. */
    public void finish(Trainer.Log log) {
        optimiser.finalise();
        parameters.writeThrough();
        log.note("optimiser", ProvenanceUtil.formattedProvenanceString(optimiser.getProvenance()));
    }
}
