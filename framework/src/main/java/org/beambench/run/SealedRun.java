package org.beambench.run;

import java.util.List;
import org.beambench.config.Json;
import org.beambench.config.Sha256;

/**
 * A run as it is stored and handed on. The record travels as text, so that its seal holds in every later version.
 *
 * @param record the {@link Run}, as JSON
 * @param metrics all its metrics
 * @param seal a hash of both, and through the record of the artifacts
 */
public record SealedRun(String record, List<Metric> metrics, String seal) {
    public static SealedRun of(Run run, List<Metric> metrics) {
        String record = Json.write(run);
        return new SealedRun(record, metrics, sealOf(record, metrics));
    }

    public Run run() {
        return Json.read(record, Run.class, "a run's record");
    }

    public boolean intact() {
        return seal.equals(sealOf(record, metrics));
    }

    private static String sealOf(String record, List<Metric> metrics) {
        StringBuilder text = new StringBuilder(record);
        metrics.stream()
                .sorted(Metric.ORDER)
                .forEach(metric ->
                        text.append('\n').append(metric.text()).append(' ').append(metric.millis()));
        return Sha256.of(text.toString());
    }
}
