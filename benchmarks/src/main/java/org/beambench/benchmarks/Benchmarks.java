package org.beambench.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.beambench.record.run.Machine;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks and times whole commands, and prints a Markdown table. */
public final class Benchmarks {
    private static final int KERNEL_ROUNDS = 5;
    private static final int ROUNDS = 3;

    private final String launcher;
    private final Path folder;
    private int nextSeed = 11;

    private Benchmarks(String launcher, Path folder) {
        this.launcher = launcher;
        this.folder = folder;
    }

    /**
     * Runs everything.
     *
     * @param arguments the launcher, an empty folder, and perhaps a command that prints another implementation's
     *     seconds for one ManNet design
     */
    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        System.out.println(Machine.current().describe() + "\n\n| What | Measured |\n| --- | --- |");
        kernels(List.of(arguments).subList(2, arguments.length));
        Benchmarks benchmarks = new Benchmarks(arguments[0], Path.of(arguments[1]));
        benchmarks.commands();
        benchmarks.scaling();
        benchmarks.manyRuns();
    }

    /**
     * The rounds take turns, and each figure is its best round's, since other load on a machine only ever adds time.
     */
    private static void kernels(List<String> other) throws IOException, InterruptedException, RunnerException {
        Map<String, Double> best = new HashMap<>();
        for (int round = 0; round < KERNEL_ROUNDS; round++) {
            for (RunResult result : new Runner(new OptionsBuilder()
                            .include(Kernel.class.getName())
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .run()) {
                best.merge(
                        result.getPrimaryResult().getLabel(),
                        result.getPrimaryResult().getScore(),
                        Math::min);
            }
            if (!other.isEmpty()) {
                Process process = new ProcessBuilder(other)
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start();
                best.merge(
                        "other",
                        1000
                                * Double.parseDouble(
                                        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                                                .strip()),
                        Math::min);
                process.waitFor();
            }
        }
        double design = Objects.requireNonNull(best.get("manNet"));
        row("One ManNet design", "%.2f ms", design);
        Map.of(
                        "other",
                        "The other implementation's",
                        "trainingIteration",
                        "One training iteration, per channel",
                        "moAltMin",
                        "One MO-AltMin design",
                        "largeManNet",
                        "One ManNet design at Nt = K = 1,024, over 64",
                        "channel",
                        "Generating one channel")
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByValue())
                .forEach(entry -> Optional.ofNullable(best.get(entry.getKey()))
                        .ifPresent(time -> row(entry.getValue(), "%.2f ms, %.2f ManNet designs", time, time / design)));
    }

    private void commands() throws IOException, InterruptedException {
        seconds("a", "list --format csv");
        String paper = Files.readAllLines(folder.resolve("log")).stream()
                .filter(line -> line.contains(",paper,"))
                .map(line -> line.split(",", 2)[0])
                .collect(Collectors.joining(" "));
        double figures = seconds("a", "run " + paper);
        double whole = figures + seconds("a", "reproduce");
        double cached = Math.min(seconds("a", "reproduce"), seconds("a", "reproduce"));
        row("The paper's figures from nothing", "%.0f s", figures);
        row("The same and then `reproduce`, which adds the studies", "%.0f s", whole);
        row(
                "A cached `reproduce`: start-up, planning, store and report",
                "%.1f s, %.0f%% of that",
                cached,
                100 * cached / whole);
        row("`reproduce --quick`", "%.1f s", seconds("q", "reproduce --quick"));
        row("`--help`", "%.2f s", Math.min(seconds("a", "run --help"), seconds("a", "run --help")));
    }

    private void scaling() throws IOException, InterruptedException {
        double one = Double.MAX_VALUE;
        double two = Double.MAX_VALUE;
        double shortTwo = Double.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            one = Math.min(one, trials(10_000, 1));
            two = Math.min(two, trials(10_000, 2));
            shortTwo = Math.min(shortTwo, trials(1000, 2));
        }
        Threads.Gain gain = Threads.measure(folder.resolve("threads"));
        row(
                "Trials on two threads",
                "%.2f times as fast as on one; %.2f in the median round",
                gain.best(),
                gain.median());
        row("A whole command of 10,000 channels on two threads", "%.2f times as fast", one / two);
        row("Ten times the channels, in a 2 GB heap", "%.1f times the time", two / shortTwo);
    }

    /** Times ManNet and MO-AltMin on channels that the store has not seen. */
    private double trials(int channels, int threads) throws IOException, InterruptedException {
        return seconds(
                "a",
                "run fig5a --set scenario.snr_db=10 --set series=[mannet,mo-altmin] --set test.channels=" + channels
                        + " --set test.seed=" + nextSeed++ + " --threads " + threads);
    }

    private void manyRuns() throws IOException, InterruptedException {
        seconds(
                "a",
                "run fig5a --set id=many --set series=[omp] --set scenario.tx_antennas=4 --set"
                        + " scenario.subcarriers=1 --set test.channels=2"
                        + " --set sweep.key=test.seed --set sweep.values={from:\u00a01,to:\u00a010000,step:\u00a01}");
        seconds("a", "run fig5a --set id=many");
        row(
                "`list runs`, `compare` and `report` with 10,000 runs stored",
                "%.1f s, %.1f s and %.1f s",
                seconds("a", "list runs"),
                seconds("a", "compare fig6:omp fig6:mannet"),
                seconds("a", "report"));
        row(
                "`list runs --where --columns`, `tag`, `export --results` and `delete` there",
                "%.1f s, %.1f s, %.1f s and %.1f s",
                seconds("a", "list runs --where test.seed>9000 --columns id,se,scenario.*"),
                seconds("a", "tag many paper=draft"),
                seconds("a", "export --results fig6 " + folder.resolve("long.csv")),
                seconds("a", "delete many --yes"));
    }

    /** Runs a command line, in which a no-break space stands for a space within an argument. */
    private double seconds(String workspace, String line) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(launcher));
        Arrays.stream(line.split(" ", -1)).forEach(word -> command.add(word.replace('\u00a0', ' ')));
        command.addAll(List.of("--workspace", folder.resolve(workspace).toString()));
        Path log = folder.resolve("log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("BEAMBENCH_OPTS", "-Xmx2g");
        long start = System.nanoTime();
        if (builder.start().waitFor() != 0) {
            throw new IllegalStateException(line + " failed: " + Files.readString(log));
        }
        return (System.nanoTime() - start) / 1e9;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void row(String what, String format, Object... values) {
        System.out.println("| " + what + " | " + String.format(Locale.ROOT, format, values) + " |");
    }
}
