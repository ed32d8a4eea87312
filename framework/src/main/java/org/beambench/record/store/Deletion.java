package org.beambench.record.store;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.beambench.record.run.Run;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.Suggestions;
import org.beambench.support.text.Json;

/**
 * Removes runs, with all that only they needed. A comparison goes with any run that it compared, and keeps none alive.
 */
public final class Deletion {
    private final Database database;
    private final RunStore store;
    private final boolean exclusive;

    Deletion(Database database, RunStore store, boolean exclusive) {
        this.exclusive = exclusive;
        this.database = database;
        this.store = store;
    }

    /**
     * The runs that would go, the oldest first.
     *
     * @param names experiments' ids, or the starts of runs' ids
     * @throws BadInputException if a run is named that another still needs
     */
    public List<Run> plan(List<String> names) {
        List<Run> all = store.all();
        if (all.size() > store.ended().size()) {
            throw new BadInputException(
                    "another command is computing in this workspace, and may need these runs; wait until it ends");
        }
        Map<String, List<String>> needs = new HashMap<>();
        all.forEach(run -> needs.put(run.id(), store.artifacts().dependencies(run)));
        Set<String> named = new HashSet<>();
        Set<String> wanted = new HashSet<>();
        for (String name : names) {
            List<Run> filed =
                    all.stream().filter(run -> run.experiment().equals(name)).toList();
            if (filed.isEmpty()) {
                Run target = name.matches("\\p{XDigit}+") ? store.find(name) : unknown(name, all);
                named.add(target.id());
                filed = all.stream()
                        .filter(run -> run.equals(target) || target.attempt().equals(run.parent()))
                        .toList();
            }
            filed.forEach(run -> wanted.add(run.id()));
        }
        Set<String> doomed = closure(wanted, needs);
        List<Run> keepers = all.stream()
                .filter(run -> !doomed.contains(run.id()) && run.kind() != Run.Kind.COMPARISON)
                .toList();
        Set<String> kept = closure(keepers.stream().map(Run::id).toList(), needs);
        for (String id : named) {
            if (kept.contains(id)) {
                Run user = keepers.stream()
                        .filter(run -> closure(List.of(run.id()), needs).contains(id))
                        .min(Comparator.comparing(Run::kind))
                        .orElseThrow();
                throw new BadInputException(
                        "run " + id + " is needed by run " + user.id() + " (" + user.name() + "); delete that too");
            }
        }
        doomed.removeAll(kept);
        return all.stream()
                .filter(run -> doomed.contains(run.id())
                        || needs.getOrDefault(run.id(), List.of()).stream().anyMatch(doomed::contains))
                .toList();
    }

    private static Run unknown(String name, List<Run> all) {
        throw new BadInputException("\"" + name + "\" is neither a run nor an experiment here; "
                + Suggestions.forName(
                        name, all.stream().map(Run::experiment).distinct().toList()));
    }

    private static Set<String> closure(Collection<String> ids, Map<String, List<String>> needs) {
        Set<String> reached = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(ids);
        while (!open.isEmpty()) {
            String id = open.pop();
            if (reached.add(id)) {
                open.addAll(needs.getOrDefault(id, List.of()));
            }
        }
        return reached;
    }

    /**
     * Plans again and deletes, in one transaction. The report then shows the latest remaining run of each experiment.
     *
     * @throws IllegalStateException unless the store is from {@link RunStore#openToDelete}
     */
    public void apply(List<String> names) {
        if (!exclusive) {
            throw new IllegalStateException("the store was not opened to delete");
        }
        database.transaction(() -> {
            List<Run> runs = plan(names);
            List<Object[]> attempts =
                    runs.stream().map(run -> new Object[] {run.attempt()}).toList();
            for (String table :
                    store.tags().exist() ? List.of("runs", "metrics", "tags") : List.of("runs", "metrics")) {
                database.updateAll("DELETE FROM " + table + " WHERE attempt = ?", attempts);
            }
            database.update("DELETE FROM remote_runs WHERE attempt NOT IN (SELECT attempt FROM runs)");
            database.update(
                    "DELETE FROM blobs WHERE sha256 NOT IN (SELECT value FROM runs, "
                            + "json_each(record, '$.artifacts'))"
                            + " AND sha256 NOT IN (SELECT value FROM json_each(?))",
                    Json.write(Run.scriptData(store.ended()).keySet()));
            database.update("DELETE FROM reported WHERE run NOT IN (SELECT id FROM runs)");
            database.update("INSERT OR IGNORE INTO reported SELECT record ->> 'experiment', id FROM runs WHERE kind ="
                    + " 'experiment' AND status = 'finished' ORDER BY started DESC");
        });
    }

    /** Gives the free space back to the file system. It needs room for a second copy meanwhile. */
    public void shrink() {
        database.update("VACUUM");
        database.update("PRAGMA wal_checkpoint(TRUNCATE)");
    }
}
