package org.beambench.cli;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import org.beambench.record.job.Settings;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.report.Report;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * The Python package, as the process that started this one. It writes lines of JSON to standard input, and this process
 * ends when that pipe closes, which it does however Python ends. Messages stay those of the command line. An answer is
 * a line of JSON after {@link #MARK}.
 */
final class Client {
    /** After the verb, this says that the first line of standard input holds the real arguments. */
    static final String FLAG = "--attached";

    /** No message holds a control character. */
    private static final String MARK = "\036";

    /** The status of a process that was asked to end. */
    private static final int ENDED = 143;

    private static final BlockingQueue<String> LINES = new LinkedBlockingQueue<>();

    /**
     * The first line. Arguments come this way because {@code cmd.exe} and the locale would change their text.
     *
     * @param terminal whether progress is shown as a bar
     */
    private record Start(List<String> arguments, boolean terminal) {}

    /**
     * A finished experiment. Its table and figure are made from the store, since the user may have edited the report's.
     *
     * @param run the id of the experiment's own run
     * @param summary the text of {@code data/ID.csv}
     * @param figure its first figure as SVG
     */
    record Results(
            String id,
            String run,
            String report,
            @Nullable String summary,
            @Nullable String figure) {
        static Results of(RunStore store, Run run) {
            SortedMap<String, byte[]> files = Report.textFilesOf(store, run);
            Function<String, Optional<String>> text = path ->
                    Optional.ofNullable(files.get(path)).map(bytes -> new String(bytes, StandardCharsets.UTF_8));
            String figures = "figures/" + run.experiment() + ".";
            return new Results(
                    run.experiment(),
                    run.id(),
                    Report.page(store.workspace()).toAbsolutePath().normalize().toString(),
                    text.apply("data/" + run.experiment() + ".csv").orElse(null),
                    text.apply(figures + "svg")
                            .or(() -> files.keySet().stream()
                                    .filter(path -> path.startsWith(figures) && path.endsWith(".svg"))
                                    .findFirst()
                                    .flatMap(text))
                            .orElse(null));
        }
    }

    private static volatile boolean attached;

    private Client() {}

    /** The command's arguments: the given ones, unless they say that a client sends them. */
    static List<String> arguments(List<String> given) {
        if (given.size() != 2 || !given.get(1).equals(FLAG)) {
            return given;
        }
        attached = true;
        Thread listener = new Thread(Client::listen, "client");
        listener.setDaemon(true);
        listener.start();
        Start start = next(Start.class);
        System.setProperty("beambench.terminal", Boolean.toString(start.terminal));
        return start.arguments;
    }

    static boolean attached() {
        return attached;
    }

    private static void listen() {
        try {
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                    .lines()
                    .forEach(LINES::add);
        } finally {
            System.exit(ENDED);
        }
    }

    /** Waits for the client's next line. */
    static <T> T next(Class<T> type) {
        try {
            return Json.read(LINES.take(), type, "the client's request");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    static void reply(PrintWriter out, Object answer) {
        out.println(MARK + Settings.withBareWords(Json.write(answer)));
    }
}
