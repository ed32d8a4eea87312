package org.beambench.record.experiment;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beambench.record.run.Run;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * Which run stands behind each point of an experiment: the artifact {@code points.json}.
 *
 * @param entries one for each point that was not declined
 * @param candidates one for each candidate that each tuned point tried, in order; null without tuning
 */
public record PointRuns(List<Entry> entries, @Nullable List<Entry> candidates) {
    public static final String FILE = "points.json";

    /**
     * One point.
     *
     * @param series its series' id
     * @param x its place
     * @param run its run's id
     */
    public record Entry(String series, double x, String run) {}

    /**
     * The points of a run, which has some only if it is a finished experiment or comparison.
     *
     * @param files gives the run's artifacts by name
     */
    public static PointRuns of(Run run, Function<String, byte[]> files) {
        return run.job() == null && run.finished()
                ? Json.read(files.apply(FILE), PointRuns.class, "experiment " + run.id())
                : new PointRuns(List.of(), null);
    }

    /** The ids of a run's model, or of its points' and their candidates' runs. */
    public static List<String> dependencies(Run run, Function<String, byte[]> files) {
        return Stream.concat(
                        Stream.ofNullable(run.model()),
                        Stream.of(of(run, files))
                                .flatMap(points -> Stream.concat(
                                        points.entries.stream(),
                                        Stream.ofNullable(points.candidates).flatMap(List::stream)))
                                .map(Entry::run))
                .distinct()
                .toList();
    }
}
