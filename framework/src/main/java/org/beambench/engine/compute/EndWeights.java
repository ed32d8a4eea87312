package org.beambench.engine.compute;

import java.util.HashMap;
import java.util.Map;
import org.beambench.Weights;

/**
 * The models of a link's two ends. One training makes both, and stores the receiver's tensors under a prefix.
 *
 * @param transmitter its model
 * @param receiver its model, which is empty unless the receiver is hybrid
 */
record EndWeights(Weights transmitter, Weights receiver) {
    private static final String RECEIVER = "receiver:";

    static EndWeights split(Weights stored) {
        Map<String, double[][]> transmitter = new HashMap<>();
        Map<String, double[][]> receiver = new HashMap<>();
        stored.tensors().forEach((name, rows) -> {
            if (name.startsWith(RECEIVER)) {
                receiver.put(name.substring(RECEIVER.length()), rows);
            } else {
                transmitter.put(name, rows);
            }
        });
        return new EndWeights(Weights.of(transmitter), Weights.of(receiver));
    }

    Weights joined() {
        Map<String, double[][]> tensors = new HashMap<>(transmitter.tensors());
        receiver.tensors().forEach((name, rows) -> tensors.put(RECEIVER + name, rows));
        return Weights.of(tensors);
    }
}
