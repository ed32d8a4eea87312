package org.beambench.mannet;

import java.util.List;
import java.util.stream.IntStream;
import org.beambench.AnalogObjective;
import org.beambench.Dimensions;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.jspecify.annotations.Nullable;

/** Applies a trained network: through all layers at once where the loops fit it, and else layer by layer. */
final class Inference {
    private final Network network;
    private final ComplexMatrix slope;
    private final @Nullable TwoChainLoops loops;
    private final List<TwoChainLoops.Strip> strips;

    Inference(Network network, Dimensions size) {
        this.network = network;
        slope = new ComplexMatrix(size.txAntennas(), size.rfChains());
        loops = TwoChainPass.loopsFor(network, size).orElse(null);
        strips = loops == null ? List.of() : strips(network, size.txAntennas(), loops.width());
    }

    private static List<TwoChainLoops.Strip> strips(Network network, int antennas, int width) {
        double[][] weights = TwoChainPass.parts(network.trainable());
        double[] values = new double[(weights.length + 2 * TwoChainLoops.PARTS) * width];
        double[] none = {};
        return IntStream.range(0, antennas / width)
                .mapToObj(index -> new TwoChainLoops.Strip(
                                new double[weights.length * width], none, values, none, 1 / network.t())
                        .withWeights(weights, index * width))
                .toList();
    }

    /** Leaves x_L in {@code x}. Both ways give the same bits, and count the same operations. */
    void apply(AnalogObjective objective, Wiring wiring, ComplexMatrix x) {
        // A product skips exact zeros, and does not count them.
        if (loops == null || hasZero(objective.gram())) {
            byLayer(objective, wiring, x);
            return;
        }
        Backpropagation.Input input = new Backpropagation.Input(objective, wiring);
        for (int index = 0; index < strips.size(); index++) {
            loops.forward(strips.get(index), input, index * loops.width(), x);
        }
        // For each real value, the slope takes 9 operations and the layer 4. A mask adds one to each.
        long perValue = wiring == Wiring.FULL ? 13 : 15;
        Flops.add(perValue * TwoChainLoops.PARTS * x.rows() * network.layers().size());
    }

    private static boolean hasZero(ComplexMatrix gram) {
        for (int entry = 0; entry < 4; entry++) {
            if (gram.re(entry / 2, entry % 2) == 0 && gram.im(entry / 2, entry % 2) == 0) {
                return true;
            }
        }
        return false;
    }

    private void byLayer(AnalogObjective objective, Wiring wiring, ComplexMatrix x) {
        x.clear();
        for (Layer layer : network.layers()) {
            objective.slope(x, slope);
            wiring.mask(slope);
            if (network.usual()) {
                layer.weighAndClip(x, slope, network.t(), wiring, x);
            } else {
                layer.weigh(x, slope, x);
                BatchNorm norm = layer.norm();
                if (norm != null) {
                    norm.infer(x);
                }
                network.activate(x, wiring);
            }
        }
    }
}
