package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plug-ins that use a seam in a way that no built-in part does. */
class SeamsTest {

    private static final String HEAD = """
            import java.util.*;
            import java.util.function.*;
            import org.beambench.*;
            import org.beambench.channel.*;
            import org.beambench.linalg.*;
            """;

    private static final String FRONT = HEAD + """
            public class Front implements Hardware<Front.Options> {
                public record Options(double lossDb, double jitter, double response) {}
                public String name() { return "front"; }
                public String summary() { return ""; }
                public Options defaults() { return new Options(0, 0, 1); }
                public Architecture architecture() { return Architecture.FULLY_CONNECTED; }
                public Set<String> controls() { return Set.of("gains"); }
                public double lossDb(Dimensions size, Options options) { return options.lossDb(); }
                public Design realise(Design design, Problem problem, Options options) {
                    ComplexMatrix analog = design.analog().orElseThrow().copy();
                    double[] gains = design.controls().getOrDefault("gains", new double[][] {{1, 1}})[0];
                    analog.set(0, 0, 1 + options.jitter() * problem.random().gaussian(), 0);
                    for (int row = 0; gains[1] == 0 && row < analog.rows(); row++) {
                        analog.set(row, 1, 0, 0);
                    }
                    analog.scale(options.response());
                    return design.withResponse(AnalogStage.bySubcarrier(problem.channel().subcarriers(), k -> analog));
                }
            }
            """;

    /** Its target depends on the digital stage and on an option, and its channels are not the model's own. */
    private static final String STAGED = HEAD + """
            public class Staged implements Objective<Staged.Options> {
                public record Options(boolean filled) {}
                record Aim(String stage) implements Goal {
                    public Slope slope(Problem p, MatrixStack whitened) { return Goal.link().slope(p, whitened); }
                    public List<ComplexMatrix> starts(Problem p, int count) { return Goal.link().starts(p, count); }
                    public Precoders fullyDigital(Problem p) { return Goal.link().fullyDigital(p); }
                    public Target target(Problem p, Target.Scaling scaling) {
                        boolean filled = p.settings(Options.class).orElseThrow().filled();
                        return Target.of(p, filled || stage.equals("least-squares")
                                ? Target.Scaling.WATER_FILLED : scaling);
                    }
                }
                public String name() { return "staged"; }
                public String summary() { return ""; }
                public Options defaults() { return new Options(false); }
                public Optional<Goal> goal(String stage) { return Optional.of(new Aim(stage)); }
                public double score(Problem truth, Transceiver link, Options options) {
                    return Evaluator.rate(truth, link.precoders().received(truth.channel()));
                }
                public double reference(Problem truth, Options options) { return Evaluator.optimum(truth); }
            }
            """;

    private static final String SECOND = HEAD + """
            public class Second implements Objective<Algorithm.NoOptions> {
                public String name() { return "second"; }
                public String summary() { return ""; }
                public Algorithm.NoOptions defaults() { return new Algorithm.NoOptions(); }
                public Channel draw(Geometry geometry, Function<Geometry, Channel> model) {
                    model.apply(geometry);
                    return model.apply(geometry);
                }
                public double score(Problem truth, Transceiver link, Algorithm.NoOptions options) {
                    return truth.random().uniform(1, 2);
                }
                public double reference(Problem truth, Algorithm.NoOptions options) { return 2; }
            }
            """;

    /** It adds its control to the phases, so realising a design twice is not the same as once. */
    private static final String SHIFTER = HEAD + """
            public class Shifter implements Hardware<Algorithm.NoOptions> {
                public String name() { return "shifter"; }
                public String summary() { return ""; }
                public Algorithm.NoOptions defaults() { return new Algorithm.NoOptions(); }
                public Architecture architecture() { return Architecture.FULLY_CONNECTED; }
                public Set<String> controls() { return Set.of("shift"); }
                public Design realise(Design design, Problem problem, Algorithm.NoOptions options) {
                    ComplexMatrix analog = design.analog().orElseThrow().copy();
                    double phase = Math.atan2(analog.im(0, 0), analog.re(0, 0)) + design.controls().get("shift")[0][0];
                    analog.set(0, 0, Math.cos(phase), Math.sin(phase));
                    return design.withAnalog(analog);
                }
            }
            """;

    private static final String NOISE = HEAD + """
            public class Noise implements Measure<Algorithm.NoOptions> {
                public Quantity quantity() { return Quantity.of("noise", "A random number, and the power seen"); }
                public Algorithm.NoOptions defaults() { return new Algorithm.NoOptions(); }
                public OptionalDouble measure(Outcome outcome, Algorithm.NoOptions options) {
                    double seen = outcome.seen().channel().meanPower() / outcome.problem().channel().meanPower();
                    return OptionalDouble.of(outcome.problem().random().uniform(0, 1) + seen);
                }
            }
            """;

