package org.beambench.engine.script;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.beambench.Dimensions;

/**
 * Holds a script to one scaling for all its channels, as a file of precoders is held. A factor that changes with the
 * channel is a missing normalisation, and no convention.
 */
final class CommonFactors {
    private static final double TOLERANCE = 0.01;

    private final Map<String, Double> first = new ConcurrentHashMap<>();

    /**
     * Checks one channel's factor against the first at these sizes.
     *
     * @param what names the factor in an error
     */
    void require(String what, Dimensions size, double factor) {
        double usual = first.computeIfAbsent(what + size, key -> factor);
        if (Math.abs(factor / usual - 1) > TOLERANCE) {
            throw new ScriptException(what + " is " + (float) factor + " here, and " + (float) usual
                    + " on another channel; it should be 1, and only a factor that all channels share is converted");
        }
    }
}
