package org.beambench.engine.script;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.ClosedChannelException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beambench.trial.DeclinedException;

/** One interpreter that runs our worker. It serves one thread at a time, and does not outlive this process. */
final class WorkerProcess implements AutoCloseable {
    /**
     * Leaves a watcher behind that waits on the pipe from us, and then becomes the interpreter. The pipe closes however
     * we end. The watcher then removes the folder and kills the worker with all that it started, which no code within a
     * hung interpreter could do.
     */
    private static final String GUARD =
            "exec 3<&0 </dev/null; (trap '' HUP INT TERM; read -r line <&3; rm -rf -- \"$0\";"
                    + " kill -s KILL -- -$$ || kill -s KILL $$) >/dev/null 2>&1 & exec \"$@\" 3<&-";

    /** Of what one call prints, this much is kept from its start and as much from its end. */
    private static final int KEPT_BYTES = 1 << 18;

    private static final int LINES_IN_AN_ERROR = 20;

    /** A request's reply, its arrays by name, and what was printed meanwhile. */
    record Answer(Reply reply, Map<String, Tensor> arrays, String printed) {}

    private final boolean guarded = Files.isExecutable(Path.of("/bin/sh"));
    private final Path interpreter;
    private final Path exchange = Folders.create();
    private final Mailbox mailbox;
    private final RandomAccessFile log;
    private final Process process;

    WorkerProcess(Language language, Map<String, String> environment, Path interpreter) {
        this.interpreter = interpreter;
        ProcessBuilder builder = new ProcessBuilder(guarded(language.command(interpreter, exchange)))
                .directory(exchange.toFile())
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(exchange.resolve("log").toFile()));
        builder.environment().keySet().retainAll(environment.keySet());
        builder.environment().putAll(Language.variables(environment, exchange));
        try {
            for (String file : language.workerFiles) {
                Files.createDirectories(
                        Objects.requireNonNull(exchange.resolve(file).getParent()));
                Files.write(exchange.resolve(file), Language.source(file));
            }
            Files.createFile(exchange.resolve("curves"));
            mailbox = new Mailbox(exchange);
            log = new RandomAccessFile(exchange.resolve("log").toFile(), "rw");
        } catch (IOException e) {
            Folders.remove(exchange);
            throw Folders.failure(e);
        }
        try {
            process = builder.start();
        } catch (IOException e) {
            Folders.remove(exchange);
            throw new ScriptException("cannot run the interpreter " + interpreter + ": " + e.getMessage());
        }
    }

    /** In a session of its own, a worker is not hit by our Ctrl-C, which would look like a failure of the script. */
    private List<String> guarded(List<String> command) {
        if (!guarded) {
            return command;
        }
        Stream<String> session = Stream.of("/usr/bin/setsid", "/bin/setsid")
                .filter(path -> Files.isExecutable(Path.of(path)))
                .limit(1);
        return Stream.of(session, Stream.of("/bin/sh", "-c", GUARD, exchange.toString()), command.stream())
                .flatMap(Function.identity())
                .toList();
    }

    /** The file to which a training appends a line, {@code VALUE NAME}, for each point of a curve. */
    Path curves() {
        return exchange.resolve("curves");
    }

    boolean alive() {
        return process.isAlive();
    }

    /**
     * Sends a request, and waits for its reply.
     *
     * @param limit how long the worker may go without a sign of progress
     * @param progress is called while waiting, and tells whether there was such a sign
     * @throws ScriptException if the script fails, dies or hangs
     */
    Answer call(Request request, Mailbox.Body body, Duration limit, BooleanSupplier progress) {
        try {
            mailbox.send(request, body);
            await(limit, progress);
            Reply reply = mailbox.reply();
            String error = reply.error();
            if (reply.declined() != null && request.operation().matches("design|train")) {
                printed();
                throw new DeclinedException(reply.declined());
            } else if (error != null) {
                throw new ScriptException(
                        error.strip() + ("\n" + Objects.toString(reply.traceback(), "")).stripTrailing() + lastWords());
            }
            Map<String, Tensor> arrays = new LinkedHashMap<>();
            for (Tensor.Header header : reply.arrays()) {
                arrays.put(header.name(), mailbox.tensor(header));
            }
            return new Answer(reply, arrays, printed());
        } catch (ClosedChannelException e) {
            throw new CancellationException("interrupted");
        } catch (IOException e) {
            close();
            throw Folders.failure(e);
        }
    }

    /** Polls less often the longer it has waited, so that it adds about 2% to a call. */
    private void await(Duration limit, BooleanSupplier progress) throws IOException {
        long start = System.nanoTime();
        long lastSign = start;
        while (!mailbox.answered()) {
            long now = System.nanoTime();
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("interrupted");
            } else if (!process.isAlive() && !mailbox.answered()) {
                throw new ScriptException(
                        "the interpreter " + interpreter + " ended with status " + process.exitValue() + lastWords());
            } else if (progress.getAsBoolean()) {
                lastSign = now;
            } else if (now - lastSign > limit.toNanos()) {
                // Asked to end, Python first prints where it is.
                process.toHandle().destroy();
                process.onExit().completeOnTimeout(process, 1, TimeUnit.SECONDS).join();
                String words = lastWords();
                close();
                throw new ScriptException("it did not answer within the limit of " + limit.toSeconds()
                        + " s; raise that with --script-timeout" + words);
            }
            LockSupport.parkNanos(Math.min(10_000_000, 20_000 + (now - start) / 50));
        }
    }

    /** The end of what it printed, for an error. */
    private String lastWords() throws IOException {
        List<String> lines = printed().lines().toList();
        return lines.isEmpty()
                ? ""
                : "\nIt last printed:\n"
                        + String.join("\n", lines.subList(Math.max(0, lines.size() - LINES_IN_AN_ERROR), lines.size()));
    }

    /** Takes what was printed since the last time. */
    private String printed() throws IOException {
        long length = log.length();
        if (length == 0) {
            return "";
        }
        String text = length <= 2 * KEPT_BYTES
                ? read(0, (int) length)
                : read(0, KEPT_BYTES) + "\n[" + (length - 2 * KEPT_BYTES) + " bytes are left out here.]\n"
                        + read(length - KEPT_BYTES, KEPT_BYTES);
        log.setLength(0);
        return text;
    }

    private String read(long from, int count) throws IOException {
        byte[] bytes = new byte[count];
        log.seek(from);
        log.readFully(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        // Closing the pipe has the watcher end the whole session. Where there is none, the family is ended here.
        List<ProcessHandle> family = process.descendants().toList();
        try {
            process.getOutputStream().close();
            process.onExit()
                    .completeOnTimeout(process, guarded ? 2 : 0, TimeUnit.SECONDS)
                    .join();
        } catch (IOException closedAlready) {
            process.destroyForcibly();
        }
        family.forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly()
                .onExit()
                .completeOnTimeout(process, 5, TimeUnit.SECONDS)
                .join();
        try (log) {
            mailbox.close();
        } catch (IOException e) {
            throw Folders.failure(e);
        } finally {
            Folders.remove(exchange);
        }
    }
}