    /** Its phases are those of its weight, which holds all that its training was told. */
    private static final String LEARNER = HEAD + """
            public class Learner implements Algorithm<Algorithm.NoOptions>, Trainer<Algorithm.NoOptions> {
                public String name() { return "learner"; }
                public String summary() { return ""; }
                public NoOptions defaults() { return new NoOptions(); }
                public Architecture architecture() { return Architecture.FULLY_CONNECTED; }
                public Optional<Trainer<?>> trainer() { return Optional.of(this); }
                public Weights train(TrainingSet set, NoOptions settings, Log log) {
                    double seen = set.seen(0).channel().meanPower() / set.problem(0).channel().meanPower();
                    log.note("told", set.problem(0).settings(Front.Options.class).orElseThrow().lossDb() + " "
                            + set.problem(0).snrDb() + " " + (seen > 10) + " " + set.validation().orElseThrow().size());
                    return Weights.of(Map.of());
                }
                public Design design(Problem problem, NoOptions options) {
                    Dimensions size = problem.dimensions();
                    for (int i = 0; i < problem.snrDb(); i++) {
                        problem.random().gaussian();
                    }
                    return Design.of(RandomStream.of(0, "fixed", 0).phases(size.txAntennas(), size.rfChains()));
                }
            }
            """;

    private static Path jar;

    @TempDir
    Path parent;

    private ScriptFolder user;

    @BeforeAll
    static void build(@TempDir Path folder) throws IOException {
        String services = "META-INF/services/org.beambench.";
        jar = Jars.build(
                folder.resolve("seams.jar"),
                "",
                Map.of(
                        "Shifter.java",
                        SHIFTER,
                        "Front.java",
                        FRONT,
                        "Staged.java",
                        STAGED,
                        "Second.java",
                        SECOND,
                        "Noise.java",
                        NOISE,
                        "Learner.java",
                        LEARNER,
                        services + "Hardware",
                        "Front\nShifter",
                        services + "Objective",
                        "Staged\nSecond",
                        services + "Measure",
                        "Noise",
                        services + "Algorithm",
                        "Learner"));
    }

    @BeforeEach
    void folder() throws IOException {
        user = ScriptFolder.in(parent);
    }

    private Cli.Result run(String spec) throws IOException {
        return user.run(spec, "--plugin", jar, "--force").ok();
    }

    private List<String> column(String series, String name) throws IOException {
        return Cli.parse(user.artifact(series, "channels.csv").getBytes(StandardCharsets.UTF_8)).stream()
                .map(row -> row.get(name))
                .toList();
    }

    private String model(String series, String artifact) throws IOException {
        String model = user.cli()
                .run("show", user.cli().row("mine", series).get("run_id"), "--format", "csv")
                .ok()
                .out()
                .lines()
                .filter(line -> line.startsWith("run,model,"))
                .findFirst()
                .orElseThrow()
                .substring("run,model,".length());
        return (artifact.isEmpty()
                        ? user.cli().run("show", model)
                        : user.cli().run("show", model, "--artifact", artifact))
                .ok()
                .out();
    }

    @Test
    void aLoss_costsAsMuchAsALowerSnr_andLeavesTheReference() throws IOException {
        Cli.Result result = run("series:|  ideal: {algorithm: rate-ascent, architecture: front}"
                + "|  lossy: {algorithm: rate-ascent, architecture: front, hardware: {loss_db: 20}}"
                + "|  quiet: {algorithm: rate-ascent, architecture: front, scenario: {snr_db: -10}}");
        assertThat(user.se("lossy")).isEqualTo(user.se("quiet")).isNotEqualTo(user.se("ideal"));
        assertThat(column("lossy", "se_optimum")).doesNotContainNull().isEqualTo(column("ideal", "se_optimum"));
        assertThat(result.warnings()).isEmpty();
        assertThat(run("series: {omp: {architecture: front, hardware: {response: 0.5}}}")
                        .warnings())
                .singleElement()
                .asString()
                .contains("the power limit undoes", "lossDb");
    }

    @Test
    void aSeries_scoresTheSameAloneAsBesideAnotherDigitalStage() throws IOException {
        String spec = "objective: staged|scenario: {tx_antennas: 8, subcarriers: 3, snr_db: -15}"
                + "|series:%s|  ls: {algorithm: mo-altmin, digital: least-squares}";
        Path file = user.write("mine.yaml", spec.formatted("").replace('|', '\n'));
        user.cli().run("run", file, "--plugin", jar).ok();
        double[] alone = user.se("ls");
        user.write(
                "mine.yaml",
                spec.formatted("|  wf: {algorithm: mo-altmin, digital: water-filling}")
                        .replace('|', '\n'));
        user.cli().run("run", file, "--plugin", jar, "--force").ok();
        assertThat(user.se("ls")).isEqualTo(alone);
    }

