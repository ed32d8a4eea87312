package org.beambench.cli;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.beambench.engine.compute.Failures;
import org.beambench.engine.plan.Progress;
import org.beambench.record.run.Run;

/**
 * Progress on standard error: a bar on a terminal, and else a plain line now and then. It draws only when told of
 * progress, where a progress bar library would draw from a thread of its own, beside a timed design.
 */
final class ConsoleProgress implements Progress {
    private static final long BAR_NANOS = 200_000_000L;
    private static final long LINE_NANOS = 10_000_000_000L;
    private static final int BAR_WIDTH = 79;

    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    private final boolean terminal = Boolean.getBoolean("beambench.terminal");

    private final PrintWriter err;
    private final boolean verbose;

    private final Set<List<String>> tracebacks = new HashSet<>();

    private String name = "";
    private long total;
    private long done;
    private long started;
    private long lastShown;

    ConsoleProgress(PrintWriter err, boolean verbose) {
        this.err = err;
        this.verbose = verbose;
    }

    @Override
    public synchronized void phase(String phase, long totalWork) {
        done();
        name = phase;
        total = Math.max(1, totalWork);
        done = 0;
        started = System.nanoTime();
        lastShown = started;
        if (terminal) {
            draw();
        } else {
            err.println(name + "...");
        }
    }

    private String render(int width) {
        int length = Math.max(10, width - name.length() - 32);
        int filled = (int) (length * done / total);
        return name + " [" + "#".repeat(filled) + "-".repeat(length - filled) + "] " + status();
    }

    private String status() {
        long elapsed = System.nanoTime() - started;
        String left = done >= total
                ? " in " + span(elapsed)
                : done * 50 < total ? "" : ", " + span((long) (elapsed * (double) (total - done) / done)) + " left";
        return 100 * done / total + "%" + left;
    }

    static String span(long nanos) {
        long seconds = Math.round(nanos / 1e9);
        return seconds < 120 ? seconds + " s" : seconds / 60 + " min " + seconds % 60 + " s";
    }

    @Override
    public synchronized void advance(long work) {
        done = Math.min(total, done + work);
        if (System.nanoTime() - lastShown >= (terminal ? BAR_NANOS : LINE_NANOS)) {
            lastShown = System.nanoTime();
            if (terminal) {
                draw();
            } else {
                err.println(name + ": " + status());
            }
        }
    }

    private void draw() {
        err.print("\r" + render(BAR_WIDTH) + "\033[K");
        err.flush();
    }

    @Override
    public synchronized void failed(Run run, Throwable cause) {
        // The logged error has this machine's paths cut short, and here the user needs them whole.
        String error = Failures.describe(cause);
        err.println((terminal ? "\r\033[K" : "")
                + Listing.printable("FAILED " + run.name() + " (run " + run.id() + "): "
                        + error.lines().findFirst().orElse("")));
        List<String> traceback = error.lines().skip(1).toList();
        if (tracebacks.add(traceback)) {
            quote(traceback, err);
        }
        if (verbose) {
            cause.printStackTrace(err);
        }
    }

    @Override
    public synchronized void warn(String text) {
        err.println((terminal ? "\r\033[K" : "") + Listing.printable("warning: " + text));
    }

    @Override
    public synchronized void done() {
        if (terminal && !name.isEmpty()) {
            draw();
            err.println();
        }
        name = "";
    }

    /** Prints a script's own words with their indentation, and with nothing that could steer a terminal. */
    static void quote(List<String> lines, PrintWriter to) {
        lines.forEach(line -> to.println("  " + line.replaceAll("\\p{Cc}", " ")));
    }
}
