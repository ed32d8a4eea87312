package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beambench.Algorithm;
import org.beambench.Objective;
import org.beambench.analysis.verdict.Caveats;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.store.RunStore;
import org.beambench.trial.Parts;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A series scores the same alone as in company, cached as forced, and on any number of threads. Its company differs
 * from it in one setting each, since a key that lacks a setting is how work comes to be shared wrongly.
 *
 * <p>Parts are drawn from their catalogs, so a new one joins by itself. A new setting gets a line in {@link #own} or
 * {@link #shared}. {@code -Dinvariance.rounds=N} draws more.
 */
class InvarianceTest {
    private static final int ROUNDS = Integer.getInteger("invariance.rounds", 6);
    private static final Parts PARTS = Parts.load(InvarianceTest.class.getClassLoader());

    /** Its result depends on all that it is told, on its weights and on its generator. */
    private static final String SCRIPT = ScriptFolder.BEAMS + """
            import zlib
            def turn(p):
                told = (p.snr_db, p.hardware, p.objective, p.options, p.training)
                return zlib.crc32(repr(told).encode()) / 2**32
            def train(channels, p):
                given = channels.sum() + 2 * p.seen.sum() + 3 * p.validation.seen.sum()
                return {"w": np.angle(given) + turn(p) + p.rng.random()}
            def design(h, p):
                noise = (p.weights["w"] + turn(p)) * p.rng.random((h.shape[2], p.rf_chains))
                return beams(h, p.rf_chains) * np.exp(0.1j * noise)
            """;

    @TempDir
    Path parent;

    private ScriptFolder user;

    static LongStream seeds() {
        return LongStream.range(0, ROUNDS);
    }

    static LongStream fewerSeeds() {
        return LongStream.range(ROUNDS, ROUNDS + ROUNDS / 2);
    }

    /** The choices for the whole spec. */
    private static List<List<String>> shared() {
        return List.of(
                each("objective: ", PARTS.objectives().names()),
                List.of(
                        "sweep: {key: scenario.snr_db, values: [-5, 15]}",
                        "sweep: {key: hardware.phase_bits, values: [1, 3]}",
                        "sweep: {key: hardware.estimation_error_db, values: [-20, 0]}",
                        "sweep: {key: iteration, values: [0, 2]}|plot: {kind: convergence}"),
                List.of("", "", "", "channels: {file: h.npz, variable: test, split: 0.4}"));
    }

    /** The choices for one series. The first of each leaves the setting as it is. */
    private static List<List<String>> own(Objective<?> objective, boolean trains, boolean drawn) {
        return Stream.of(
                        drawn ? each("channel_model: ", PARTS.channelModels().names()) : List.<String>of(),
                        List.of(
                                "hardware: {phase_bits: 2}",
                                "hardware: {estimation_error_db: -8}",
                                "hardware: {estimation_error_db: -8, phase_bits: 2}",
                                "hardware: {power_mw: {rf_chain: 100}}"),
                        each(
                                "digital: ",
                                objective.digitalStages().stream()
                                        .filter(stage -> !stage.equals("own"))
                                        .toList()),
                        List.of("target: water-filled"),
                        List.of("test: {seed: 2}", "test: {channels: 3}"),
                        List.of("scenario: {bandwidth_hz: 5 GHz}", "scenario: {tx_vertical: 1}"),
                        trains
                                ? List.of(
                                        "training: {seed: 2}",
                                        "training: {repeats: 2}",
                                        "training: {snr_db: 0}",
                                        "training: {snr_db: own}",
                                        "trained_on: {channel_model: rayleigh}",
                                        "trained_on: {hardware: {phase_bits: 1}}")
                                : List.<String>of())
                .filter(choices -> !choices.isEmpty())
                .map(choices -> Stream.concat(Stream.of(""), choices.stream()).toList())
                .toList();
    }

    private static List<String> each(String key, List<String> names) {
        return names.stream().map(name -> key + name).toList();
    }

    private static <T> T pick(List<T> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aBuiltInDesign_scoresTheSameHoweverItIsRun(long seed) throws IOException {
        check(seed, false);
    }

    @ParameterizedTest
    @MethodSource("fewerSeeds")
    @Tag("python")
    void aScript_scoresTheSameHoweverItIsRun(long seed) throws IOException {
        check(seed, true);
    }

    private void check(long seed, boolean script) throws IOException {
        user = ScriptFolder.in(parent);
        user.write("idea.py", SCRIPT);
        SplittableRandom random = new SplittableRandom(seed);
        String common;
        List<String> series;
        // A draw in which the first series declines would test nothing.
        do {
            List<String> choices =
                    shared().stream().map(one -> pick(one, random)).toList();
            common = String.join("|", choices) + "|";
            Objective<?> objective = PARTS.objectives().named(choices.get(0).split(" ")[1]);
            series = draw(random, objective, script, !common.contains("h.npz"));
        } while (!runs(common, series.get(0)));

        String all = common + "series:|" + String.join("|", series);
        Map<String, List<String>> together = results("together", all, "--threads", 3);
        assertThat(together.get("s0")).as(all).isNotEmpty();
        assertThat(results("alone", common + "series:|" + series.get(0), "--threads", 1))
                .as("alone: " + all)
                .containsExactly(Map.entry("s0", together.get("s0")));
        // The audit computes every point of every series by itself.
        assertThat(new Cli(parent.resolve("together"))
                        .run("audit", "--rerun", "--run-scripts", "--format", "csv")
                        .ok()
                        .out())
                .as("each point alone: " + all)
                .contains("came out identical")
                .doesNotContain("not confirmed", "other code");
        assertThat(results("alone", all, "--threads", 2))
                .as("partly cached: " + all)
                .isEqualTo(together);
        assertThat(results("alone", all)).as("cached: " + all).isEqualTo(together);
        assertThat(results("alone", all, "--force", "--threads", 1))
                .as("forced: " + all)
                .isEqualTo(together);
    }

    /** A series, one for each setting that differs from it in just that, and another algorithm in its very setting. */
    private static List<String> draw(SplittableRandom random, Objective<?> objective, boolean script, boolean drawn) {
        Algorithm<?> algorithm = pick(List.copyOf(PARTS.algorithms().all()), random);
        String source = script ? "script: idea.py" : "algorithm: " + algorithm.name();
        List<List<String>> choices =
                own(objective, script || algorithm.trainer().isPresent(), drawn);
        List<String> first = choices.stream()
                .map(one -> random.nextBoolean() ? "" : pick(one, random))
                .toList();
        List<String> series = new ArrayList<>(List.of(line(0, source, first)));
        for (int setting = 0; setting < choices.size(); setting++) {
            List<String> other = new ArrayList<>(first);
            while (other.equals(first)) {
                other.set(setting, pick(choices.get(setting), random));
            }
            series.add(line(series.size(), source, other));
        }
        series.add(line(
                series.size(),
                "algorithm: " + pick(PARTS.algorithms().names(), random),
                first.stream().filter(setting -> !setting.startsWith("train")).toList()));
        return series;
    }

    private static String line(int number, String source, List<String> settings) {
        return Stream.concat(Stream.of(source), settings.stream().filter(one -> !one.isEmpty()))
                .collect(Collectors.joining(", ", "  s" + number + ": {", "}"));
    }

    private Path spec(String text) throws IOException {
        return user.write(
                "mine.yaml",
                "scenario: {tx_antennas: 16, subcarriers: 4}\ntest: {channels: "
                        + "12}\nvalidation: {channels: 2}\ntraining: {channels: 5,"
                        + " epochs: 1}\n"
                        + text.replace('|', '\n'));
    }

    private boolean runs(String common, String series) throws IOException {
        Path channels = user.folder().resolve("h.npz");
        if (common.contains("h.npz")) {
            Path source = spec(common.substring(0, common.indexOf('|')) + "|series: [dbf]");
            user.cli()
                    .run("channels", source, "--set", "test.channels=20", "--out", channels, "--force")
                    .ok();
        }
        Cli.Result plan = user.cli().run("run", spec(common + "series:|" + series), "--dry-run");
        assertThat(plan.status() == 0 || plan.err().contains("no series can run"))
                .as(plan.err())
                .isTrue();
        return plan.status() == 0 && !plan.err().contains("declines");
    }

    /** Each series' logged numbers on every channel, and its caveats, point by point. */
    private Map<String, List<String>> results(String workspace, String text, Object... flags) throws IOException {
        Cli cli = new Cli(parent.resolve(workspace));
        cli.run(Stream.concat(Stream.of("run", spec(text)), Stream.of(flags)).toArray())
                .ok();
        Map<String, List<String>> results = new TreeMap<>();
        try (RunStore store = RunStore.openToRead(cli.workspace())) {
            LoggedRuns logged = new LoggedRuns(store);
            for (LoggedExperiment.Point point : logged.reported().get(0).points()) {
                results.computeIfAbsent(point.series(), id -> new ArrayList<>())
                        .add(new String(logged.channels(point.run()).toCsv(), StandardCharsets.UTF_8)
                                + Caveats.of(point.run(), logged));
            }
        }
        return results;
    }
}
