package org.beambench.engine.plan;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Weights;
import org.beambench.engine.compute.Repeats;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.compute.WorkItem;
import org.beambench.engine.compute.Worker;
import org.beambench.measure.Quantities;
import org.beambench.record.job.Job;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Notes;
import org.jspecify.annotations.Nullable;

/**
 * Has a script design a few of a run's channels again. That shows a change in anything that the script reads, also
 * where no list of its files could.
 */
final class SpotCheck {
    /** Results that are this close, relative to their size, count as the same. Another processor rounds otherwise. */
    static final double TOLERANCE = 1e-9;

    /**
     * Some of a run's numbers.
     *
     * @param byPlace each under words such as "se of channel 3"
     */
    record Values(Map<String, Double> byPlace) {
        /** Where these are furthest from others, among the places that these have. */
        String furthestFrom(Values other) {
            return byPlace.keySet().stream()
                    .max(Comparator.comparingDouble(place -> distance(other, place)))
                    .orElseThrow();
        }

        /** The largest relative difference. */
        double distance(Values other) {
            return distance(other, furthestFrom(other));
        }

        private double distance(Values other, String place) {
            double a = at(place);
            double b = other.at(place);
            // A run leaves out a measure that has no value on some other channel.
            return Double.isNaN(b)
                    ? (place.startsWith(Quantities.SE.key() + " ") || place.equals(FIRST_SCORE) ? 1 : 0)
                    : a == b ? 0 : Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b));
        }

        double at(String place) {
            return byPlace.getOrDefault(place, Double.NaN);
        }
    }

    private static final String FIRST_SCORE = "the " + Notes.FIRST_SCORE;

    private final Job job;
    private final @Nullable Weights weights;
    private final Worker worker;

    /**
     * Prepares to check a job that designs.
     *
     * @param weights the model that the run used
     */
    SpotCheck(Job job, @Nullable Weights weights, Resources resources) {
        this.job = job;
        this.weights = weights;
        this.worker = new Worker(resources);
    }

    /** The first and the last channel's place. A timing has logged only the first one's score. */
    List<Integer> positions() {
        return Stream.of(0, job.timed() ? 0 : job.channelCount() - 1).distinct().toList();
    }

    Values logged(ChannelTable table, Map<String, String> notes) {
        return job.timed()
                ? new Values(Map.of(FIRST_SCORE, Double.valueOf(notes.getOrDefault(Notes.FIRST_SCORE, "NaN"))))
                : values(table, positions());
    }

    /** Designs these channels now, in this order. */
    Values again(List<Integer> positions) {
        if (job.timed()) {
            Job scoring = new Job.Evaluation(job.trial().orElseThrow().forSeed(0), null);
            ChannelTable table = design(scoring, 0, weights == null ? null : Repeats.modelOf(0, weights));
            return new Values(Map.of(FIRST_SCORE, table.column(Quantities.SE)[0]));
        }
        ChannelTable table = ChannelTable.concat(positions.stream()
                .map(position -> design(job, position, weights))
                .toList());
        return values(table, IntStream.range(0, table.size()).boxed().toList());
    }

    private ChannelTable design(Job scoring, int position, @Nullable Weights model) {
        return worker.run(new WorkItem(scoring, position, position + 1, model), WorkItem.Listener.NONE)
                .table();
    }

    /** The score's columns, which come under a trace or several training seeds in more than one, and the measures'. */
    private Values values(ChannelTable table, List<Integer> rows) {
        Map<String, Double> values = new TreeMap<>();
        for (String column : table.columns()) {
            if (column.startsWith(Quantities.SE.key())
                    || job.furtherMeasures().stream()
                            .anyMatch(measure -> measure.name().equals(column))) {
                double[] all = table.column(column);
                rows.forEach(row -> values.put(column + " of channel " + table.channels()[row], all[row]));
            }
        }
        return new Values(values);
    }
}
