package org.beambench.design;

import java.util.Set;
import org.beambench.Architecture;
import org.beambench.DigitalStage;

/**
 * A design that only approximates the problem's target. It serves any objective that has one, and needs to know nothing
 * else.
 *
 * @param <O> the options
 */
public abstract class Factorising<O extends Record> extends BuiltIn<O> {
    protected Factorising(
            String name, String summary, Architecture architecture, DigitalStage digitalStage, O defaults) {
        super(name, summary, architecture, digitalStage, defaults);
    }

    @Override
    public boolean followsGoal() {
        return true;
    }

    @Override
    public Set<Input> dependsOn() {
        return Set.of();
    }
}
