package org.beambench.design.mannet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.beambench.AnalogObjective;
import org.beambench.Dimensions;
import org.beambench.RandomStream;
import org.beambench.Weights;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;

/**
 * The unfolded projected gradient descent: x_l = c act(w1 x_(l-1) + w2 c u_(l-1)), element by element, from x_0 = 0.
 * Here u is the {@link AnalogObjective#slope}, and c is 1 for ManNet and the connection mask for subManNet.
 *
 * @param layers the L layers
 * @param activation ends each layer
 * @param t the half-width of psi_t's linear range
 */
record Network(List<Layer> layers, Activation activation, double t) {

    static Network random(Dimensions size, NetworkTrainer.Settings settings, RandomStream random) {
        int parts = 2 * size.rfChains();
        List<Layer> layers = new ArrayList<>();
        for (int l = 0; l < settings.layers(); l++) {
            layers.add(new Layer(
                    gaussians(parts, size.txAntennas(), settings.initialW1(), settings.initialDeviation(), random),
                    gaussians(parts, size.txAntennas(), settings.initialW2(), settings.initialDeviation(), random),
                    settings.batchNorm() ? BatchNorm.untrained(parts, size.txAntennas()) : null));
        }
        return new Network(layers, settings.activation(), settings.t());
    }

    private static double[][] gaussians(int parts, int antennas, double mean, double deviation, RandomStream random) {
        double[][] values = new double[parts][antennas];
        for (double[] row : values) {
            Arrays.setAll(row, i -> mean + deviation * random.gaussian());
        }
        return values;
    }

    /** Reads what {@link #weights} wrote, and refuses weights for another size. */
    static Network read(Weights weights, Dimensions size) {
        double[][] first = weights.get(prefix(0) + "w1");
        if (first.length != 2 * size.rfChains() || first[0].length != size.txAntennas()) {
            throw new IllegalArgumentException("the weights are for " + first[0].length + " antennas and "
                    + first.length / 2 + " RF chains, not " + size.txAntennas() + " and " + size.rfChains());
        }
        List<Layer> layers = new ArrayList<>();
        for (int l = 0; weights.has(prefix(l) + "w1"); l++) {
            layers.add(new Layer(
                    weights.get(prefix(l) + "w1"), weights.get(prefix(l) + "w2"), BatchNorm.read(weights, prefix(l))));
        }
        return weights.has("t")
                ? new Network(layers, Activation.PSI, weights.get("t")[0][0])
                : new Network(layers, Activation.TANH, 1);
    }

    Weights weights() {
        Map<String, double[][]> tensors = new HashMap<>();
        for (int l = 0; l < layers.size(); l++) {
            Layer layer = layers.get(l);
            tensors.put(prefix(l) + "w1", layer.w1());
            tensors.put(prefix(l) + "w2", layer.w2());
            BatchNorm norm = layer.norm();
            if (norm != null) {
                norm.write(tensors, prefix(l));
            }
        }
        if (activation == Activation.PSI) {
            tensors.put("t", new double[][] {{t}});
        }
        return Weights.of(tensors);
    }

    private static String prefix(int layer) {
        return "layer" + (layer + 1) + ".";
    }

    List<double[][]> trainable() {
        return layers.stream().flatMap(layer -> layer.trainable().stream()).toList();
    }

    /** Whether the layers are the paper's, with psi_t and no norm. They have loops of their own. */
    boolean usual() {
        return activation == Activation.PSI && layers.get(0).norm() == null;
    }

    void activate(ComplexMatrix x, Wiring wiring) {
        for (int p = 0; p < 2 * x.columns(); p++) {
            activation.apply(t, x.part(p));
        }
        Flops.add(2L * activation.operations() * x.rows() * x.columns());
        wiring.mask(x);
    }
}
