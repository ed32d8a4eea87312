package org.beambench.record.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.beambench.record.run.Run;

/** Which runs a tracking server has, as far as this workspace knows. The server itself has the last word. */
public final class RemoteLinks {
    private final Database database;
    private final RunStore store;

    RemoteLinks(Database database, RunStore store) {
        this.database = database;
        this.store = store;
    }

    /**
     * Records that a server has a run.
     *
     * @param page its address in the server's user interface
     * @param complete whether the server has all of it
     */
    public void link(String server, Run run, String page, boolean complete) {
        database.update(
                "INSERT OR REPLACE INTO remote_runs VALUES (?, ?, ?, ?)", server, run.attempt(), page, complete);
    }

    /** Records that a server does not have these runs. */
    public void forget(String server, List<Run> runs) {
        database.transaction(() -> database.updateAll(
                "DELETE FROM remote_runs WHERE server = ? AND attempt = ?",
                runs.stream().map(run -> new Object[] {server, run.attempt()}).toList()));
    }

    /** The runs that the server lacks, or has only in part, the oldest first. */
    public List<Run> waiting(String server) {
        return store.runs(
                "WHERE attempt NOT IN (SELECT attempt FROM remote_runs WHERE server = ? AND complete) ORDER"
                        + " BY started, rowid",
                server);
    }

    /** Each run's page on the server where it was last seen, by attempt. */
    public Map<String, String> pages() {
        Map<String, String> pages = new HashMap<>();
        database.query(
                        "SELECT attempt, page FROM remote_runs ORDER BY rowid",
                        row -> Map.entry(row.getString(1), row.getString(2)))
                .forEach(entry -> pages.put(entry.getKey(), entry.getValue()));
        return pages;
    }
}
