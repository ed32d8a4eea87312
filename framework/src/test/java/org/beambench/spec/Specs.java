package org.beambench.spec;

import java.util.List;
import java.util.Map;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.script.Scripts;
import org.beambench.record.experiment.Spec;
import org.beambench.record.job.Job;

/** Loads specs from text, over small defaults, for the tests of any stage. */
public final class Specs {
    private static final String DEFAULTS = """
            scenario: {tx_antennas: 8, tx_vertical: 2, rx_antennas: 4, rx_vertical: 1, subcarriers: 3, rf_chains: 2,
                       streams: 2, paths: 4, carrier_hz: 300 GHz, bandwidth_hz: 30 GHz, snr_db: 10}
            test: {channels: 4, seed: 1}
            validation: {channels: 3, seed: 1}
            training: {channels: 4, seed: 1, snr_db: 10, epochs: 2}
            target: unscaled
            plot: {kind: se}
            catalog: {}
            """;

    public static final Resources RESOURCES = Resources.load(List.of(), Scripts.Conditions.usual());

    private Specs() {}

    /** A bar in the text stands for a line end. */
    public static Spec load(String text, String... overrides) {
        Registry registry = new Registry(Map.of(Registry.DEFAULTS, DEFAULTS, "s.yaml", text.replace('|', '\n')));
        return new SpecLoader(
                        registry,
                        new SpecLoader.Inputs(
                                RESOURCES.parts(), RESOURCES.files(), RESOURCES.scripts(), RESOURCES::decline))
                .load(List.of("s"), List.of(overrides), false)
                .get(0);
    }

    /** The job of the spec's first point. */
    public static Job job(String text, String... overrides) {
        return load(text, overrides)
                .experiment()
                .points()
                .findFirst()
                .orElseThrow()
                .job();
    }
}
