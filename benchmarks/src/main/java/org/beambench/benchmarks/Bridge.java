package org.beambench.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.channel.Band;
import org.beambench.channel.Channel;
import org.beambench.channel.PlanarArray;
import org.beambench.channel.Propagation;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.script.ScriptAlgorithm;
import org.beambench.engine.script.Scripts;
import org.beambench.record.job.Setup;
import org.beambench.spec.SpecLoader;

/** Measures what it costs to reach a script, at Nt = K = 128, and prints a Markdown table. It needs Linux. */
public final class Bridge {
    private static final int ROUNDS = 5;
    private static final int CALLS = 300;

    /** Scripts that do no work, so that only the cost of calling them is timed. */
    private static final Map<String, String> SCRIPTS = Map.of(
            "idle.py",
            "import numpy as np\ndef design(h, problem):\n    return np.ones((h.shape[2],"
                    + " problem.rf_chains), complex)\n",
            "idle.m",
            "function analog = idle(H, problem)\nanalog = ones(size(H, 2), problem.rf_chains);\nend\n");

    private Bridge() {}

    /**
     * Runs everything.
     *
     * @param arguments the launcher, and an empty folder
     */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        System.out.println(
                "\n| Script | ms a channel | Peak MB at 500 channels, JVM and worker | At 5,000 |\n| --- | ---"
                        + " | --- | --- |");
        for (String name : new TreeSet<>(SCRIPTS.keySet())) {
            Path script = Files.writeString(Path.of(arguments[1], name), Objects.requireNonNull(SCRIPTS.get(name)));
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.2f | %s | %s |%n",
                    name,
                    milliseconds(script),
                    peaks(arguments[0], script, 500),
                    peaks(arguments[0], script, 5000));
        }
    }

    /** The whole of a call, from our channel to our design, in the best round. */
    private static double milliseconds(Path path) {
        RandomStream random = RandomStream.of(1, "bridge", 0);
        Channel channel = Propagation.random(
                        new PlanarArray(32, 4),
                        new PlanarArray(2, 1),
                        new Band(300e9, 30e9, 128),
                        4,
                        () -> random.uniform(0, 1),
                        random::gaussian)
                .channel();
        Problem problem = new Problem(channel, 2, 2, 10).withRandom(random);
        try (Resources resources = Resources.load(List.of(), Scripts.Conditions.usual())) {
            Setup setup = Threads.loader(resources)
                    .assemble(
                            "bridge",
                            List.of(new SpecLoader.Setting("the script", "series.bridge.script", path.toString())),
                            List.of())
                    .experiment()
                    .points()
                    .findFirst()
                    .flatMap(point -> point.job().trial())
                    .orElseThrow();
            ScriptAlgorithm script = new ScriptAlgorithm(resources.scripts(), resources.parts(), setup, false, null);
            long best = Long.MAX_VALUE;
            for (int round = 0; round < ROUNDS; round++) {
                long start = System.nanoTime();
                for (int call = 0; call < CALLS; call++) {
                    script.design(problem, setup.options());
                }
                best = Math.min(best, System.nanoTime() - start);
            }
            return best / 1e6 / CALLS;
        }
    }

    /**
     * The most memory that a whole command and its worker had resident. The heap is small, so that a leak would show.
     */
    private static String peaks(String launcher, Path script, int channels) throws IOException, InterruptedException {
        Path spec = Files.writeString(
                script.resolveSibling("idle.yaml"),
                "test: {channels: " + channels + "}\nseries: {idle: {script: " + script.getFileName() + "}}\n");
        Path log = script.resolveSibling("log");
        ProcessBuilder builder = new ProcessBuilder(
                        launcher, "run", spec.toString(), "--threads", "1", "--workspace", script + "-" + channels)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("BEAMBENCH_OPTS", "-Xms128m -Xmx128m");
        Process process = builder.start();
        long own = 0;
        long worker = 0;
        while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
            own = Math.max(own, peakMegabytes(process.toHandle()));
            worker = Math.max(
                    worker,
                    process.descendants().mapToLong(Bridge::peakMegabytes).max().orElse(0));
        }
        if (process.exitValue() != 0) {
            throw new IllegalStateException(Files.readString(log));
        }
        return own + " and " + worker;
    }

    private static long peakMegabytes(ProcessHandle process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }
}
