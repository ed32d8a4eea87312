package org.beambench.record.store;

import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.beambench.record.run.Run;

/**
 * Two runs of one experiment, of which the report can show one: the workspace's own, and one from elsewhere.
 *
 * @param own the run that the report showed before
 * @param incoming the run that the sender's report showed
 * @param showsIncoming whether the report now shows that one
 */
public record ExperimentConflict(Run own, Run incoming, boolean showsIncoming) {
    /**
     * Finds the conflicts after runs were added.
     *
     * @param shownBefore what {@link RunStore#reportedIds} gave before
     * @param incoming the runs that were offered, new or not
     */
    public static List<ExperimentConflict> after(
            RunStore store, Map<String, String> shownBefore, Collection<Run> incoming) {
        SortedMap<String, Run> latest = new TreeMap<>();
        incoming.stream()
                .filter(run -> run.kind() == Run.Kind.EXPERIMENT && run.finished())
                .forEach(run -> latest.merge(
                        run.experiment(), run, BinaryOperator.maxBy(Comparator.comparingLong(Run::startedMillis))));
        Map<String, String> shown = store.reportedIds();
        return latest.values().stream()
                .flatMap(run -> Optional.ofNullable(shownBefore.get(run.experiment()))
                        .filter(id -> !id.equals(run.id()))
                        .flatMap(store::byId)
                        .map(own -> new ExperimentConflict(own, run, !own.id().equals(shown.get(run.experiment()))))
                        .stream())
                .toList();
    }

    /** Says which is shown, and how to see the other. */
    public String describe() {
        Run shown = showsIncoming ? incoming : own;
        Run hidden = showsIncoming ? own : incoming;
        return "the experiment " + own.experiment() + " is now here twice. The report shows "
                + (showsIncoming ? "the incoming run " : "this workspace's own run ") + shown.id() + " of "
                + Instant.ofEpochMilli(shown.startedMillis()) + ", and hides run " + hidden.id()
                + "; to see that one, use \"beambench report --show " + hidden.id() + "\"";
    }
}
