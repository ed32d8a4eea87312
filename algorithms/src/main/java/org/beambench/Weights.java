package org.beambench;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A trained model: real matrices by name. The arrays are shared between threads, not copied, so treat them as
 * read-only.
 *
 * @param tensors the matrices, each an array of rows
 */
public record Weights(SortedMap<String, double[][]> tensors) {
    /** Copies the map, but not its arrays. */
    public Weights {
        tensors = Collections.unmodifiableSortedMap(new TreeMap<>(tensors));
    }

    public static Weights of(Map<String, double[][]> tensors) {
        return new Weights(new TreeMap<>(tensors));
    }

    public boolean has(String name) {
        return tensors.containsKey(name);
    }

    public double[][] get(String name) {
        double[][] tensor = tensors.get(name);
        if (tensor == null) {
            throw new IllegalArgumentException("the weights have no \"" + name + "\", only " + tensors.keySet());
        }
        return tensor;
    }
}
