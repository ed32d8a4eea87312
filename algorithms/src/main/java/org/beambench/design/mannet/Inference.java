package org.beambench.design.mannet;

import java.util.List;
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
    private final AntennaStrip strip;
    private final List<AntennaStrip.Place> places;

    Inference(Network network, Dimensions size) {
        this.network = network;
        slope = new ComplexMatrix(size.txAntennas(), size.rfChains());
        loops = TwoChainPass.loopsFor(network, size).orElse(null);
        strip = new AntennaStrip(network);
        places = loops == null ? List.of() : AntennaStrip.places(network);
    }

    /** Leaves x_L in {@code x}. Both ways give the same bits, and count the same operations. */
    void apply(AnalogObjective objective, Wiring wiring, ComplexMatrix x) {
        // A product skips exact zeros, and does not count them.
        if (loops == null || hasZero(objective.gram())) {
            byLayer(objective, wiring, x);
            return;
        }
        Backpropagation.Input input = new Backpropagation.Input(objective, wiring);
        for (AntennaStrip.Place place : places) {
            strip.take(input, place);
            loops.forward(strip, place.weights());
            strip.giveResult(x, place);
        }
        // For each real value, the slope takes 9 operations and the layer 4. A mask adds one to each.
        long perValue = wiring == Wiring.FULL ? 13 : 15;
        Flops.add(perValue * AntennaStrip.PARTS * x.rows() * network.layers().size());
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
