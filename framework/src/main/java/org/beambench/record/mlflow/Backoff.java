package org.beambench.record.mlflow;

import java.util.concurrent.CancellationException;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Waits between tries: half a second, then twice as long each time, up to a limit. */
final class Backoff {
    private static final int TRIES = 5;

    private Backoff() {}

    /** Waits after the given number of failures in a row: for at most 16 s, or as long as the server asked. */
    static void pause(int failures, MlflowException last) {
        try {
            Thread.sleep(Math.max(last.retryAfter.toMillis(), 500L << Math.min(5, Math.max(0, failures - 1))));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    /**
     * Repeats work that fails for a passing reason, until it has failed five times without progress.
     *
     * @param progress a count that rises as the work gets on
     */
    static <T> T retry(Supplier<T> work, LongSupplier progress) {
        int failures = 0;
        while (true) {
            long before = progress.getAsLong();
            try {
                return work.get();
            } catch (MlflowException e) {
                failures = progress.getAsLong() > before ? 1 : failures + 1;
                if (e.kind() != MlflowException.Kind.TRANSIENT || failures == TRIES) {
                    throw e;
                }
                pause(failures, e);
            }
        }
    }
}
