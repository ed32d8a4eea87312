package org.beambench.experiment;

import java.util.List;

/**
 * Which run stands behind each point of an experiment: the artifact {@code points.json}.
 *
 * @param entries one for each point that was not declined
 */
public record PointRuns(List<Entry> entries) {
    public static final String FILE = "points.json";

    /**
     * One point.
     *
     * @param series its series' id
     * @param x its place
     * @param run its run's id
     */
    public record Entry(String series, double x, String run) {}
}
