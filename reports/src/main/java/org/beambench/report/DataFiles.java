package org.beambench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.support.stats.Estimate;
import org.beambench.support.text.Csv;
import org.beambench.support.text.Json;

/** A figure's values as CSV. */
final class DataFiles {
    private static final List<String> COLUMNS =
            List.of("series", "x", "metric", "mean", "ci_low", "ci_high", "n", "run_id");

    private DataFiles() {}

    /**
     * By path. {@code ID.csv} has the measured metrics, and each metric that is derived from them a file of its own.
     */
    static SortedMap<String, byte[]> of(Experiment experiment, Map<Display, List<LoggedExperiment.Value>> values) {
        List<String> header = Stream.concat(
                        COLUMNS.stream(), Stream.ofNullable(experiment.panels()).map(axis -> "panel"))
                .toList();
        SortedMap<String, Csv> files = new TreeMap<>(Map.of("", new Csv(header)));
        values.forEach((display, list) -> {
            Csv csv = files.computeIfAbsent(display.derived() ? display.suffix() : "", suffix -> new Csv(header));
            for (LoggedExperiment.Value value : list) {
                Experiment.Series series = experiment.series(value.series());
                List<String> cells = new ArrayList<>(List.of(series.written(), Json.number(value.x()), value.metric()));
                cells.addAll(cells(value.estimate()));
                cells.add(value.run().id());
                Optional.ofNullable(series.panel()).ifPresent(panel -> cells.add(Json.number(panel.value())));
                csv.row(cells);
            }
        });
        SortedMap<String, byte[]> bytes = new TreeMap<>();
        files.forEach((suffix, csv) -> bytes.put("data/" + experiment.id() + suffix + ".csv", csv.bytes()));
        return bytes;
    }

    /** The mean, the ends of its interval if it has one, and the count. */
    static List<String> cells(Estimate estimate) {
        return List.of(
                Json.number(estimate.mean()),
                estimate.hasInterval() ? Json.number(estimate.low()) : "",
                estimate.hasInterval() ? Json.number(estimate.high()) : "",
                Integer.toString(estimate.n()));
    }
}
