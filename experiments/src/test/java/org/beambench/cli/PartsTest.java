package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.contract.ChannelModelContract;
import org.beambench.contract.MeasureContract;
import org.beambench.trial.Parts;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Channel models, hardware, objectives and measures, built in and from a user's jar. */
class PartsTest {
    private static final Path EXAMPLES = Path.of("../examples");
    private static final String SMALL =
            "scenario: {tx_antennas: 8, rx_antennas: 4, subcarriers: 3}\ntest: {channels: 6}\n";

    private static final String WORN_OUT = """
            import org.beambench.*;
            import org.beambench.linalg.ComplexMatrix;
            public class WornOut implements Hardware<WornOut.Options> {
                public record Options(int deadAntennas) {}
                public String name() { return "worn-out"; }
                public String summary() { return "Some antennas radiate nothing"; }
                public Options defaults() { return new Options(0); }
                public Architecture architecture() { return Architecture.FULLY_CONNECTED; }
                public Design realise(Design design, Problem problem, Options options) {
                    ComplexMatrix analog = design.analog().orElseThrow().copy();
                    for (int entry = 0; entry < options.deadAntennas() * analog.columns(); entry++) {
                        analog.set(entry / analog.columns(), entry % analog.columns(), 0, 0);
                    }
                    return design.withResponse(AnalogStage.bySubcarrier(problem.channel().subcarriers(), k -> analog));
                }
            }
            """;

    private static final String POWER = """
            import org.beambench.*;
            public class Power implements Objective<Power.Options> {
                public record Options(double gain) {}
                public String name() { return "power"; }
                public String summary() { return "Received power"; }
                public String label() { return "Received <power>"; }
                public Options defaults() { return new Options(1); }
                public boolean oneLink() { return ONE_LINK; }
                public double score(Problem truth, Transceiver link, Options options) {
                    return options.gain() * link.precoders().received(truth.channel()).squaredNorms()[0];
                }
                public double reference(Problem truth, Options options) {
                    return 2 * options.gain() * truth.channel().matrices().squaredNorms()[0];
                }
            }
            """;

    @TempDir
    Path folder;

    private Cli cli;

    @BeforeEach
    void workspace() {
        cli = new Cli(folder.resolve("results"));
    }

