package org.beambench.record.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Results;
import org.beambench.record.run.Run;
import org.beambench.record.run.SealedRun;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.DiskFullException;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/** A workspace's runs. A run's results and its status change in one transaction, so no half-written run is finished. */
public final class RunStore implements AutoCloseable {
    public static final String FILE = "runs.db";

    /** A run that has not ended. Its status alone does not tell, since that may have been edited. */
    private static final String UNDER_WAY = "status = 'running' AND seal = '' AND owner IS NOT NULL";

    private final Path workspace;
    private final @Nullable Writer writer;
    private final Database database;
    private final String owner = UUID.randomUUID().toString();
    private Locks.@Nullable Held alive;
    private boolean closed;

    /** What a store has unless it is read-only. */
    private record Writer(Locks locks, StoreAccess access, Locks.Held held) {}

    private RunStore(Path workspace, @Nullable Writer writer, Database database) {
        this.workspace = workspace;
        this.writer = writer;
        this.database = database;
    }

    /** Opens a workspace's store, creating it if need be, and marks the runs of dead processes as killed. */
    public static RunStore open(Path workspace) {
        return open(workspace, StoreAccess.SHARED);
    }

    private static RunStore open(Path workspace, StoreAccess access) {
        if (Stream.of(workspace, workspace.resolve(FILE))
                .anyMatch(path -> Files.exists(path) && !Files.isWritable(path))) {
            throw new BadInputException("the workspace " + workspace + " is read-only, and this command writes to it;"
                    + " make a copy that you may write to, and give that as --workspace");
        }
        Locks locks = new Locks(workspace);
        Writer writer = new Writer(locks, access, access.lock(locks));
        Database database;
        try {
            database = locks.holding(
                    "schema", () -> Database.open(workspace.resolve(FILE), FileSystemTypes.local(workspace)));
        } catch (RuntimeException e) {
            writer.held.close();
            throw e;
        }
        RunStore store = new RunStore(workspace, writer, database);
        try {
            for (String other : store.database.query(
                    "SELECT DISTINCT owner FROM runs WHERE " + UNDER_WAY, row -> row.getString(1))) {
                locks.tryTake(other).ifPresent(abandoned -> {
                    store.kill(other);
                    abandoned.discard();
                });
            }
            return store;
        } catch (RuntimeException e) {
            store.close();
            throw e;
        }
    }

    /** Opens a store that must exist. */
    public static RunStore openExisting(Path workspace) {
        requireStore(workspace);
        return open(workspace);
    }

    /**
     * Opens a store that must exist, for a command that can do without writing. Where the workspace is read-only or its
     * disk is full, the runs of dead processes stay marked as running.
     */
    public static RunStore openToRead(Path workspace) {
        requireStore(workspace);
        try {
            return open(workspace);
        } catch (BadInputException | StoreException | DiskFullException cannotWrite) {
            return new RunStore(workspace, null, Database.openReadOnly(workspace.resolve(FILE)));
        }
    }

    /** Opens a store that must exist, unless another command has it open. Others then wait until it is closed. */
    public static RunStore openToDelete(Path workspace) {
        requireStore(workspace);
        return open(workspace, StoreAccess.EXCLUSIVE);
    }

    /** Whether the workspace has a store that is not an empty file. */
    public static boolean exists(Path workspace) {
        return Files.isRegularFile(workspace.resolve(FILE))
                && workspace.resolve(FILE).toFile().length() > 0;
    }

    private static void requireStore(Path workspace) {
        if (!exists(workspace)) {
            throw new BadInputException(
                    "there are no runs in " + workspace + "; run \"beambench reproduce\" first, or give --workspace");
        }
    }

    public boolean writable() {
        return writer != null;
    }

    public Path workspace() {
        return workspace;
    }

    public Locks locks() {
        return Objects.requireNonNull(writer, "the store was opened to read").locks;
    }

    public Artifacts artifacts() {
        return new Artifacts(database);
    }

    public InputLocations inputLocations() {
        return new InputLocations(database);
    }

    public RemoteLinks links() {
        return new RemoteLinks(database, this);
    }

    public Tags tags() {
        return new Tags(database);
    }

