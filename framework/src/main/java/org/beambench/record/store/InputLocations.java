package org.beambench.record.store;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beambench.record.job.InputFile;
import org.beambench.record.run.Run;

/** Where users' files lie, for an audit on this machine. No run holds these paths, so they are never shared. */
public final class InputLocations {
    private final Database database;

    InputLocations(Database database) {
        this.database = database;
    }

    public void remember(Map<String, Path> byHash) {
        byHash.forEach((hash, path) -> database.update(
                "INSERT OR REPLACE INTO input_files VALUES (?, ?)",
                hash,
                path.toAbsolutePath().toString()));
    }

    /** Notes where a run's script lay. Its attempt stands in the place of a hash. */
    public void rememberScript(Run run, Path entry) {
        remember(Map.of(run.attempt(), entry));
    }

    /** Where a run's script lay, if it ran on this machine. */
    public Optional<Path> scriptOf(Run run) {
        return at(run.attempt());
    }

    /** Where a file last lay. */
    public Optional<Path> of(InputFile file) {
        return at(file.sha256());
    }

    private Optional<Path> at(String hash) {
        return database
                .query("SELECT path FROM input_files WHERE sha256 = ?", row -> Path.of(row.getString(1)), hash)
                .stream()
                .findFirst();
    }

    public List<Path> all() {
        return database.query("SELECT DISTINCT path FROM input_files", row -> Path.of(row.getString(1)));
    }
}
