package org.beambench.record.mlflow;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.beambench.support.error.BadInputException;

/** An MLflow server on loopback, with its database, artifacts and log in one folder. */
public final class LocalServer implements AutoCloseable {
    private static final Duration START_DEADLINE = Duration.ofMinutes(2);

    private final Process process;
    private final Path log;
    private final int port;

    private LocalServer(Process process, Path log, int port) {
        this.process = process;
        this.log = log;
        this.port = port;
    }

    /** Finds {@code mlflow} on the PATH, or says how to get it. */
    public static Path executable(Map<String, String> environment) {
        return Arrays.stream(environment
                        .getOrDefault("PATH", environment.getOrDefault("Path", ""))
                        .split(File.pathSeparator, -1))
                .filter(folder -> !folder.isEmpty())
                .flatMap(folder -> Stream.of("mlflow", "mlflow.exe")
                        .map(name -> Path.of(folder, name).toAbsolutePath()))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("mlflow is not on the PATH. Get it with: python3 -m venv mlflow-env"
                                + " && . mlflow-env/bin/activate && pip install mlflow==3.18.0"));
    }

    /** Launches a server. It answers some seconds later; see {@link #awaitReady}. */
    public static LocalServer launch(Path executable, Path folder, int port) {
        if (!free(port)) {
            throw new BadInputException("port " + port + " is taken or not allowed; choose another with --port");
        }
        Path log = folder.resolve("server.log");
        ProcessBuilder builder = new ProcessBuilder(
                        executable.toString(),
                        "server",
                        "--host",
                        "127.0.0.1",
                        "--port",
                        Integer.toString(port),
                        "--workers",
                        "1",
                        "--backend-store-uri",
                        "sqlite:///mlflow.db",
                        "--artifacts-destination",
                        "artifacts")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().keySet().removeIf(name -> name.startsWith("MLFLOW_"));
        builder.environment()
                .putAll(Map.of("MLFLOW_DISABLE_TELEMETRY", "true", "MLFLOW_SERVER_ENABLE_JOB_EXECUTION", "false"));
        try {
            Files.createDirectories(folder);
            return new LocalServer(builder.start(), log, port);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot start " + executable + ": " + BadInputException.reason(e), e);
        }
    }

    public static boolean free(int port) {
        try {
            new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
            return true;
        } catch (IOException | IllegalArgumentException taken) {
            return false;
        }
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    public void awaitReady() {
        long deadline = System.nanoTime() + START_DEADLINE.toNanos();
        try (Server server = new Server(ServerAddress.of(url(), Map.of()))) {
            while (process.isAlive() && System.nanoTime() < deadline) {
                try {
                    server.experiments();
                    return;
                } catch (MlflowException notYet) {
                    Backoff.pause(1, notYet);
                }
            }
        }
        throw new MlflowException(MlflowException.Kind.REFUSED, "MLflow did not start; see " + log);
    }

    /** Waits until the server has stopped. */
    public void awaitExit() {
        process.onExit().join();
    }

    /** Stops the server and its workers. */
    @Override
    public void close() {
        List<ProcessHandle> family = Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList();
        family.forEach(ProcessHandle::destroy);
        process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
        family.forEach(ProcessHandle::destroyForcibly);
    }
}