    public Deletion deletion() {
        return new Deletion(database, this, writer != null && writer.access == StoreAccess.EXCLUSIVE);
    }

    public RunTransfer transfer() {
        return new RunTransfer(database, this);
    }

    public synchronized void begin(Run run) {
        requireOpen();
        if (alive == null) {
            alive = locks().take(owner);
        }
        database.update("INSERT INTO runs (record, seal, owner) VALUES (?, '', ?)", Json.write(run), owner);
    }

    /** Logs metrics of a run that is still going. */
    public synchronized void append(Run run, List<Metric> metrics) {
        requireOpen();
        database.transaction(() -> insertMetrics(run, metrics));
    }

    /**
     * Finishes a run, puts it in the report if it is an experiment, and returns it under its final id. Metrics that
     * were appended before keep their times.
     */
    public synchronized Run finish(Run run, Results results) {
        requireOpen();
        AtomicReference<Run> finished = new AtomicReference<>(run);
        SortedMap<String, String> hashes = Results.hashes(results.artifacts());
        database.transaction(() -> {
            insertMetrics(run, results.metrics());
            results.artifacts().values().forEach(artifacts()::insert);
            String id;
            int repeat = 0;
            do {
                id = Results.id(run.key(), hashes, results.metrics(), repeat++);
            } while (has(id));
            Run sealed = seal(run.finished(id, results));
            finished.set(sealed);
            if (run.kind() == Run.Kind.EXPERIMENT) {
                report(sealed);
            }
        });
        return Objects.requireNonNull(finished.get());
    }

    public synchronized Run stop(Run run, Run.Status how, String why) {
        requireOpen();
        return seal(run.stopped(how, why, System.currentTimeMillis()));
    }

    private void kill(String deadOwner) {
        database.transaction(() -> {
            for (Run run : runs("WHERE " + UNDER_WAY + " AND owner = ?", deadOwner)) {
                long lastSign =
                        metrics(run).stream().mapToLong(Metric::millis).max().orElse(run.startedMillis());
                seal(run.stopped(Run.Status.KILLED, "interrupted", lastSign));
            }
        });
    }

    private Run seal(Run ended) {
        SealedRun sealed = SealedRun.of(ended, metrics(ended));
        database.update(
                "UPDATE runs SET record = ?, seal = ?, owner = NULL WHERE attempt = ?",
                sealed.record(),
                sealed.seal(),
                ended.attempt());
        return ended;
    }

    void insertMetrics(Run run, List<Metric> metrics) {
        database.updateAll(
                "INSERT OR IGNORE INTO metrics VALUES (?, ?, ?, ?, ?)",
                metrics.stream()
                        .map(one -> new Object[] {run.attempt(), one.key(), one.step(), one.value(), one.millis()})
                        .toList());
    }

    /** Makes the report show this run of its experiment. */
    public void report(Run experiment) {
        database.update("INSERT OR REPLACE INTO reported VALUES (?, ?)", experiment.experiment(), experiment.id());
    }

    /** The runs of the experiments that the report shows. */
    public List<Run> reported() {
        return runs("WHERE id IN (SELECT run FROM reported)");
    }

    public Optional<Run> reported(String experiment) {
        return runs("WHERE id = (SELECT run FROM reported WHERE experiment = ?)", experiment).stream()
                .findFirst();
    }

    /** The newest finished run with this key. */
    public Optional<Run> reusable(String key) {
        return finished(key).stream().findFirst();
    }

    /** The finished runs with this key, the newest first. */
    public List<Run> finished(String key) {
        return runs("WHERE key = ? AND status = 'finished' ORDER BY started DESC, rowid DESC", key);
    }

    /** The finished experiments, shown or not, the newest first. */
    public List<Run> experiments() {
        return runs("WHERE kind = 'experiment' AND status = 'finished' ORDER BY started DESC, id");
    }

    /** The finished timings, the newest first. */
    public List<Run> timings() {
        return runs("WHERE kind = 'timing' AND status = 'finished' ORDER BY started DESC, id");
    }

    /** The finished runs that scored the precoders in the file with this hash. */
    public List<Run> scoring(String precoders) {
        return runs("WHERE status = 'finished' AND record ->> '$.job.setup.precoders.sha256' = ?", precoders);
    }

