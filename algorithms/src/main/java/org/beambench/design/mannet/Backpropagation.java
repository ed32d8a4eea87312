package org.beambench.design.mannet;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.AnalogObjective;
import org.beambench.Dimensions;
import org.beambench.linalg.ComplexMatrix;

/**
 * A network's loss on a batch, and its gradient, derived by hand. All buffers are allocated once.
 *
 * <p>The loss is the sum over layers of ln(l) f(x_l), over K and the batch size. With d_l the gradient at layer l's
 * weighted sum, the gradient at x_l is 2 ln(l) u_l / (K B) + w1_(l+1) d_(l+1) + (w2_(l+1) d_(l+1)) G, because u is
 * linear in x and G is Hermitian.
 */
abstract class Backpropagation {
    /**
     * One channel's input to the network.
     *
     * @param objective what the layers minimise
     * @param wiring which entries they produce
     */
    record Input(AnalogObjective objective, Wiring wiring) {}

    final Network network;

    /** x_L, by place in the batch. */
    final ComplexMatrix[] results;

    /** By layer from 1, in the order of {@link Layer#trainable}. */
    final List<List<double[][]>> gradients;

    /** What each layer's f(x_l) is multiplied by in this batch's loss, from layer 0. */
    final double[] lossWeights;

    /** Each antenna's part of the loss, without the targets' energy. */
    final double[] losses;

    private final double[] logarithms;
    private final int subcarriers;

    Backpropagation(Network network, Dimensions size, int capacity) {
        this.network = network;
        subcarriers = size.subcarriers();
        results = Stream.generate(() -> new ComplexMatrix(size.txAntennas(), size.rfChains()))
                .limit(capacity)
                .toArray(ComplexMatrix[]::new);
        gradients = network.layers().stream()
                .map(layer -> layer.trainable().stream()
                        .map(array -> new double[array.length][array[0].length])
                        .toList())
                .toList();
        logarithms = IntStream.rangeClosed(0, gradients.size())
                .mapToDouble(l -> StrictMath.log(Math.max(1, l)))
                .toArray();
        lossWeights = new double[logarithms.length];
        losses = new double[size.txAntennas()];
    }

    /** The fastest form for this network, for batches of up to {@code capacity} channels. */
    static Backpropagation of(Network network, Dimensions size, int capacity) {
        return TwoChainPass.ifFit(network, size, capacity).orElseGet(() -> new LayerwisePass(network, size, capacity));
    }

    /** Leaves a batch's {@link #gradient}, and returns its loss if that is wanted, or else zero. */
    final double run(List<Input> batch, boolean withLoss) {
        double weights = 0;
        for (int l = 0; l < logarithms.length; l++) {
            lossWeights[l] = logarithms[l] / subcarriers / batch.size();
            weights += lossWeights[l];
        }
        Arrays.fill(losses, 0);
        pass(batch, withLoss);
        double loss = 0;
        for (Input input : batch) {
            loss += weights * input.objective().energy();
        }
        for (double part : losses) {
            loss += part;
        }
        return withLoss ? loss : 0;
    }

    /** Sets the results and the gradients, and adds to the losses if they are wanted. */
    abstract void pass(List<Input> batch, boolean withLoss);

    /** The gradient of the last run's loss, in the order of {@link Network#trainable}. */
    final List<double[][]> gradient() {
        return gradients.stream().flatMap(List::stream).toList();
    }

    /** The last run's x_L for one place in its batch. The caller may change it. */
    final ComplexMatrix result(int place) {
        return results[place];
    }
}
