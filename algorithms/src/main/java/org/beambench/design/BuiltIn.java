package org.beambench.design;

import org.beambench.Algorithm;
import org.beambench.Architecture;
import org.beambench.DigitalStage;

/**
 * The declarations that all built-in algorithms have in common.
 *
 * @param <O> the options
 */
public abstract class BuiltIn<O extends Record> implements Algorithm<O> {
    private final String name;
    private final String summary;
    private final Architecture architecture;
    private final DigitalStage digitalStage;
    private final O defaults;

    protected BuiltIn(String name, String summary, Architecture architecture, DigitalStage digitalStage, O defaults) {
        this.name = name;
        this.summary = summary;
        this.architecture = architecture;
        this.digitalStage = digitalStage;
        this.defaults = defaults;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public Architecture architecture() {
        return architecture;
    }

    @Override
    public DigitalStage digitalStage() {
        return digitalStage;
    }

    @Override
    public O defaults() {
        return defaults;
    }

    @Override
    public boolean countsOperations() {
        return true;
    }
}
