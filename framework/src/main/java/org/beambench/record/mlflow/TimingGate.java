package org.beambench.record.mlflow;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;

/** Holds back calls to the server while designs are being timed. */
final class TimingGate {
    private static final long MAX_DRAIN_MILLIS = 2000;

    private boolean shut;
    private int inside;

    /** Does some work once the gate is open. */
    <T> T pass(Callable<T> work) throws Exception {
        enter();
        try {
            return work.call();
        } finally {
            leave();
        }
    }

    private synchronized void enter() throws InterruptedException {
        while (shut) {
            wait();
        }
        inside++;
    }

    private synchronized void leave() {
        inside--;
        notifyAll();
    }

    /** Does some work with the gate shut. A call that does not end in time is only waiting, and takes no CPU. */
    void whileShut(Runnable work) {
        try {
            shut();
            work.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } finally {
            open();
        }
    }

    private synchronized void shut() throws InterruptedException {
        shut = true;
        long until = System.currentTimeMillis() + MAX_DRAIN_MILLIS;
        for (long left = MAX_DRAIN_MILLIS; inside > 0 && left > 0; left = until - System.currentTimeMillis()) {
            wait(left);
        }
    }

    private synchronized void open() {
        shut = false;
        notifyAll();
    }
}
