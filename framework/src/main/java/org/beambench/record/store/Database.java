package org.beambench.record.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.DiskFullException;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** The SQLite connection and its schema. All access is serialised, and every write is one transaction. */
final class Database implements AutoCloseable {
    /** The schema's version, kept in SQLite's {@code user_version}. */
    static final int FORMAT = 1;

    /** A run is its JSON record. The columns for looking it up are derived, so they cannot disagree with it. */
    private static final List<String> SCHEMA = List.of(
            """
            CREATE TABLE runs (
              record  TEXT NOT NULL,
              seal    TEXT NOT NULL,
              owner   TEXT,
              attempt TEXT NOT NULL UNIQUE GENERATED ALWAYS AS (record ->> 'attempt') STORED,
              id      TEXT NOT NULL UNIQUE GENERATED ALWAYS AS (record ->> 'id') STORED,
              key     TEXT GENERATED ALWAYS AS (record ->> 'key') STORED,
              kind    TEXT GENERATED ALWAYS AS (record ->> 'kind') STORED,
              status  TEXT GENERATED ALWAYS AS (record ->> 'status') STORED,
              started INTEGER GENERATED ALWAYS AS (record ->> 'started_millis') STORED)""",
            "CREATE INDEX runs_by_key ON runs (key)",
            "CREATE INDEX runs_by_status ON runs (status)",
            """
            CREATE TABLE metrics (
              attempt TEXT NOT NULL, key TEXT NOT NULL, step INTEGER NOT NULL, value REAL NOT NULL,
              millis INTEGER NOT NULL, PRIMARY KEY (attempt, key, step)) WITHOUT ROWID""",
            "CREATE TABLE blobs (sha256 TEXT PRIMARY KEY, content BLOB NOT NULL)",
            "CREATE TABLE input_files (sha256 TEXT PRIMARY KEY, path TEXT NOT NULL)",
            "CREATE TABLE reported (experiment TEXT PRIMARY KEY, run TEXT NOT NULL)",
            """
            CREATE TABLE remote_runs (
              server TEXT NOT NULL, attempt TEXT NOT NULL, page TEXT NOT NULL, complete INTEGER NOT NULL,
              PRIMARY KEY (server, attempt))""");

    @FunctionalInterface
    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Path file;
    private final Connection connection;

