package org.beambench.mannet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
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
final class Backpropagation {
    /**
     * One channel's input to the network.
     *
     * @param objective what the layers minimise
     * @param wiring which entries they produce
     */
    record Input(AnalogObjective objective, Wiring wiring) {}

    private final Network network;
    private final int subcarriers;

    /** x_l and the masked u_l, by layer from 0 to L and by place in the batch. */
    private final ComplexMatrix[][] outputs;

    private final ComplexMatrix[][] slopes;
    private final ComplexMatrix[] deltas;
    private final ComplexMatrix scratch;
    private final Map<Integer, BatchNorm.Pass> passes = new HashMap<>();
    private final List<List<double[][]>> gradients = new ArrayList<>();

    Backpropagation(Network network, Dimensions size, int capacity) {
        this.network = network;
        this.subcarriers = size.subcarriers();
        Supplier<ComplexMatrix> matrix = () -> new ComplexMatrix(size.txAntennas(), size.rfChains());
        Supplier<ComplexMatrix[]> batch =
                () -> Stream.generate(matrix).limit(capacity).toArray(ComplexMatrix[]::new);
        int depth = network.layers().size();
        outputs = Stream.generate(batch).limit(depth + 1L).toArray(ComplexMatrix[][]::new);
        slopes = Stream.generate(batch).limit(depth + 1L).toArray(ComplexMatrix[][]::new);
        deltas = batch.get();
        scratch = matrix.get();
        for (int l = 1; l <= depth; l++) {
            Layer layer = network.layers().get(l - 1);
            gradients.add(layer.trainable().stream()
                    .map(array -> new double[array.length][array[0].length])
                    .toList());
            BatchNorm norm = layer.norm();
            if (norm != null) {
                passes.put(l, norm.new Pass(capacity));
            }
        }
    }

    /** Runs the layers and returns the loss. */
    double forward(List<Input> batch) {
        double loss = 0;
        for (int b = 0; b < batch.size(); b++) {
            slope(batch.get(b), 0, b);
        }
        for (int l = 1; l < outputs.length; l++) {
            for (int b = 0; b < batch.size(); b++) {
                network.layers().get(l - 1).weigh(outputs[l - 1][b], slopes[l - 1][b], outputs[l][b]);
            }
            BatchNorm.Pass pass = passes.get(l);
            if (pass != null) {
                pass.forward(outputs[l], batch.size());
            }
            double weight = lossWeight(l, batch.size());
            for (int b = 0; b < batch.size(); b++) {
                Input input = batch.get(b);
                network.activate(outputs[l][b], input.wiring());
                slope(input, l, b);
                loss += weight * input.objective().value(outputs[l][b], slopes[l][b]);
            }
        }
        return loss;
    }

    private void slope(Input input, int layer, int place) {
        input.objective().slope(outputs[layer][place], slopes[layer][place]);
        input.wiring().mask(slopes[layer][place]);
    }

    private double lossWeight(int layer, int batchSize) {
        return StrictMath.log(layer) / subcarriers / batchSize;
    }

    /** The live x_l of the last forward pass, for l from 1. */
    ComplexMatrix output(int layer, int place) {
        return outputs[layer][place];
    }

    /** The gradient of the last forward pass's loss, in the order of {@link Network#trainable}. */
    List<double[][]> backward(List<Input> batch) {
        for (int b = 0; b < batch.size(); b++) {
            deltas[b].clear();
        }
        for (int l = outputs.length - 1; l >= 1; l--) {
            List<double[][]> gradient = gradients.get(l - 1);
            gradient.forEach(array -> Arrays.stream(array).forEach(row -> Arrays.fill(row, 0)));
            double weight = lossWeight(l, batch.size());
            for (int b = 0; b < batch.size(); b++) {
                deltas[b].add(2 * weight, slopes[l][b]);
                batch.get(b).wiring().mask(deltas[b]);
                for (int p = 0; p < 2 * scratch.columns(); p++) {
                    network.activation().backpropagate(network.t(), outputs[l][b].part(p), deltas[b].part(p));
                }
            }
            BatchNorm.Pass pass = passes.get(l);
            if (pass != null) {
                pass.backward(deltas, batch.size(), gradient.get(2), gradient.get(3));
            }
            for (int b = 0; b < batch.size(); b++) {
                throughWeights(batch.get(b), l, b, gradient);
            }
        }
        return gradients.stream().flatMap(List::stream).toList();
    }

    /** Adds one channel's share of the weights' gradient, and moves its delta from the weighted sum back to x_(l-1). */
    private void throughWeights(Input input, int l, int b, List<double[][]> gradient) {
        Layer layer = network.layers().get(l - 1);
        for (int p = 0; p < layer.w1().length; p++) {
            double[] delta = deltas[b].part(p);
            addProduct(delta, outputs[l - 1][b].part(p), gradient.get(0)[p]);
            addProduct(delta, slopes[l - 1][b].part(p), gradient.get(1)[p]);
            multiply(delta, layer.w2()[p], scratch.part(p));
            multiply(delta, layer.w1()[p], delta);
        }
        input.wiring().mask(scratch);
        deltas[b].addProduct(scratch, input.objective().gram());
    }

    private static void addProduct(double[] a, double[] b, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    private static void multiply(double[] a, double[] b, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] * b[i];
        }
    }
}
