package org.beambench.engine;

import java.util.List;
import java.util.Map;
import org.beambench.record.run.Attachments;

/** An algorithm or a trainer whose work is done outside this JVM, and which therefore has more to tell its run. */
public interface External {

    /** What a built-in part or a plug-in has to tell. */
    External NOTHING = new External() {};

    static External of(Object part) {
        return part instanceof External external ? external : NOTHING;
    }

    /** Warnings that its designs differ from what the user gave, such as after a conversion. */
    default List<String> caveats() {
        return List.of();
    }

    /** Further facts for the run. */
    default Map<String, String> notes() {
        return Map.of();
    }

    /** How many channels it designs for at once. A batch starts at each multiple of this. */
    default int batchSize() {
        return 1;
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
