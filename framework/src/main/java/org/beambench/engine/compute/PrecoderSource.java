package org.beambench.engine.compute;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beambench.Design;
import org.beambench.Problem;
import org.beambench.Weights;
import org.beambench.record.job.InputFile;
import org.beambench.record.job.Setup;
import org.beambench.record.run.Attachments;
import org.beambench.trial.Bench;
import org.jspecify.annotations.Nullable;

/** Where a series' designs come from: an algorithm, a script or a file. */
interface PrecoderSource {
    /**
     * The source that a setup names.
     *
     * @param weights its trained model, if it has one and designs are wanted
     * @param timed whether its designs will be timed
     */
    static PrecoderSource of(Setup setup, Resources resources, @Nullable Weights weights, boolean timed) {
        if (setup.script() != null) {
            return new ScriptSource(setup, resources, weights, timed);
        }
        InputFile external = setup.precoders();
        return external == null
                ? new AlgorithmSource<>(resources.parts().algorithms().named(setup.algorithm()), setup, weights)
                : new FileSource(resources.files().precoders(external), setup, resources);
    }

    /** Why it cannot serve its setup on this bench, if it cannot. */
    Optional<String> decline(Bench<?, ?> bench);

    /** The design for one channel. */
    Design design(int position, Problem seen);

    /** The design for the receiver's end, where that is needed and {@link #design} brought none. */
    Design combiner(int position, Problem reversed);

    /** Whether all its arithmetic is counted. */
    default boolean countsOperations() {
        return false;
    }

    /** Warnings that its designs differ from what the user gave, such as after a conversion. */
    default List<String> caveats() {
        return List.of();
    }

    /** Further facts for the run. */
    default Map<String, String> notes() {
        return Map.of();
    }

    /** The time so far that went into reaching the design's code, and does not count as the design's. */
    default long overheadNanos() {
        return 0;
    }

    /**
     * The log and the sources to store with the run.
     *
     * @param first whether this is the run's first work item
     */
    default Attachments attachments(boolean first) {
        return Attachments.NONE;
    }
}