    private Database(Path file, SQLiteConfig config, String parameters) {
        this.file = file;
        SqliteLibrary.load(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        config.setBusyTimeout(60_000);
        config.setGetGeneratedKeys(false);
        try {
            connection = config.createConnection(
                    "jdbc:sqlite:" + file.toAbsolutePath().toUri().toASCIIString() + parameters);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /**
     * Opens a store to write to it, and creates it if the file is missing or empty.
     *
     * @param localDisk whether the write-ahead log may be used. It needs shared memory, which machines cannot share.
     */
    static Database open(Path file, boolean localDisk) {
        return new Database(file, new SQLiteConfig(), "").prepared(database -> database.prepareToWrite(localDisk));
    }

    /** Opens a store without writing to it or beside it. */
    static Database openReadOnly(Path file) {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        // Even a reader creates the log's index, unless told that the file cannot change. A log or a journal that is
        // there holds part of the data, so it must be read.
        boolean whole = Stream.of("-wal", "-journal")
                .allMatch(suffix -> Path.of(file + suffix).toFile().length() == 0);
        Consumer<Database> check = Database::format;
        if (whole) {
            return new Database(file, config, "?immutable=1").prepared(check);
        }
        try {
            return new Database(file, config, "").prepared(check);
        } catch (StoreException needsRecovery) {
            return new Database(temporaryCopy(file), new SQLiteConfig(), "").prepared(check);
        }
    }

    private static Path temporaryCopy(Path file) {
        try {
            Path folder = Files.createTempDirectory("beambench");
            folder.toFile().deleteOnExit();
            Path copy = folder.resolve(RunStore.FILE);
            for (String suffix : List.of("", "-wal", "-journal")) {
                if (Files.exists(Path.of(file + suffix))) {
                    Path.of(copy + suffix).toFile().deleteOnExit();
                    try (OutputStream out = Files.newOutputStream(Path.of(copy + suffix))) {
                        Files.copy(Path.of(file + suffix), out);
                    }
                }
            }
            return copy;
        } catch (IOException e) {
            throw DiskFullException.orBadPath("make a temporary copy of", file, e);
        }
    }

    private Database prepared(Consumer<Database> preparation) {
        try {
            preparation.accept(this);
            return this;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** The schema's version, or 0 for an empty file. Any other file is refused. */
    int format() {
        int format = query("PRAGMA user_version", row -> row.getInt(1)).get(0);
        if (format > FORMAT) {
            throw new BadInputException(
                    file + " has format " + format + ", from a newer beambench than this one (format " + FORMAT
                            + "). It was left untouched; upgrade, or use another --workspace");
        } else if (format == 0
                && !query("SELECT name FROM sqlite_master", row -> row.getString(1))
                        .isEmpty()) {
            throw new BadInputException(file + " is another program's database; use another --workspace");
        }
        return format;
    }

    /** A store that has left the write-ahead log never goes back, since its disk is local to the file server. */
    private void prepareToWrite(boolean localDisk) {
        if (!localDisk) {
            // In this mode a log that came along with the store is read without shared memory.
            update("PRAGMA locking_mode = EXCLUSIVE");
        }
        int format = format();
        if (!localDisk) {
            update("PRAGMA journal_mode = DELETE");
            update("PRAGMA locking_mode = NORMAL");
        } else if (format == 0) {
            update("PRAGMA journal_mode = WAL");
        }
        update("PRAGMA synchronous = " + (journalMode().equals("wal") ? "NORMAL" : "FULL"));
        // The exclusive lock, if there was one, ends with this access.
        if (format() == 0) {
            transaction(() -> {
                SCHEMA.forEach(this::update);
                update("PRAGMA user_version = " + FORMAT);
            });
        }
    }

    String journalMode() {
        return query("PRAGMA journal_mode", row -> row.getString(1)).get(0);
    }

    synchronized <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... arguments) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, arguments);
            List<T> values = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    values.add(reader.read(rows));
                }
            }
            return values;
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    synchronized void update(String sql, @Nullable Object... arguments) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, arguments);
            statement.execute();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    synchronized void updateAll(String sql, List<Object[]> rows) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (Object[] row : rows) {
                bind(statement, row);
                statement.execute();
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private static void bind(PreparedStatement statement, @Nullable Object[] arguments) throws SQLException {
        for (int i = 0; i < arguments.length; i++) {
            statement.setObject(i + 1, arguments[i]);
        }
    }

    synchronized void transaction(Runnable work) {
        update("BEGIN IMMEDIATE");
        try {
            work.run();
            update("COMMIT");
        } catch (RuntimeException | Error e) {
            try {
                update("ROLLBACK");
            } catch (StoreException rolledBackAlready) {
                e.addSuppressed(rolledBackAlready);
            }
            throw e;
        }
    }

    private RuntimeException failure(SQLException e) {
        SQLiteErrorCode code = SQLiteErrorCode.getErrorCode(e.getErrorCode() & 0xFF);
        if (code == SQLiteErrorCode.SQLITE_NOTADB || code == SQLiteErrorCode.SQLITE_CORRUPT) {
            return new BadInputException(
                    file + " is damaged, or is not a run store; restore it, or use another --workspace", e);
        } else if (code == SQLiteErrorCode.SQLITE_FULL || code == SQLiteErrorCode.SQLITE_IOERR) {
            return new StoreException(
                    "cannot write " + file + ": the disk is full or failing. Finished runs are safe;"
                            + " free some space and run the same command again",
                    e);
        }
        return new StoreException("cannot use " + file + ": " + e.getMessage(), e);
    }

    @Override
    public synchronized void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw failure(e);
        }
    }
}
