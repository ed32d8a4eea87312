package org.beambench.record.store;

import java.util.List;
import java.util.Optional;
import org.beambench.Weights;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.PointRuns;
import org.beambench.record.experiment.Spec;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Run;
import org.beambench.record.run.WeightsFile;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Json;
import org.beambench.support.text.Sha256;

/** The files that runs logged, each content stored once under its hash. */
public final class Artifacts {
    private final Database database;

    Artifacts(Database database) {
        this.database = database;
    }

    /** Writing over a blob of the same hash also mends it, if it was damaged. */
    public void insert(byte[] content) {
        database.update(
                "INSERT INTO blobs VALUES (?, ?) ON CONFLICT DO UPDATE SET content = excluded.content WHERE"
                        + " content != excluded.content",
                Sha256.of(content),
                content);
    }

    /** One of a run's files, checked against its hash. */
    public byte[] read(Run run, String name) {
        if (!run.artifacts().containsKey(name)) {
            throw new BadInputException("run " + run.id() + " has no " + name);
        }
        return intact(run, name)
                .orElseThrow(() -> new StoreException(
                        "the " + name + " of run " + run.id() + " (" + run.name() + ") does not match its hash; "
                                + repair(run),
                        null));
    }

    /** One of a run's files, unless it is missing or damaged. */
    public Optional<byte[]> intact(Run run, String name) {
        String hash = run.artifacts().getOrDefault(name, "");
        return blob(hash).filter(content -> Sha256.of(content).equals(hash));
    }

    /** Computing a run again writes its files again. Only an experiment's own files cannot be had from its record. */
    private static String repair(Run run) {
        if (run.kind() == Run.Kind.COMPARISON) {
            return "make that comparison again";
        }
        String plugin = run.provenance().plugin() == null ? "" : ", adding its jar with --plugin";
        return "import its bundle again, or compute it again with "
                + (run.job() == null
                        ? "\"" + run.notes().get(Spec.COMMAND_NOTE) + " --force\" in the folder where it was first run"
                        : "\"beambench run " + run.id() + " --force\"" + plugin);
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
