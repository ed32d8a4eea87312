package org.beambench.design.mannet;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beambench.Dimensions;
import org.beambench.linalg.ComplexMatrix;

/** Backpropagation for any network, one layer after the other. */
final class LayerwisePass extends Backpropagation {

    /** How many channels go through the layers together. One at a time stays in the cache, unless a norm joins them. */
    private final int together;

    /** x_l and u_l, by layer from 0 to L and by place among those channels. */
    private final ComplexMatrix[][] outputs;

    private final ComplexMatrix[][] slopes;
    private final ComplexMatrix[] deltas;

    private final ComplexMatrix scratch;
    private final Map<Integer, BatchNorm.Pass> passes = new HashMap<>();

    LayerwisePass(Network network, Dimensions size, int capacity) {
        super(network, size, capacity);
        Supplier<ComplexMatrix> matrix = () -> new ComplexMatrix(size.txAntennas(), size.rfChains());
        together = network.layers().get(0).norm() == null ? 1 : capacity;

        Supplier<ComplexMatrix[]> batch =
                () -> Stream.generate(matrix).limit(together).toArray(ComplexMatrix[]::new);
        int depth = network.layers().size();

        outputs = Stream.generate(batch).limit(depth + 1L).toArray(ComplexMatrix[][]::new);
        slopes = Stream.generate(batch).limit(depth + 1L).toArray(ComplexMatrix[][]::new);
        deltas = batch.get();
        scratch = matrix.get();
        for (int l = 1; l <= depth; l++) {
            BatchNorm norm = network.layers().get(l - 1).norm();
            if (norm != null) {
                passes.put(l, norm.new Pass(capacity));
            }
        }
    }

    @Override
    void pass(List<Input> batch, boolean withLoss) {
        gradient().forEach(array -> Arrays.stream(array).forEach(row -> Arrays.fill(row, 0)));
        for (int first = 0; first < batch.size(); first += together) {
            List<Input> some = batch.subList(first, Math.min(batch.size(), first + together));
            forward(some, withLoss);
            for (int b = 0; b < some.size(); b++) {
                results[first + b].assign(outputs[outputs.length - 1][b]);
            }
            backward(some);
        }
    }

    /** The x_l of the last channel that went through the layers alone, for l from 1. */
    ComplexMatrix output(int layer) {
        return outputs[layer][0];
    }

    private void forward(List<Input> batch, boolean withLoss) {
        for (int b = 0; b < batch.size(); b++) {
            slope(batch.get(b), 0, b);
        }
        for (int l = 1; l < outputs.length; l++) {
            throughLayer(batch, l);
            for (int b = 0; b < batch.size(); b++) {
                slope(batch.get(b), l, b);
                for (int p = 0; withLoss && p < 2 * scratch.columns(); p++) {
                    addLoss(
                            lossWeights[l],
                            outputs[l][b].part(p),
                            slopes[l][b].part(p),
                            batch.get(b).objective().correlation().part(p));
                }
            }
        }
    }

    /** f(x) is the energy plus the sum of x (u - z). */
    private void addLoss(double weight, double[] x, double[] u, double[] z) {
        for (int i = 0; i < losses.length; i++) {
            losses[i] += weight * (x[i] * (u[i] - z[i]));
        }
    }

    private void throughLayer(List<Input> batch, int l) {
        Layer layer = network.layers().get(l - 1);
        if (network.usual()) {
            layer.weighAndClip(
                    outputs[l - 1][0],
                    slopes[l - 1][0],
                    network.t(),
                    batch.get(0).wiring(),
                    outputs[l][0]);
            return;
        }
        for (int b = 0; b < batch.size(); b++) {
            layer.weigh(outputs[l - 1][b], slopes[l - 1][b], outputs[l][b]);
        }
        BatchNorm.Pass pass = passes.get(l);
        if (pass != null) {
            pass.forward(outputs[l], batch.size());
        }
        for (int b = 0; b < batch.size(); b++) {
            network.activate(outputs[l][b], batch.get(b).wiring());
        }
    }

    private void slope(Input input, int layer, int place) {
        input.objective().slope(outputs[layer][place], slopes[layer][place]);
        maskForNorm(input, slopes[layer][place]);
    }

    /** Only a norm lets an entry without a connection reach the others. Elsewhere the masks on x and d are enough. */
    private void maskForNorm(Input input, ComplexMatrix values) {
        if (!passes.isEmpty()) {
            input.wiring().mask(values);
        }
    }

    private void backward(List<Input> batch) {
        for (int b = 0; b < batch.size(); b++) {
            deltas[b].clear();
        }
        for (int l = outputs.length - 1; l >= 1; l--) {
            List<double[][]> gradient = gradients.get(l - 1);

            for (int b = 0; b < batch.size(); b++) {
                throughActivation(batch.get(b).wiring(), l, b, 2 * lossWeights[l]);
            }
            BatchNorm.Pass pass = passes.get(l);
            if (pass != null) {
                pass.backward(deltas, batch.size(), gradient.get(2), gradient.get(3));
            }
            for (int b = 0; b < batch.size(); b++) {
                throughWeights(batch.get(b), l, b, gradient);
            }
        }
    }

    /** Adds layer l's own term to one channel's delta, and moves it from x_l back through the activation. */
    private void throughActivation(Wiring wiring, int l, int b, double factor) {
        if (network.usual()) {
            for (int p = 0; p < 2 * scratch.columns(); p++) {
                double[] mask = wiring.maskOf(p, scratch.rows());
                Layer.LOOPS.backward(
                        deltas[b].part(p),
                        factor,
                        slopes[l][b].part(p),
                        1 / network.t(),
                        mask,
                        outputs[l][b].part(p),
                        0);
            }
            return;
        }
        deltas[b].add(factor, slopes[l][b]);
        wiring.mask(deltas[b]);
        for (int p = 0; p < 2 * scratch.columns(); p++) {
            network.activation().backpropagate(network.t(), outputs[l][b].part(p), deltas[b].part(p));
        }
    }

    /** Adds one channel's share of the weights' gradient, and moves its delta from the weighted sum back to x_(l-1). */
    private void throughWeights(Input input, int l, int b, List<double[][]> gradient) {
        Layer layer = network.layers().get(l - 1);
        for (int p = 0; p < layer.w1().length; p++) {
            double[] delta = deltas[b].part(p);
            Layer.LOOPS.throughProduct(
                    delta, layer.w2()[p], slopes[l - 1][b].part(p), gradient.get(1)[p], scratch.part(p), 0);
            Layer.LOOPS.throughProduct(delta, layer.w1()[p], outputs[l - 1][b].part(p), gradient.get(0)[p], delta, 0);
        }
        if (l > 1) {
            maskForNorm(input, scratch);
            deltas[b].addProduct(scratch, input.objective().gram());
        }
    }
}
