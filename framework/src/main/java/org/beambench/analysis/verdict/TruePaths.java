package org.beambench.analysis.verdict;

import java.util.Optional;
import org.beambench.record.run.Notes;
import org.beambench.record.run.Run;

/** Marks the series whose designs read the channel's true paths, which gives them an advantage in any ranking. */
public final class TruePaths {
    private TruePaths() {}

    public static boolean readBy(Run run) {
        return run.notes().containsKey(Notes.TRUE_PATHS);
    }

    /** A series' label, with the mark if its run read them. */
    public static String marked(String label, Run run) {
        return readBy(run) ? label + " (true paths)" : label;
    }

    /** A sentence that explains the mark, if the run has it. */
    public static Optional<String> remark(String label, Run run) {
        return readBy(run)
                ? Optional.of(label + " is told the true paths, which a real transmitter would have to estimate.")
                : Optional.empty();
    }
}
