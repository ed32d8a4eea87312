package org.beambench.store;

import java.util.List;
import java.util.Optional;
import org.beambench.Weights;
import org.beambench.config.BadInputException;
import org.beambench.config.Json;
import org.beambench.config.Sha256;
import org.beambench.experiment.Experiment;
import org.beambench.experiment.PointRuns;
import org.beambench.run.ChannelTable;
import org.beambench.run.Run;
import org.beambench.run.WeightsFile;

/** The files that runs logged, each content stored once under its hash. */
public final class Artifacts {
    private final Database database;

    Artifacts(Database database) {
        this.database = database;
    }

    /** Writing over a blob of the same hash also mends it, if it was damaged. */
    void insert(byte[] content) {
        database.update(
                "INSERT INTO blobs VALUES (?, ?) ON CONFLICT DO UPDATE SET content = excluded.content WHERE"
                        + " content != excluded.content",
                Sha256.of(content),
                content);
    }

    /** One of a run's files, checked against its hash. */
    public byte[] read(Run run, String name) {
        String hash = run.artifacts().get(name);
        if (hash == null) {
            throw new BadInputException("run " + run.id() + " has no " + name);
        }
        return blob(hash)
                .filter(content -> Sha256.of(content).equals(hash))
                .orElseThrow(() -> new StoreException(
                        "the " + name + " of run " + run.id() + " (" + run.name() + ") does not match its hash;"
                                + " compute it again with \"beambench run " + run.experiment() + " --force\"",
                        null));
    }

    /** What is stored under a hash, unchecked. */
    public Optional<byte[]> blob(String hash) {
        return database.query("SELECT content FROM blobs WHERE sha256 = ?", row -> row.getBytes(1), hash).stream()
                .findFirst();
    }

    public ChannelTable channels(Run run) {
        return ChannelTable.fromCsv(read(run, ChannelTable.FILE));
    }

    public Weights weights(Run training) {
        return WeightsFile.read(read(training, WeightsFile.FILE));
    }

    public Experiment experiment(Run run) {
        return Json.read(read(run, Experiment.FILE), Experiment.class, "experiment " + run.id());
    }

    /** The ids of the runs that this one rests on directly. */
    public List<String> dependencies(Run run) {
        return PointRuns.dependencies(run, name -> read(run, name));
    }
}
