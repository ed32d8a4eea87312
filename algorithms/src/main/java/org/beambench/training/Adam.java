package org.beambench.training;

import com.oracle.labs.mlrg.olcut.config.Config;
import com.oracle.labs.mlrg.olcut.provenance.ConfiguredObjectProvenance;
import com.oracle.labs.mlrg.olcut.provenance.impl.ConfiguredObjectProvenanceImpl;
import java.util.ArrayList;
import java.util.List;
import org.tribuo.math.Parameters;
import org.tribuo.math.StochasticGradientOptimiser;
import org.tribuo.math.la.DenseMatrix;
import org.tribuo.math.la.Tensor;

/**
 * Adam (Kingma and Ba, 2015) with PyTorch's defaults, for dense matrices.
 *
 * <p>Tribuo 4.3's own Adam multiplies its step by sqrt(v) + epsilon where it should divide. {@code AdamTest} pins that,
 * and fails once a release makes this class unnecessary.
 */
final class Adam implements StochasticGradientOptimiser {
    @Config(description = "The step size.")
    private double learningRate;

    @Config(description = "The decay of the gradient's running mean.")
    private double betaOne = 0.9;

    @Config(description = "The decay of the squared gradient's running mean.")
    private double betaTwo = 0.999;

    @Config(description = "Keeps the denominator from zero.")
    private double epsilon = 1e-8;

    private final List<double[][]> means = new ArrayList<>();
    private final List<double[][]> squares = new ArrayList<>();
    private int steps;

    Adam(double learningRate) {
        this.learningRate = learningRate;
    }

    @Override
    public void initialise(Parameters parameters) {
        reset();
        for (Tensor tensor : parameters.get()) {
            int[] shape = tensor.getShape();
            means.add(new double[shape[0]][shape[1]]);
            squares.add(new double[shape[0]][shape[1]]);
        }
    }

    /** Turns negative gradients into updates, in place. */
    @Override
    public Tensor[] step(Tensor[] updates, double weight) {
        steps++;
        double stepSize = learningRate / (1 - StrictMath.pow(betaOne, steps));
        double correction = 1 / Math.sqrt(1 - StrictMath.pow(betaTwo, steps));
        for (int t = 0; t < updates.length; t++) {
            DenseMatrix update = (DenseMatrix) updates[t];
            for (int r = 0; r < update.getDimension1Size(); r++) {
                double[] mean = means.get(t)[r];
                double[] square = squares.get(t)[r];
                for (int c = 0; c < mean.length; c++) {
                    double descent = weight * update.get(r, c);
                    mean[c] = betaOne * mean[c] + (1 - betaOne) * descent;
                    square[c] = betaTwo * square[c] + (1 - betaTwo) * descent * descent;
                    update.set(r, c, stepSize * mean[c] / (Math.sqrt(square[c]) * correction + epsilon));
                }
            }
        }
        return updates;
    }

    @Override
    public void reset() {
        means.clear();
        squares.clear();
        steps = 0;
    }

    @Override
    public Adam copy() {
        return new Adam(learningRate);
    }

    @Override
    public ConfiguredObjectProvenance getProvenance() {
        return new ConfiguredObjectProvenanceImpl(this, "StochasticGradientOptimiser");
    }
}
