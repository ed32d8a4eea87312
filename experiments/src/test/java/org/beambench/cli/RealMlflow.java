package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.beambench.support.text.Json;
import org.yaml.snakeyaml.Yaml;

/** MLflow from the PATH, started with the compose file's own command and checked with its health check, on loopback. */
final class RealMlflow implements AutoCloseable {
    private final Path folder;
    private final int port;
    private Process process;

    RealMlflow(Path folder) throws Exception {
        this.folder = folder;
        this.port = FaultyProxy.freePort();
        start();
    }

    JsonNode compose(String pointer) throws IOException {
        String text = Files.readString(Path.of("../docker/compose.yaml"))
                .replace("5050", Integer.toString(port))
                .replace("0.0.0.0", "127.0.0.1");
        return Json.tree(new Yaml().load(text)).at("/services" + pointer);
    }

    private List<String> words(String pointer) throws IOException {
        return compose(pointer).valueStream().map(JsonNode::asText).toList();
    }

    void start() throws Exception {
        ProcessBuilder builder = new ProcessBuilder(words("/mlflow/command"))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("server.log").toFile()));
        compose("/mlflow/environment")
                .properties()
                .forEach(entry -> builder.environment()
                        .put(entry.getKey(), entry.getValue().asText()));
        process = builder.start();
        List<String> check = words("/mlflow/healthcheck/test");
        for (int tries = 0;
                Cli.finish(new ProcessBuilder(check.subList(1, check.size()))
                                        .redirectErrorStream(true)
                                        .start())
                                .status()
                        != 0;
                tries++) {
            assertThat(process.isAlive() && tries < 240)
                    .as(Files.readString(folder.resolve("server.log")))
                    .isTrue();
            Thread.sleep(500);
        }
    }

    String url() {
        return "http://127.0.0.1:" + port;
    }

    JsonNode call(String route, String body) {
        FaultyProxy.Request request = new FaultyProxy.Request(
                body.isEmpty() ? "GET" : "POST",
                "/api/2.0/mlflow/" + route,
                "",
                body.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
        return Json.read(FaultyProxy.forward(url(), request).body(), JsonNode.class, route);
    }

    String experimentId(String id) {
        return call("experiments/get-by-name?experiment_name=beambench/" + id, "")
                .at("/experiment/experiment_id")
                .asText();
    }

    /** An experiment's runs that are not deleted. */
    List<JsonNode> runs(String id) {
        return call("runs/search", "{'experiment_ids': ['" + experimentId(id) + "'], 'max_results': 5000}")
                .path("runs")
                .valueStream()
                .toList();
    }

    /** Kills it, as a crash would. */
    @Override
    public void close() {
        List<ProcessHandle> family = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
        family.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }
}
