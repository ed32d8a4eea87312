package org.beambench.record.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.DiskFullException;
import org.beambench.support.text.Sha256;

/**
 * Named locks in a workspace, between processes and between threads. The system frees a lock when its process dies,
 * however it dies, which is how a killed run is told from one that is still going.
 */
public final class Locks {
    /**
     * The locks that this process holds, and the monitor for them. Closing any handle on a file drops the whole
     * process's lock on it, so a lock held here is never opened again.
     */
    private static final Map<Path, OpenFile> HELD_HERE = new HashMap<>();

    private static final long POLL_MILLIS = 20;

    /** A locked file, and how many in this process hold it. */
    private static final class OpenFile {
        private final FileChannel channel;
        private final boolean shared;
        private int holders;

        private OpenFile(FileChannel channel, boolean shared) {
            this.channel = channel;
            this.shared = shared;
        }
    }

    /** A lock that is held until it is closed. */
    public static final class Held implements AutoCloseable {
        private final Path file;
        private final OpenFile open;
        private boolean closed;

        private Held(Path file, OpenFile open) {
            this.file = file;
            this.open = open;
        }

        @Override
        public void close() {
            synchronized (HELD_HERE) {
                boolean last = !closed && --open.holders == 0;
                closed = true;
                if (last) {
                    HELD_HERE.remove(file);
                    try {
                        open.channel.close();
                    } catch (IOException e) {
                        throw BadInputException.forFile("unlock", file, e);
                    }
                }
            }
        }

        /** Also removes the lock's file. Only for a name that is never locked again. */
        void discard() {
            close();
            try {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                throw BadInputException.forFile("remove", file, e);
            }
        }
    }

    private final Path folder;

    Locks(Path workspace) {
        try {
            folder = Files.createDirectories(workspace.resolve("locks")).toRealPath();
        } catch (IOException e) {
            throw DiskFullException.orBadPath("create the workspace", workspace, e);
        }
    }

    /** Takes a lock, unless someone holds it. */
    public Optional<Held> tryTake(String name) {
        return attempt(name, false);
    }

    /** Takes a lock, unless someone still holds it after a while. */
    Optional<Held> tryTake(String name, Duration patience) {
        return await(name, false, patience.toMillis() / POLL_MILLIS);
    }

    /** Waits for a lock. */
    public Held take(String name) {
        return await(name, false, Long.MAX_VALUE).orElseThrow();
    }

    /** Waits for a share of a lock. Any number may have a share, and meanwhile nobody can take the lock. */
    Held share(String name) {
        return await(name, true, Long.MAX_VALUE).orElseThrow();
    }

    private Optional<Held> await(String name, boolean shared, long retries) {
        Optional<Held> held = attempt(name, shared);
        for (long retry = 0; held.isEmpty() && retry < retries; retry++) {
            try {
                Thread.sleep(POLL_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("interrupted while waiting for another process");
            }
            held = attempt(name, shared);
        }
        return held;
    }

    private Optional<Held> attempt(String name, boolean shared) {
        Path file = folder.resolve(Sha256.of(name).substring(0, 16));
        synchronized (HELD_HERE) {
            Optional<OpenFile> granted = HELD_HERE.containsKey(file)
                    ? Optional.of(HELD_HERE.get(file)).filter(open -> shared && open.shared)
                    : lock(file, shared);
            return granted.map(open -> {
                HELD_HERE.put(file, open);
                open.holders++;
                return new Held(file, open);
            });
        }
    }

    private static Optional<OpenFile> lock(Path file, boolean shared) {
        try {
            FileChannel channel = FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
            boolean locked = false;
            try {
                locked = channel.tryLock(0, Long.MAX_VALUE, shared) != null;
                return locked ? Optional.of(new OpenFile(channel, shared)) : Optional.empty();
            } finally {
                if (!locked) {
                    channel.close();
                }
            }
        } catch (IOException e) {
            throw DiskFullException.orBadPath("lock", file, e);
        }
    }

    /** Does something while holding a lock. */
    public <T> T holding(String name, Supplier<T> work) {
        Held held = take(name);
        try {
            return work.get();
        } finally {
            held.close();
        }
    }
}
