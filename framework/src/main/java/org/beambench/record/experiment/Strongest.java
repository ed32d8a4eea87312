package org.beambench.record.experiment;

import java.util.List;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Setup;
import org.beambench.support.text.Json;

/**
 * The strongest built-in design for the task and the hardware of a user's series. It is recorded so that the report can
 * say if it was never run, without knowing any algorithm.
 *
 * @param label its name in legends
 * @param algorithm as a setup names it
 * @param options that algorithm's
 * @param digital its digital stage
 * @param places the swept values at which it can run
 * @param id a series id that is free in the spec
 * @param settings what to write under that id, as one line of YAML
 */
public record Strongest(
        String label,
        String algorithm,
        Settings options,
        String digital,
        List<Double> places,
        String id,
        String settings) {
    /** Whether a setup runs this design, and not a weakened form of it. */
    public boolean designs(Setup setup) {
        return setup.algorithm().equals(algorithm)
                && Json.write(setup.options()).equals(Json.write(options))
                && setup.digital().equals(digital);
    }
}
