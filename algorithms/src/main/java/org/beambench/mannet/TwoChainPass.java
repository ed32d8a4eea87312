package org.beambench.mannet;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.beambench.Dimensions;
import org.beambench.simd.Twins;

/** Takes a few antennas at a time through the whole batch, so that their weights stay in the first-level cache. */
final class TwoChainPass extends Backpropagation {
    private static final Optional<TwoChainLoops> LOOPS = Twins.of(TwoChainLoops.class);

    private final TwoChainLoops loops;
    private final TwoChainLoops.Strip strip;

    private TwoChainPass(Network network, Dimensions size, int capacity, TwoChainLoops loops) {
        super(network, size, capacity);
        this.loops = loops;
        int layer = 2 * TwoChainLoops.PARTS * loops.width();
        int all = layer * network.layers().size();
        strip = new TwoChainLoops.Strip(
                new double[all], new double[all], new double[all + layer], lossWeights, 1 / network.t());
    }

    /** Empty unless the loops are there, and fit this network. */
    static Optional<Backpropagation> ifFit(Network network, Dimensions size, int capacity) {
        return loopsFor(network, size).map(loops -> new TwoChainPass(network, size, capacity, loops));
    }

    static Optional<TwoChainLoops> loopsFor(Network network, Dimensions size) {
        return LOOPS.filter(loops -> network.usual() && size.rfChains() == 2 && size.txAntennas() % loops.width() == 0);
    }

    @Override
    void pass(List<Input> batch, boolean withLoss) {
        double[][] weights = parts(network.trainable());
        double[][] gradient = parts(gradient());
        int width = loops.width();
        for (int antenna = 0; antenna < losses.length; antenna += width) {
            strip.withWeights(weights, antenna);
            Arrays.fill(strip.gradient(), 0);
            for (int b = 0; b < batch.size(); b++) {
                loops.forward(strip, batch.get(b), antenna, results[b]);
                if (withLoss) {
                    loops.addLoss(strip, batch.get(b).objective().correlation(), antenna, losses);
                }
                loops.backward(strip, batch.get(b), antenna);
            }
            for (int p = 0; p < gradient.length; p++) {
                System.arraycopy(strip.gradient(), p * width, gradient[p], antenna, width);
            }
        }
    }

    static double[][] parts(List<double[][]> arrays) {
        return arrays.stream().flatMap(Arrays::stream).toArray(double[][]::new);
    }
}
