package org.beambench.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.beambench.cli.Main;
import org.beambench.engine.compute.WorkItem;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged jar on a cluster of separate worker processes, on loopback. */
class SparkIT {
    private static final String MASTER = "local-cluster[2,1,1024]";
    private static final Path JAR = Path.of("target/beambench-spark.jar").toAbsolutePath();
    private static final Path HOME = Path.of("target/home").toAbsolutePath();

    @TempDir
    static Path folder;

    private static List<String> arguments;

    @BeforeAll
    static void runLocally() throws Exception {
        Path classes = folder.resolve("classes");
        Path plugin = folder.resolve("my plugin.jar");
        Path example = Path.of("../examples/plugin");
        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "-cp",
                                JAR.toString(),
                                "-d",
                                classes.toString(),
                                example + "/CovarianceBeams.java"))
                .isZero();
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "cf",
                                plugin.toString(),
                                "-C",
                                classes.toString(),
                                ".",
                                "-C",
                                example.toString(),
                                "META-INF"))
                .isZero();
        Files.copy(Path.of("../framework/src/test/resources/channels/native.npy"), folder.resolve("my channels.npy"));
        Files.writeString(
                folder.resolve("own.yaml"),
                "channels: {file: my channels.npy, split: 0.4}\nseries: [mannet, covariance]\n");
        Files.writeString(folder.resolve("drawn.yaml"), """
                scenario: {tx_antennas: 16, subcarriers: 8}
                test: {channels: 60}
                training: {channels: 40, epochs: 5}
                sweep: {key: scenario.snr_db, values: {from: 0, to: 20, step: 5}}
                series: [mannet, submannet, pga, mo-altmin, covariance]
                """);
        writeScripts();
        arguments = List.of("run", "own.yaml", "drawn.yaml", "scripted.yaml", "--plugin", plugin.toString());
        finish(
                start(
                        "local",
                        List.of(
                                "-jar",
                                Path.of("../experiments/target/beambench.jar")
                                        .toAbsolutePath()
                                        .toString()),
                        List.of()),
                "local");
    }

    private static void writeScripts() throws IOException {
        Files.writeString(
                folder.resolve("scripted.yaml"),
                "extends: drawn.yaml\nseries: {idea: {script: my idea.py, inputs: [data, $TURN]}}\n"
                        + "channel_model: {script: parts.py}\nmeasures: {peak: {script: parts.py}}\n");
        Files.writeString(folder.resolve("parts.py"), """
                def draw(problem):
                    shape = (len(problem.frequencies_hz), problem.rx_array[0], 16)
                    return problem.rng.normal(size=shape) + 0j
                def measure(outcome, problem):
                    return abs(outcome.precoder).max()
                """);
        Files.writeString(folder.resolve("my idea.py"), "from helper import design, train\n");
        Files.writeString(Files.createDirectory(folder.resolve("data")).resolve("gain.txt"), "0.5\n");
        Files.writeString(folder.resolve("helper.py"), """
                import os, numpy as np
                def train(channels, problem):
                    gain = np.loadtxt("data/gain.txt") * float(os.environ["TURN"])
                    return {"turn": gain * np.angle(channels[0, 0].T)}
                def design(h, problem):
                    return np.exp(1j * (problem.weights["turn"] + problem.rng.random((16, 2)) - np.angle(h[0].T)))
                """);
    }

    private static Process start(String workspace, List<String> launch, List<String> flags) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        // The driver and its workers end before the optimising compiler would pay.
        List<String> brief = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dbeambench.pictures=false");
        command.addAll(brief);
        command.add("-Dspark.executor.extraJavaOptions=" + String.join(" ", brief));
        Stream.of(launch, arguments, flags, List.of("--workspace", workspace)).forEach(command::addAll);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(workspace + ".log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME", HOME.toString(), "SPARK_SCALA_VERSION", "2.13", "SPARK_LOCAL_IP", "127.0.0.1"));
        builder.environment().put("TURN", "3");
        return builder.start();
    }

    private static void finish(Process process, String workspace) throws Exception {
        try {
            assertThat(process.waitFor(4, TimeUnit.MINUTES) && process.exitValue() == 0)
                    .as(Files.readString(folder.resolve(workspace + ".log")))
                    .isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    /** A run's id is a hash of its per-channel results and weights, so equal files mean equal bits throughout. */
    private static void assertSameAsLocal(String workspace) {
        for (String id : List.of("own", "drawn", "scripted")) {
            String file = "/report/data/" + id + ".csv";
            assertThat(folder.resolve(workspace + file)).hasSameBinaryContentAs(folder.resolve("local" + file));
        }
        assertThat(folder.resolve(workspace + "/report/index.html"))
                .content()
                .contains("<dt>" + WorkItem.Result.WORKER_NOTE);
    }

    private static long finishedRuns(String workspace) {
        if (!Files.exists(folder.resolve(workspace).resolve(RunStore.FILE))) {
            return 0;
        }
        try (RunStore store = RunStore.open(folder.resolve(workspace))) {
            return store.all().stream().filter(Run::finished).count();
        }
    }

    @Test
    void resultsEqualTheLocalRuns_evenWhenAWorkerIsKilledMidway() throws Exception {
        Process driver = start(
                "killed",
                List.of("-cp", HOME + "/jars/*" + File.pathSeparator + JAR, Main.class.getName()),
                List.of("--spark-master", MASTER));
        while (driver.isAlive() && finishedRuns("killed") < 2) {
            Thread.sleep(50);
        }
        List<ProcessHandle> workers = driver.children()
                .filter(child -> child.info().command().orElse("").endsWith("java"))
                .toList();
        assertThat(workers).as(Files.readString(folder.resolve("killed.log"))).hasSize(2);
        workers.get(0).destroyForcibly();
        assertThat(finishedRuns("killed")).as("work remained").isLessThan(25);
        finish(driver, "killed");
        assertSameAsLocal("killed");
    }

    @Test
    void sparkSubmit_needsNoFlag() throws Exception {
        List<String> submit = List.of(
                "-cp", HOME + "/jars/*", "org.apache.spark.deploy.SparkSubmit", "--master", MASTER, JAR.toString());
        finish(start("submitted", submit, List.of()), "submitted");
        assertSameAsLocal("submitted");
        assertThat(folder.resolve("submitted.log")).content().doesNotContain("SLF4J");
    }
}