    @Test
    void aTraining_hasItsObjectivesOptionsStageAndChannels() throws IOException {
        run("objective: staged|series:|  plain: {algorithm: mannet}"
                + "|  option: {algorithm: mannet, scenario: {filled: true}}"
                + "|  stage: {algorithm: mannet, digital: least-squares}");
        assertThat(model("option", "weights.json"))
                .isEqualTo(model("stage", "weights.json"))
                .isNotEqualTo(model("plain", "weights.json"));
        String drawn = model("plain", "channels.csv");
        run("objective: second|series: [mannet]");
        assertThat(model("mannet", "channels.csv")).isNotEqualTo(drawn);
    }

    @Test
    void aTrainer_seesItsHardwareEstimatesAndValidationChannels() throws IOException {
        run("validation: {channels: 7}|series: {learner: {architecture: front, "
                + "hardware: {loss_db: 3, estimation_error_db: 20}}}");
        assertThat(model("learner", "")).contains("3.0 7.0 true 7");
    }

    @Test
    void measuresObjectivesAndHardware_drawTheSameNumbersForEverySeries() throws IOException {
        run("objective: second|measures: [noise]|series: {mannet: , omp: , dbf: , "
                + "noisy: {algorithm: omp, hardware: {estimation_error_db: 20}}}");
        for (String name : List.of("noise", "se")) {
            assertThat(column("mannet", name))
                    .doesNotHaveDuplicates()
                    .isEqualTo(column("omp", name))
                    .isEqualTo(column("dbf", name));
        }
        assertThat(column("noisy", "noise")).allMatch(value -> Double.parseDouble(value) > 50);

        // The two designs are equal, but have drawn different amounts from their own stream.
        run("hardware: {jitter: 1}|series:|  a: {algorithm: learner, architecture: front}"
                + "|  b: {algorithm: learner, architecture: front, scenario: {snr_db: 13}, hardware: {loss_db: 3}}"
                + "|  still: {algorithm: learner, architecture: front, hardware: {jitter: 0}}");
        assertThat(user.se("a")).isEqualTo(user.se("b")).isNotEqualTo(user.se("still"));
    }

    @Test
    @Tag("python")
    void aScriptAndAFile_setAnyControlThatTheHardwareNames() throws IOException {
        user.write("idea.py", ScriptFolder.BEAMS + """
                def design(h, problem):
                    return {"analog": beams(h, 2), "gains": [1, problem.options["second"]]}
                """);
        Path channels = user.folder().resolve("h.npz");
        user.cli()
                .run("channels", user.spec("series: [dbf]"), "--out", channels)
                .ok();
        user.cli()
                .run(
                        "design",
                        "--channels",
                        channels,
                        "--variable",
                        "test",
                        "--algorithm",
                        user.folder().resolve("idea.py"),
                        "--plugin",
                        jar,
                        "--set",
                        "architecture=front",
                        "--set",
                        "options.second=0",
                        "--out",
                        user.folder().resolve("f.npz"))
                .ok();
        run("channels: {file: h.npz, variable: test}|series:|  both: {script: idea.py, "
                + "architecture: front, options: {second: 1}}"
                + "|  one: {script: idea.py, architecture: front, "
                + "options: {second: 0}}|  file: {precoders: f.npz}");
        assertThat(user.mean("one")).isLessThan(user.mean("both") - 1).isCloseTo(user.mean("file"), within(1e-9));
    }

    @Test
    @Tag("python")
    void whatDesignWrites_scoresTheSameOnHardwareThatChangesThePhases() throws IOException {
        Path script = user.write(
                "idea.py",
                ScriptFolder.BEAMS + "def design(h, p):\n    return {'analog': beams(h, p.rf_chains), 'shift': 2}\n");
        Path channels = user.folder().resolve("h.npz");
        user.cli()
                .run("channels", user.spec("series: [dbf]"), "--out", channels)
                .ok();
        user.cli()
                .run(
                        "design",
                        "--channels",
                        channels,
                        "--variable",
                        "test",
                        "--algorithm",
                        script,
                        "--plugin",
                        jar,
                        "--set",
                        "architecture=shifter",
                        "--out",
                        user.folder().resolve("f.npz"))
                .ok();
        assertThat(run("channels: {file: h.npz, variable: test}|series: {idea: {script: idea.py, "
                                + "architecture: shifter}, file: {precoders: f.npz}}")
                        .err())
                .contains("f.npz sets shift, so it runs on the hardware shifter");
        assertThat(user.mean("file")).isCloseTo(user.mean("idea"), within(1e-9));
        user.cli()
                .run("check", script, "--plugin", jar, "--set", "architecture=shifter")
                .ok();
    }
}
