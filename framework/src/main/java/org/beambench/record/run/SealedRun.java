package org.beambench.record.run;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Json;
import org.beambench.support.text.Sha256;

/**
 * A run as it is stored and handed on. The record travels as text, so that its seal holds in every later version.
 *
 * @param format the version of this layout
 * @param record the {@link Run}, as JSON
 * @param metrics all its metrics
 * @param seal a hash of both, and through the record of the artifacts
 */
public record SealedRun(int format, String record, List<Metric> metrics, String seal) {
    public static final int FORMAT = 1;

    /** No workspace repeats one result more often than this. */
    private static final int MAX_REPEATS = 1000;

    /** Refuses a layout that this version does not know. */
    public SealedRun {
        if (format != FORMAT) {
            throw new IllegalArgumentException("it has format " + format + "; upgrade beambench to read it");
        }
        metrics = List.copyOf(metrics);
        Objects.requireNonNull(record, "the record is missing");
        Objects.requireNonNull(seal, "the seal is missing");
    }

    public static SealedRun of(Run run, List<Metric> metrics) {
        String record = Json.write(run);
        return new SealedRun(FORMAT, record, metrics, sealOf(record, metrics));
    }

    public Run run() {
        return Json.read(record, Run.class, "a run's record");
    }

    /** What is wrong with an ended run's seal or id, if anything. */
    public Optional<String> fault() {
        Run run = run();
        if (!seal.equals(sealOf(record, metrics))) {
            return Optional.of("its record or its metrics do not match its seal");
        } else if (run.status() == Run.Status.RUNNING) {
            return Optional.of("it has not ended");
        }
        boolean named = run.finished()
                ? IntStream.range(0, MAX_REPEATS)
                        .anyMatch(repeat -> Results.id(run.key(), run.artifacts(), metrics, repeat)
                                .equals(run.id()))
                : run.attempt().startsWith(run.id());
        return named ? Optional.empty() : Optional.of("its results do not match its id");
    }

    /** The run, if nothing is wrong with it. */
    public Run verified() {
        Optional<String> fault = fault();
        if (fault.isPresent()) {
            throw new BadInputException("run " + run().id() + " is damaged: " + fault.get());
        }
        return run();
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
