package org.beambench.engine.plan;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.beambench.Weights;
import org.beambench.engine.compute.DesignException;
import org.beambench.engine.compute.Resources;
import org.beambench.record.job.Job;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Notes;
import org.beambench.record.run.Results;
import org.beambench.support.error.ChangedInputException;
import org.jspecify.annotations.Nullable;

/** What is checked when a run's numbers are there, before it counts as finished. */
final class FinalCheck {
    private static final String ERRATIC = "its script does not repeat itself: it gave another result when a channel was"
            + " designed again. Draw random numbers from problem.rng or a global generator, and keep no state"
            + " from one channel to the next";

    private final Job job;
    private final Supplier<@Nullable Weights> weights;
    private final Resources resources;

    FinalCheck(Job job, Supplier<@Nullable Weights> weights, Resources resources) {
        this.job = job;
        this.weights = weights;
        this.resources = resources;
    }

    /**
     * Adds a caveat to the results of a script that does not repeat itself.
     *
     * @throws ChangedInputException if one of the job's files was saved again
     */
    void apply(Results results) {
        if (!job.scripts().isEmpty() && job.trial().isPresent() && !repeats(results)) {
            results.notes().merge(Notes.CAVEAT, ERRATIC, (others, own) -> others + "; " + own);
        }
        resources.requireUnchanged(job);
    }

    private boolean repeats(Results results) {
        SpotCheck check = new SpotCheck(job, weights.get(), resources);
        ChannelTable table =
                ChannelTable.fromCsv(Objects.requireNonNull(results.artifacts().get(ChannelTable.FILE)));
        // On a cluster many runs can end at once, and each would start a worker here.
        synchronized (FinalCheck.class) {
            try {
                return check.again(List.of(0)).distance(check.logged(table, results.notes())) <= SpotCheck.TOLERANCE;
            } catch (DesignException failsTheSecondTime) {
                return false;
            }
        }
    }

    /** The cause to report for a failure. A file that changes under a reader makes it fail in any way. */
    Throwable explain(Throwable failure) {
        try {
            resources.requireUnchanged(job);
            return failure;
        } catch (ChangedInputException changed) {
            return changed;
        }
    }
}
