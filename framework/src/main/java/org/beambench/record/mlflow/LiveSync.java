package org.beambench.record.mlflow;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sends runs in the background while an experiment goes on. Nothing that the server does can reach the experiment. */
public final class LiveSync implements AutoCloseable {
    private static final long PAUSE_MILLIS = 2000;

    /** At the end, the command waits while runs keep arriving, and no longer than this. */
    private static final Duration MAX_WAIT = Duration.ofSeconds(60);

    private static final Duration MAX_WAIT_FOR_ONE = Duration.ofSeconds(8);

    private final Sync sync;
    private final Consumer<String> warnings;
    private final Thread thread = Transport.daemon(this::loop);
    private final CountDownLatch ending = new CountDownLatch(1);
    private volatile @Nullable String failure;

    /**
     * Starts sending.
     *
     * @param warnings told once when the server starts to fail
     */
    public LiveSync(Sync sync, Consumer<String> warnings) {
        this.sync = sync;
        this.warnings = warnings;
        thread.start();
    }

    private void loop() {
        try {
            int failures = 0;
            boolean last = false;
            while (true) {
                long asked = 0;
                try {
                    sync.pass();
                    failure = null;
                    failures = 0;
                } catch (MlflowException e) {
                    failure = e.getMessage();
                    asked = e.retryAfter.toMillis();
                    if (e.kind() != MlflowException.Kind.TRANSIENT) {
                        return;
                    } else if (failures++ == 0 && !last) {
                        warnings.accept(failure + "; runs are safe in the store, and sending goes on when it is back");
                    }
                }
                if (last) {
                    return;
                }
                Thread.sleep(asked);
                last = ending.await(PAUSE_MILLIS << Math.min(3, failures), TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException | CancellationException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            failure = "sending to MLflow stopped: " + e.getMessage();
        }
    }

    /** Does some work while nothing is sent. */
    public void whilePaused(Runnable work) {
        sync.gate().whileShut(work);
    }

    /** Gives the last runs a bounded time to arrive. */
    public Sync.Outcome finish() {
        ending.countDown();
        long deadline = System.nanoTime() + MAX_WAIT.toNanos();
        try {
            int before;
            do {
                before = sync.sent();
                thread.join(MAX_WAIT_FOR_ONE.toMillis());
            } while (thread.isAlive() && sync.sent() > before && System.nanoTime() < deadline);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return sync.outcome(thread.isAlive() && failure == null ? "MLflow is too slow to wait for" : failure);
    }

    @Override
    public void close() {
        thread.interrupt();
        sync.close();
    }
}