    /** The finished runs that used a training's model, the newest first. */
    public List<Run> using(Run training) {
        return runs(
                "WHERE status = 'finished' AND record ->> 'model' = ? ORDER BY started DESC, rowid DESC",
                training.id());
    }

    /** Every run that is not under way, the oldest first. */
    public List<Run> ended() {
        return runs("WHERE NOT (" + UNDER_WAY + ") ORDER BY started, rowid");
    }

    /** The id of the run that the report shows of each experiment, whether or not the store has that run. */
    public SortedMap<String, String> reportedIds() {
        SortedMap<String, String> ids = new TreeMap<>();
        database.query("SELECT experiment, run FROM reported", row -> Map.entry(row.getString(1), row.getString(2)))
                .forEach(entry -> ids.put(entry.getKey(), entry.getValue()));
        return ids;
    }

    public boolean has(String id) {
        return !database.query("SELECT 1 FROM runs WHERE id = ?", row -> true, id)
                .isEmpty();
    }

    public Optional<Run> byId(String id) {
        return runs("WHERE id = ?", id).stream().findFirst();
    }

    public Optional<Run> byAttempt(String attempt) {
        return runs("WHERE attempt = ?", attempt).stream().findFirst();
    }

    /** The one run whose id starts so. */
    public Run find(String prefix) {
        List<Run> matches =
                runs("WHERE id >= ?1 AND id < ?1 || 'g' ORDER BY id LIMIT 6", prefix.toLowerCase(Locale.ROOT));
        if (matches.isEmpty()) {
            throw new BadInputException("no run's id starts with \"" + prefix + "\"; see \"beambench list runs\"");
        } else if (matches.size() > 1) {
            throw new BadInputException("several runs' ids start with \"" + prefix + "\", such as "
                    + matches.stream().map(Run::id).collect(Collectors.joining(", ")));
        }
        return matches.get(0);
    }

    /** The finished comparisons, the newest first. */
    public List<Run> comparisons(int limit) {
        return runs("WHERE kind = 'comparison' AND status = 'finished' ORDER BY started DESC, id LIMIT ?", limit);
    }

    /** The shown run of the experiment with this id, or else the one run whose id starts so. */
    public Run named(String name) {
        return reported(name).orElseGet(() -> find(name));
    }

    /** Every run, the oldest first. */
    public List<Run> all() {
        return runs("ORDER BY started, rowid");
    }

    List<Run> runs(String condition, Object... arguments) {
        return database.query(
                "SELECT record, id FROM runs " + condition,
                row -> Json.read(row.getString(1), Run.class, "run " + row.getString(2)),
                arguments);
    }

    /** By key, then by step. */
    public List<Metric> metrics(Run run) {
        return database.query(
                "SELECT key, step, value, millis FROM metrics WHERE attempt = ? ORDER BY key, step",
                row -> new Metric(row.getString(1), row.getLong(2), row.getDouble(3), row.getLong(4)),
                run.attempt());
    }

    public List<String> metricKeys() {
        return database.query("SELECT DISTINCT key FROM metrics ORDER BY key", row -> row.getString(1));
    }

    /** Each run's last value of one metric, by attempt. */
    public Map<String, Double> lastValues(String key) {
        Map<String, Double> values = new HashMap<>();
        database.query(
                        "SELECT attempt, value, max(step) FROM metrics WHERE key = ? GROUP BY attempt",
                        row -> Map.entry(row.getString(1), row.getDouble(2)),
                        key)
                .forEach(entry -> values.put(entry.getKey(), entry.getValue()));
        return values;
    }

    private void requireOpen() {
        if (closed) {
            throw new CancellationException("interrupted");
        }
    }

    /** Marks this process's unfinished runs as killed, and accepts no more. Safe to call from a shutdown hook. */
    public synchronized void abandon() {
        closed = true;
        Locks.Held held = alive;
        alive = null;
        if (held != null) {
            try {
                kill(owner);
            } finally {
                held.discard();
            }
        }
    }

    @Override
    public void close() {
        try {
            abandon();
        } finally {
            try {
                database.close();
            } finally {
                Optional.ofNullable(writer).ifPresent(one -> one.held.close());
            }
        }
    }
}
