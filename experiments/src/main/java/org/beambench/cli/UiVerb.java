package org.beambench.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.beambench.record.mlflow.LocalServer;
import org.beambench.record.mlflow.ServerAddress;
import org.beambench.record.mlflow.Sync;
import org.beambench.record.store.RunStore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code ui}. */
@Command(
        name = "ui",
        header = "Browse the runs in a local MLflow server.",
        description = "Starts MLflow on loopback, with its data in WORKSPACE/mlflow, prints its address, and"
                + " sends it the runs. Ctrl-C stops it.")
final class UiVerb extends Verb {
    private static final int FIRST_PORT = 5000;

    @Option(
            names = "--port",
            paramLabel = "N",
            order = 1,
            description = "The port to listen on (default: the first free one from 5000).")
    private @Nullable Integer port;

    @Override
    int run() {
        Path executable = LocalServer.executable(environment());
        RunStore.openExisting(workspace).close();
        int chosen = port != null
                ? port
                : IntStream.range(FIRST_PORT, FIRST_PORT + 100)
                        .filter(LocalServer::free)
                        .findFirst()
                        .orElse(FIRST_PORT);
        try (LocalServer server = LocalServer.launch(executable, workspace.resolve("mlflow"), chosen)) {
            AtomicBoolean interrupted = new AtomicBoolean();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                interrupted.set(true);
                server.close();
            }));
            err().println("Starting MLflow...");
            server.awaitReady();
            try (RunStore store = RunStore.open(workspace)) {
                ServerAddress address = ServerAddress.of(server.url(), Map.of());
                try (Sync sync = SyncVerb.open(store, address)) {
                    // The runs of the first experiment are also the first to be sent.
                    out().println(store.all().stream()
                            .findFirst()
                            .map(run -> sync.page(run.experiment()))
                            .orElse(server.url()));
                }
                SyncVerb.send(this, store, address);
            }
            err().println("MLflow is running. Ctrl-C stops it.");
            server.awaitExit();
            if (!interrupted.get()) {
                fail("MLflow stopped; its log is " + workspace.resolve("mlflow").resolve("server.log"));
            }
            return interrupted.get() ? 0 : Main.FAILED;
        }
    }
}
