package org.beambench.analysis.verdict;

import org.beambench.measure.Quantities;
import org.beambench.record.run.Notes;
import org.beambench.record.run.Run;

/** What stands beside a number that was not measured as the built-in designs' are. */
public final class Marks {

    private Marks() {}

    /** With a space before it, or empty. */
    public static String of(String metric, Run run) {
        if (metric.equals(Quantities.FLOPS_FORMULA.key()) && run.notes().containsKey(Notes.DECLARED)) {
            return " (declared)";
        }
        return metric.equals(Quantities.TIME.key()) && run.batched() ? " (batched)" : "";
    }
}
