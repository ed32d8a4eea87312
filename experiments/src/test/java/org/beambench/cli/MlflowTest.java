package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.support.text.Json;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("mlflow")
class MlflowTest {
    @TempDir
    static Path home;

    private static RealMlflow server;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws Exception {
        server = new RealMlflow(home);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    /** A small experiment of its own name, so that tests do not meet on the server. */
    private Path spec(String id, String text) throws IOException {
        String tiny = "scenario: {tx_antennas: 4, subcarriers: 2}\ntest: {channels: 2}\n";
        return Files.writeString(folder.resolve(id + ".yaml"), tiny + text.replace("|", "\n"));
    }

    private Cli workspace(String name) {
        return new Cli(folder.resolve(name), Map.of("MLFLOW_TRACKING_URI", server.url()));
    }

    private Cli offline(String id, String text) throws IOException {
        new Cli(folder.resolve(id)).run("run", spec(id, text)).ok();
        return workspace(id);
    }

    /** MLflow's own Python client must read exactly what the store holds: each run once, and each metric once. */
    private List<JsonNode> assertServerMatches(Cli cli, String... experiments) throws Exception {
        Path script = Path.of(getClass().getResource("/read_mlflow.py").toURI());
        List<String> command = new ArrayList<>(List.of(
                "python",
                script.toString(),
                server.url(),
                folder.resolve("read.json").toString()));
        Arrays.stream(experiments).forEach(id -> command.add("beambench/" + id));
        Cli.finish(new ProcessBuilder(command).redirectErrorStream(true).start())
                .ok();
        List<JsonNode> remote = Json.read(
                        Files.readString(folder.resolve("read.json")), JsonNode.class, "Python's output")
                .valueStream()
                .toList();
        Map<String, JsonNode> byAttempt = remote.stream()
                .collect(Collectors.toMap(
                        run -> run.at("/tags/beambench.attempt").asText(), run -> run));
        try (RunStore store = RunStore.open(cli.workspace())) {
            assertThat(remote).hasSameSizeAs(store.all());
            for (Run run : store.all()) {
                JsonNode copy = byAttempt.get(run.attempt());
                assertThat(copy.get("status").asText()).isEqualTo(run.status().name());
                assertThat(List.of(copy.get("start").asLong(), copy.get("end").asLong()))
                        .containsExactly(run.startedMillis(), run.endedMillis());
                assertThat(copy.at("/tags/beambench.run_id").asText()).isEqualTo(run.id());
                assertThat(copy.at("/tags/mlflow.source.git.commit").asText())
                        .isEqualTo(run.provenance().build().commit());
                assertThat(copy.at("/tags/mlflow.parentRunId").asText())
                        .isEqualTo(
                                run.parent() == null
                                        ? ""
                                        : byAttempt.get(run.parent()).get("id").asText());
                if (run.job() != null) {
                    Map<String, String> params = Json.flatten(copy.get("params"));
                    assertThat(run.name()).contains(params.remove("series") + " Nt=");
                    assertThat(params).isEqualTo(run.params());
                }
                List<Metric> metrics = List.of(Json.read(copy.get("metrics").toString(), Metric[].class, "metrics"));
                assertThat(metrics.stream().sorted(Metric.ORDER).toList()).isEqualTo(store.metrics(run));
                run.artifacts()
                        .forEach((name, hash) -> assertThat(
                                        copy.get("artifacts").path(name).asText())
                                .isEqualTo(hash));
            }
        }
        return remote;
    }

    @Test
    void aLiveRun_readsBackAsStored_andPullGivesTheSameReport() throws Exception {
        String shared = "training: {channels: 4, epochs: 2}|series: [omp, mannet]|sweep: {key: scenario.snr_db,"
                + " values: [-10, 5]}";
        Cli cli = workspace("mine");
        Cli.Result result = cli.run("run", spec("live", shared), spec("timed", shared + "|plot: {kind: time}"))
                .ok();
        assertThat(result.err()).contains("11 runs sent to MLflow; 0 wait");
        JsonNode parent = assertServerMatches(cli, "live", "timed").stream()
                .filter(run -> run.get("name").asText().equals("live"))
                .findFirst()
                .orElseThrow();
        assertThat(parent.get("artifacts").fieldNames())
                .toIterable()
                .contains("spec.yaml", "report/index.html", "report/figures/live.svg");
        assertThat(parent.get("metrics"))
                .filteredOn(metric -> metric.get("key").asText().equals("se_vs_snr_db/omp"))
                .extracting(metric -> metric.get("step").asInt())
                .containsExactlyInAnyOrder(-10, 5);
        assertThat(cli.report("index.html"))
                .content()
                .contains(server.url() + "/#/experiments/" + server.experimentId("live") + "/runs/"
                        + parent.get("id").asText());

        Cli colleague = workspace("theirs");
        assertThat(colleague.run("pull", "timed").ok().err())
                .as("the model comes from the other experiment")
                .contains("6 runs fetched");
        colleague.run("pull", "live", "timed").ok();
        assertThat(colleague.files("data")).isEqualTo(cli.files("data"));
        assertThat(colleague.report("index.html")).hasSameBinaryContentAs(cli.report("index.html"));
        assertThat(colleague.run("sync").ok().out()).startsWith("0 runs sent");
    }

    @Test
    void lostRepliesAndTwoProcesses_leaveNoDuplicate_andNoSecretIsKept() throws Exception {
        Cli cli = offline("lossy", "training: {channels: 4, epochs: 2}|series: [omp, ao, mannet]");
        Set<String> lostOnce = ConcurrentHashMap.newKeySet();
        String login = "Basic " + Base64.getEncoder().encodeToString("me:p@ss-w0rd".getBytes(StandardCharsets.UTF_8));
        try (FaultyProxy proxy = new FaultyProxy(request -> {
            if (!request.authorization().equals(login)) {
                return new FaultyProxy.Reply(401, "no");
            }
            FaultyProxy.Reply reply = FaultyProxy.forward(server.url(), request);
            boolean write = request.target().matches(".*(create|log-batch|update)");
            return write && lostOnce.add(request.target()) ? FaultyProxy.Reply.LOST : reply;
        })) {
            Cli byVariables = new Cli(
                    cli.workspace(), Map.of("MLFLOW_TRACKING_USERNAME", "me", "MLFLOW_TRACKING_PASSWORD", "p@ss-w0rd"));
            Process first = cli.process(
                            List.of(), "sync", "--tracking-uri", proxy.url().replace("//", "//me:p%40ss-w0rd@"))
                    .start();
            Process second = byVariables
                    .process(List.of(), "sync", "--tracking-uri", proxy.url())
                    .start();
            assertThat(Cli.finish(first).ok().out() + Cli.finish(second).ok().out())
                    .doesNotContain("w0rd");
        }
        assertThat(lostOnce).hasSize(4);
        assertThat(cli.run("sync").ok().out()).startsWith("0 runs sent to MLflow; 0 wait");
        assertServerMatches(cli, "lossy");
        try (Stream<Path> files = Files.walk(cli.workspace())) {
            files.filter(Files::isRegularFile)
                    .forEach(file -> assertThat(file)
                            .content(StandardCharsets.ISO_8859_1)
                            .doesNotContain("w0rd"));
        }
    }

    @Test
    void killingTheServerMidRun_losesNothing_evenOfAHistoryOfManyBatches() throws Exception {
        int points = Integer.getInteger("mlflow.points", 6000);
        Cli cli = workspace("crash");
        Path spec = spec(
                "crash",
                "training: {channels: 100, epochs: " + points / 100 + ", batch_size: 1, inner_iterations: 30}|series:"
                        + " [mannet]|plot: {kind: loss}");
        Process run = cli.process(List.of(), "run", spec).start();
        while (server.runs("crash").stream()
                .noneMatch(copy -> copy.at("/info/status").asText().equals("RUNNING")
                        && copy.at("/data").has("metrics"))) {
            assertThat(run.isAlive())
                    .as("losses arrive while the training runs")
                    .isTrue();
            Thread.sleep(100);
        }
        server.close();
        try {
            assertThat(Cli.finish(run).ok().out()).contains("2 wait for");
        } finally {
            server.start();
        }
        cli.run("sync").ok();
        assertThat(assertServerMatches(cli, "crash"))
                .anyMatch(copy -> copy.get("metrics").size() == points);
        workspace("back").run("pull", "crash").ok();
        assertThat(workspace("back").data("crash")).hasSize(points).isEqualTo(cli.data("crash"));
    }

    @Test
    void anInterruptedRun_showsAsKilled() throws Exception {
        Cli cli = workspace("killed");
        Process run = new Cli(cli.workspace())
                .process(List.of(), "run", spec("killed", "training: {epochs: 100000}|series: [mannet]"))
                .start();
        assertThat(run.inputReader().readLine()).startsWith("Computing");
        run.destroyForcibly().waitFor();
        cli.run("sync").ok();
        assertThat(server.runs("killed"))
                .extracting(copy -> copy.at("/info/status").asText())
                .containsOnly("KILLED");
    }

    @Test
    void aDeletedExperiment_saysHowToRestoreIt_andHoldsUpNoOther() throws IOException {
        Cli cli = offline("gone", "series: [omp]");
        cli.run("sync").ok();
        String id = server.experimentId("gone");
        server.call("experiments/delete", "{'experiment_id': '" + id + "'}");
        Cli.Result result = cli.run("run", spec("gone", "series: [ao]"), spec("stays", "series: [dbf]"))
                .ok();
        assertThat(result.err()).contains("mlflow experiments restore -x " + id, "2 runs sent to MLflow; 2 wait");
        server.call("experiments/restore", "{'experiment_id': '" + id + "'}");
        assertThat(cli.run("sync").ok().out()).startsWith("2 runs sent");
    }

    @Test
    void aTamperedOrPathEscapingRun_isLeftOutOfAPull() throws IOException {
        offline("evil", "series: [omp, ao]").run("sync").ok();
        try (FaultyProxy proxy = new FaultyProxy(request -> {
            FaultyProxy.Reply reply = FaultyProxy.forward(server.url(), request);
            String text = new String(reply.body(), StandardCharsets.UTF_8);
            return new FaultyProxy.Reply(
                    reply.status(),
                    text.contains("omp Nt=4")
                            ? text.replace("channels.csv", "../../escaped")
                            : text.replace("se_optimum,it", "xx_optimum,it"));
        })) {
            Cli.Result result = workspace("a/b").run("pull", "evil", "--tracking-uri", proxy.url());
            assertThat(result.status()).isEqualTo(1);
            assertThat(result.err())
                    .contains("not a valid id or file name", "does not match its hash", "0 runs fetched");
        }
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files).noneMatch(file -> file.endsWith("escaped"));
        }
    }

    @Test
    void theComposeServiceName_isAnAllowedHost_andOthersGetAdvice() throws Exception {
        Map<String, String> environment = Json.flatten(server.compose("/beambench/environment"));
        Cli cli = new Cli(folder.resolve("results"), environment);
        List<String> hosts = List.of("-Djdk.net.hosts.file="
                + Files.writeString(folder.resolve("hosts"), "127.0.0.1 mlflow other localhost\n"));
        assertThat(Cli.finish(cli.process(hosts, "run", spec("compose", "series: [omp]"))
                                .start())
                        .ok()
                        .out())
                .contains("2 runs sent to MLflow; 0 wait");
        assertThat(cli.report("index.html"))
                .content()
                .contains(environment.get("BEAMBENCH_MLFLOW_PAGES") + "/#/experiments/");
        String other = server.url().replace("127.0.0.1", "other");
        assertThat(Cli.finish(cli.process(hosts, "sync", "--tracking-uri", other)
                                .start())
                        .out())
                .contains("403", "--allowed-hosts");
    }

    @Test
    void aScriptsCurvesAndSources_reachTheServer_andAPullExecutesNothing() throws Exception {
        Path marker = folder.resolve("executed");
        Files.writeString(
                folder.resolve("idea.py"), ScriptFolder.PLAIN + "open(r'" + marker + "', 'w').close()\n" + """
                def train(channels, problem):
                    for step in range(3):
                        problem.log("loss", step)
                        problem.log("gain (dB), %", -step)
                    return {}
                """);
        Cli cli = workspace("mine");
        cli.run("run", spec("script", "training: {channels: 2}|series: {idea: {script: idea.py}}"))
                .ok();
        assertServerMatches(cli, "script");
        Files.delete(marker);
        Cli colleague = workspace("theirs");
        colleague.run("pull", "script").ok();
        assertThat(colleague.page()).contains("def train(channels, problem):");
        assertThat(marker).doesNotExist();
    }
}
