package org.beambench.design.mannet;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.beambench.Dimensions;
import org.beambench.simd.Twins;

/** Takes a few antennas at a time through the whole batch, so that their weights stay in the first-level cache. */
final class TwoChainPass extends Backpropagation {
    private static final Optional<TwoChainLoops> LOOPS = Twins.of(TwoChainLoops.class);

    private final TwoChainLoops loops;
    private final AntennaStrip strip;

    private TwoChainPass(Network network, Dimensions size, int capacity, TwoChainLoops loops) {
        super(network, size, capacity);
        this.loops = loops;
        strip = new AntennaStrip(network);
    }

    /** Empty unless the loops are there, and fit this network. */
    static Optional<Backpropagation> ifFit(Network network, Dimensions size, int capacity) {
        return loopsFor(network, size).map(loops -> new TwoChainPass(network, size, capacity, loops));
    }

    static Optional<TwoChainLoops> loopsFor(Network network, Dimensions size) {
        return LOOPS.filter(loops -> network.usual() && size.rfChains() == 2);
    }

    @Override
    void pass(List<Input> batch, boolean withLoss) {
        double[][] gradient = AntennaStrip.rows(gradient());
        for (AntennaStrip.Place place : AntennaStrip.places(network)) {
            Arrays.fill(strip.gradient, 0);
            Arrays.fill(strip.losses, 0);
            for (int b = 0; b < batch.size(); b++) {
                strip.take(batch.get(b), place);
                loops.forward(strip, place.weights());
                loops.lastSlope(strip);
                strip.giveResult(results[b], place);
                if (withLoss) {
                    loops.addLoss(strip, lossWeights);
                }
                loops.backward(strip, place.weights(), lossWeights);
            }
            strip.giveGradient(gradient, losses, place);
        }
    }
}