    private Path spec(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name + ".yaml"), SMALL + text.replace('|', '\n'));
    }

    private Path examplesJar(String... leftOut) throws IOException {
        Map<String, String> files = new HashMap<>();
        try (Stream<Path> paths = Files.walk(EXAMPLES.resolve("plugin"))) {
            for (Path path : paths.filter(Files::isRegularFile).toList()) {
                files.put(EXAMPLES.resolve("plugin").relativize(path).toString(), Files.readString(path));
            }
        }
        files.keySet().removeAll(List.of(leftOut));
        return Jars.build(folder.resolve("examples.jar"), "", files);
    }

    @Test
    void theExamplesChannelModelAndMeasure_runFromAJar_andEveryVerbTakesThemUp() throws Exception {
        Path jar = examplesJar();
        assertThat(cli.run("list", "channel-models", "--plugin", jar).ok().out())
                .contains("line-of-sight", "reflection_db=-10", "rays=10");
        assertThat(cli.run("list", "measures", "--plugin", jar).ok().out()).contains("worst_se", "flops_counted");
        cli.run("run", EXAMPLES.resolve("line-of-sight.yaml"), "--quick", "--plugin", jar)
                .ok();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
            ChannelModelContract.verify(Parts.load(loader).channelModels().named("line-of-sight"));
            MeasureContract.verify(Parts.load(loader).measures().named("worst_se"));
        }

        Map<String, List<Double>> means = cli.data("line-of-sight").stream()
                .collect(Collectors.groupingBy(
                        row -> row.get("metric"),
                        Collectors.mapping(row -> Double.valueOf(row.get("mean")), Collectors.toList())));
        assertThat(means.get("worst_se")).hasSize(16);
        IntStream.range(0, 16)
                .forEach(i -> assertThat(means.get("worst_se").get(i))
                        .isPositive()
                        .isLessThan(means.get("se").get(i)));
        assertThat(cli.run("compare", "covariance", "dbf", "--format", "csv")
                        .ok()
                        .rows())
                .allSatisfy(row -> assertThat(Double.valueOf(row.get("worst_se_b_minus_a")))
                        .isPositive());
        assertThat(cli.run("audit", "--rerun", "--plugin", jar).ok().err()).contains("recomputed 16 runs");

        // A reviewer has no jar.
        cli.run("export", folder.resolve("b.zip")).ok();
        Cli reviewer = new Cli(folder.resolve("reviewer"));
        reviewer.run("import", folder.resolve("b.zip")).ok();
        reviewer.run("audit").ok();
        assertThat(reviewer.page()).contains("B − A in worst_se", "line-of-sight");
        for (String file : List.of("line-of-sight.worst_se.svg", "leaderboard.line-of-sight.fully-connected.tex")) {
            assertThat(reviewer.report("figures/" + file)).content().contains("SE of the worst subcarrier");
        }
        String experiment = reviewer.runs().stream()
                .filter(run -> run.get("kind").equals("experiment"))
                .findFirst()
                .orElseThrow()
                .get("id");
        assertThat(reviewer.run("show", experiment).ok().out())
                .as("MLflow's curves")
                .contains("worst_se_vs_reflection_db/dbf");
    }

    @Test
    void aJarThatWasBuiltForItsAlgorithmAlone_stillServesIt() throws IOException {
        Path jar = examplesJar("LineOfSight.java", "WorstSubcarrier.java");
        assertThat(cli.run("run", spec("a", "series: [covariance]"), "--plugin", jar)
                        .ok()
                        .warnings())
                .hasSize(2);
    }

    @Test
    void aPluginThatWasCompiledAgainstTheFirstRelease_runs() throws IOException {
        Path classes = Files.createDirectories(folder.resolve("old/META-INF/services"))
                .getParent()
                .getParent();
        Files.writeString(classes.resolve("META-INF/services/org.beambench.Algorithm"), "CovarianceBeams");
        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "-cp",
                                "../algorithms/src/test/released/api-0.1.0.jar",
                                "-d",
                                classes.toString(),
                                EXAMPLES + "/plugin/CovarianceBeams.java"))
                .isZero();
        cli.run("run", spec("old", "series: [covariance, dbf]|objective: hybrid-receiver"), "--plugin", classes)
                .ok();
        assertThat(cli.mean("old", "covariance")).isBetween(0.5 * cli.mean("old", "dbf"), cli.mean("old", "dbf"));
    }

    @Test
    void aUsersHardware_runsBuiltInAlgorithms_andGetsItsOwnTable() throws IOException {
        Path jar = Jars.build(
                folder.resolve("h.jar"),
                "",
                Map.of("WornOut.java", WORN_OUT, "META-INF/services/org.beambench.Hardware", "WornOut"));
        assertThat(cli.run("list", "hardware", "--plugin", jar).ok().out())
                .contains("dead_antennas=0", "phase_bits=unset");
        cli.run(
                        "run",
                        spec(
                                "h",
                                "series:|  ao:|  whole: {algorithm: ao, architecture: worn-out}"
                                        + "|  worn: {algorithm: ao, architecture: worn-out, hardware:"
                                        + " {dead_antennas: 4}}"),
                        "--plugin",
                        jar)
                .ok();
        assertThat(cli.mean("h", "whole")).isCloseTo(cli.mean("h", "ao"), within(1e-9));
        assertThat(cli.mean("h", "worn")).isLessThan(cli.mean("h", "ao") - 0.5);
        assertThat(cli.page()).contains("Worn out, dead_antennas 0", "Worn out, dead_antennas 4");
        cli.run("audit", "--rerun", "--plugin", jar).ok();
    }

    private Path objectiveJar(boolean oneLink) throws IOException {
        return Jars.build(
                folder.resolve("o.jar"),
                "",
                Map.of(
                        "Power.java",
                        POWER.replace("ONE_LINK", "" + oneLink),
                        "META-INF/services/org.beambench.Objective",
                        "Power"));
    }

    @Test
    void aUsersObjective_isScored_orDeclinedWithAReason() throws IOException {
        Path spec = spec("o", "series: [omp]|objective: power|sweep: {key: scenario.gain, values: [1, 3]}");
        cli.run("run", spec, "--plugin", objectiveJar(true)).ok();
        assertThat(Double.valueOf(cli.data("o").get(1).get("mean"))).isCloseTo(3 * cli.mean("o", "omp"), within(1e-9));
        assertThat(cli.page()).contains("Received <power>", "objective power");
        assertThat(cli.run("run", spec, "--plugin", objectiveJar(false)).refusal())
                .contains("it designs for one link");
    }

    @Test
    void resultsOfDifferentObjectives_areNeverRankedTogether() throws IOException {
        cli.run(
                        "run",
                        spec("a", "series: [omp, ao]"),
                        spec("b", "series: [pe-altmin, mo-altmin]|objective: hybrid-receiver"))
                .ok();
        assertThat(cli.report("figures/leaderboard.a.fully-connected.tex"))
                .content()
                .doesNotContain("AltMin");
        assertThat(cli.report("figures/leaderboard.b.fully-connected.tex"))
                .content()
                .doesNotContain("OMP");
        assertThat(cli.run("compare", "omp", "pe-altmin").refusal()).contains("cannot be ranked");
        assertThat(cli.run(
                                "compare",
                                cli.row("a", "omp").get("run_id"),
                                cli.row("b", "pe-altmin").get("run_id"))
                        .refusal())
                .contains("cannot be ranked");
    }

    @ParameterizedTest
    @ValueSource(strings = {"npz", "mat"})
    void design_writesCombiners_whichScoreTheSameWhenTheyComeBack(String format) throws IOException {
        Path spec = spec("d", "series: [ao]|objective: hybrid-receiver|channel_model: rayleigh");
        Path channels = folder.resolve("h.npz");
        Path designed = folder.resolve("f." + format);
        cli.run("channels", spec, "--out", channels).ok();
        Function<String, Cli.Result> design = flags -> cli.run(Stream.concat(
                        Stream.of("design", "--channels", channels, "--normalize", "none", "--out", designed),
                        Stream.of(flags.split(" ")))
                .toArray());
        design.apply("--algorithm ao").ok();
        assertThat(cli.run("run", spec, "--set", "series.mine.precoders=" + designed)
                        .refusal())
                .contains("analog_combiner");
        design.apply("--algorithm ao --set objective=hybrid-receiver --set rx_chains=3")
                .ok();
        cli.run("run", spec, "--set", "series.mine.precoders=" + designed, "--set", "scenario.rx_chains=3")
                .ok();
        assertThat(cli.mean("d", "mine")).isCloseTo(cli.mean("d", "ao"), within(1e-12));
        assertThat(design.apply("--algorithm mannet --set objective=hybrid-receiver --set channel_model=clustered"
                                + " --set training.channels=4 --set training.epochs=1")
                        .ok()
                        .err())
                .contains("4 channels of the model clustered");
    }

    @Test
    void theSecondPaper_runsWithItsTwoFurtherSettings() throws IOException {
        cli.run("run", "yu2016", "--quick", "--set", "test.channels=3", "--set", "training.epochs=1")
                .ok();
        assertThat(cli.data("scorecard.claims").stream()
                        .map(row -> row.get("experiment"))
                        .distinct())
                .containsExactly("yu2016", "yu2016-digital", "yu2016-ofdm");
    }

    /** The values are those of the authors' released code under Octave, on 1,000 other channels. */
    @Test
    void theNarrowbandComparison_agreesWithItsAuthorsCode() throws IOException {
        cli.run("run", Files.writeString(folder.resolve("y.yaml"), """
                extends: yu2016
                series: [dbf, pe-altmin, omp, sdr-altmin]
                plot: {reference: dbf}
                test: {channels: 200}
                sweep:
                claims:
                  - {text: a, means: dbf, equals: 25.55, <<: &check {metric: se, channels: 1000}}
                  - {text: b, differences: dbf - pe-altmin, equals: 1.006, <<: *check}
                  - {text: c, differences: dbf - omp, equals: 4.58, <<: *check}
                  - {text: d, differences: dbf - sdr-altmin, equals: 10.75, <<: *check}
                """)).ok();
        assertThat(cli.data("scorecard.claims")).hasSize(4).allSatisfy(row -> {
            double margin = Double.parseDouble(row.get("ci_high")) - Double.parseDouble(row.get("mean"));
            assertThat(Double.valueOf(row.get("mean")))
                    .isCloseTo(Double.valueOf(row.get("published")), within(2 * margin));
        });
    }
}
