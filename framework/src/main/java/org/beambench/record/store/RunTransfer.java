package org.beambench.record.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Run;
import org.beambench.record.run.SealedRun;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Sha256;

/** Takes whole runs out of a store, and puts runs from elsewhere into it. */
public final class RunTransfer {
    private final Database database;
    private final RunStore store;

    RunTransfer(Database database, RunStore store) {
        this.database = database;
        this.store = store;
    }

    /** A run just as it is stored. */
    public SealedRun sealed(Run run) {
        List<Metric> metrics = store.metrics(run);
        return database.query(
                        "SELECT record, seal FROM runs WHERE attempt = ?",
                        row -> new SealedRun(SealedRun.FORMAT, row.getString(1), metrics, row.getString(2)),
                        run.attempt())
                .get(0);
    }

    /** Whether the store has this execution, or another with the very same results. */
    public boolean has(Run run) {
        return store.has(run.id()) || store.byAttempt(run.attempt()).isPresent();
    }

    /**
     * Checks runs and adds those that are new: all of them, or none. Damaged files of the others are mended. The report
     * then shows each added experiment, unless it shows a later run of it.
     *
     * @param files gives a run's artifact by its name
     * @return how many were new
     */
    public int add(List<SealedRun> incoming, BiFunction<Run, String, byte[]> files) {
        List<Run> added = new ArrayList<>();
        database.transaction(() -> {
            for (SealedRun sealed : incoming) {
                Run run = sealed.verified();
                boolean known = has(run);
                run.artifacts().forEach((name, hash) -> {
                    byte[] content = files.apply(run, name);
                    if (!Sha256.of(content).equals(hash)) {
                        throw new BadInputException("the " + name + " of run " + run.id() + " does not match its hash");
                    }
                    store.artifacts().insert(content);
                });
                if (!known) {
                    database.update("INSERT INTO runs (record, seal) VALUES (?, ?)", sealed.record(), sealed.seal());
                    store.insertMetrics(run, sealed.metrics());
                    added.add(run);
                }
            }
            added.forEach(this::admit);
        });
        return added.size();
    }

    private void admit(Run run) {
        for (String needed : store.artifacts().dependencies(run)) {
            if (!store.has(needed)) {
                throw new BadInputException("run " + run.id() + " needs run " + needed + ", which is missing");
            }
        }
        if (run.kind() == Run.Kind.EXPERIMENT && run.finished()) {
            if (!store.artifacts().experiment(run).id().equals(run.experiment())) {
                throw new BadInputException("run " + run.id() + " names two different experiments");
            }
            if (store.reported(run.experiment())
                    .filter(shown -> shown.startedMillis() > run.startedMillis())
                    .isEmpty()) {
                store.report(run);
            }
        }
    }
}
