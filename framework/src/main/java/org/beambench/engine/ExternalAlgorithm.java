package org.beambench.engine;

import java.util.Optional;
import java.util.function.IntFunction;
import org.beambench.Algorithm;
import org.beambench.Architecture;
import org.beambench.Objective;
import org.beambench.Problem;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Setup;
import org.beambench.trial.Parts;

/**
 * A script or a file of precoders as an algorithm. It is made for one setup, and trusted with that setup's hardware and
 * objective. Its options are whatever the spec gave.
 */
public abstract class ExternalAlgorithm implements Algorithm<Settings>, External {

    /**
     * All that an algorithm will be asked to design for.
     *
     * @param count their number
     * @param at makes the one with this {@link Problem#index}
     */
    public record Problems(int count, IntFunction<Problem> at) {}

    protected final Setup setup;
    private final Architecture architecture;

    protected ExternalAlgorithm(Setup setup, Parts parts) {
        this.setup = setup;
        this.architecture = parts.hardware().named(setup.architecture()).architecture();
    }

    @Override
    public String name() {
        return setup.designer();
    }

    @Override
    public String summary() {
        return name();
    }

    @Override
    public Settings defaults() {
        return setup.options();
    }

    @Override
    public Architecture architecture() {
        return architecture;
    }

    @Override
    public String hardware() {
        return setup.architecture();
    }

    @Override
    public Optional<String> declineObjective(Objective<?> objective) {
        return Optional.empty();
    }
}
