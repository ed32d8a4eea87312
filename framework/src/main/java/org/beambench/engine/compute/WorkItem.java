package org.beambench.engine.compute;

import java.util.List;
import java.util.SortedMap;
import org.beambench.Weights;
import org.beambench.record.job.Job;
import org.beambench.record.run.Attachments;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Metric;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a job that one thread does. It names its channels and carries none.
 *
 * @param job the job
 * @param from the first test channel's index
 * @param to one past the last
 * @param weights the trained model, if the job needs one
 */
public record WorkItem(Job job, int from, int to, @Nullable Weights weights) {
    /** A job that is not split by channel. */
    public static WorkItem whole(Job job) {
        return new WorkItem(job, 0, 0, null);
    }

    /** Hears from a work item while it runs. Throwing from either method stops the work item. */
    public interface Listener {
        Listener NONE = new Listener() {};

        /** The work item has left the queue. */
        default void started() {}

        /** A training work item logged a point of a curve; {@code progress} runs from 0 to 1. */
        default void logged(Metric point, double progress) {}
    }

    /**
     * What a work item computed.
     *
     * @param table its channels, with their results
     * @param curve a training's losses, or an activation function's values
     * @param weights what a training learned
     * @param notes further facts, such as a trainer's optimiser
     * @param caveats where it did not do quite what its settings ask for
     * @param attachments what a script left
     */
    public record Result(
            ChannelTable table,
            List<Metric> curve,
            @Nullable Weights weights,
            SortedMap<String, String> notes,
            List<String> caveats,
            Attachments attachments) {
        /** The note in which a cluster's worker describes its machine. */
        public static final String WORKER_NOTE = "computed on";

        /** The same with what a further script left. */
        Result attaching(Attachments more) {
            return new Result(table, curve, weights, notes, caveats, Attachments.join(List.of(attachments, more)));
        }
    }
}
