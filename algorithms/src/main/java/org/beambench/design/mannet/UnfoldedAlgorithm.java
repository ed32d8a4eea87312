package org.beambench.design.mannet;

import java.util.Optional;
import org.beambench.Architecture;
import org.beambench.DigitalStage;
import org.beambench.Trainer;
import org.beambench.design.Factorising;

/** A design of the ManNet family. */
abstract class UnfoldedAlgorithm extends Factorising<Unfolding.Options> {
    private final NetworkTrainer trainer;

    UnfoldedAlgorithm(String name, String summary, Architecture architecture, NetworkTrainer trainer) {
        super(name, summary, architecture, DigitalStage.WATER_FILLING, Unfolding.Options.DEFAULTS);
        this.trainer = trainer;
    }

    @Override
    public Optional<Trainer<?>> trainer() {
        return Optional.of(trainer);
    }
}
