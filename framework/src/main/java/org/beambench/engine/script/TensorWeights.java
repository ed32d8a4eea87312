package org.beambench.engine.script;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.beambench.Weights;

/**
 * Keeps a script's arrays as {@link Weights}, which hold real matrices only. An array NAME becomes one row of its
 * values under NAME, and its shape under {@code NAME#TYPE}.
 */
final class TensorWeights {
    private TensorWeights() {}

    static Weights encode(Collection<Tensor> arrays) {
        Map<String, double[][]> matrices = new HashMap<>();
        for (Tensor array : arrays) {
            Tensor.Header header = array.header();
            if (header.name().matches("(?s).*[#:].*")) {
                throw new ScriptException(
                        "a trained array cannot be named \"" + header.name() + "\"; leave out # and :");
            }
            matrices.put(header.name(), new double[][] {array.values()});
            matrices.put(header.name() + "#" + header.type(), new double[][] {
                header.shape().stream().mapToDouble(length -> length).toArray()
            });
        }
        return Weights.of(matrices);
    }

    /**
     * The arrays again.
     *
     * @param prefix goes before each name
     */
    static List<Tensor> decode(Weights weights, String prefix) {
        List<Tensor> arrays = new ArrayList<>();
        weights.tensors().forEach((key, shape) -> {
            String[] parts = key.split("#", 2);
            if (parts.length == 2) {
                List<Integer> lengths =
                        Arrays.stream(shape[0]).mapToObj(length -> (int) length).toList();
                arrays.add(
                        new Tensor(new Tensor.Header(prefix + parts[0], lengths, parts[1]), weights.get(parts[0])[0]));
            }
        });
        return arrays;
    }
}
