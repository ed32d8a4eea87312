package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a training sees of its task, and models that come from another task, series or run. */
class TaskTest {

    /** Prints what it is told, and designs from its weights. */
    private static final String TELLS = ScriptFolder.BEAMS + """
            def told(p):
                return f"{sorted(vars(p))} {sorted(p.hardware.items())} {sorted(p.objective.items())}"
            def train(channels, p):
                print(told(p))
                v = p.validation
                error = lambda seen, h: round(10 * np.log10(1e-9 + np.sum(abs(seen - h) ** 2) / np.sum(abs(h) ** 2)))
                shared = any(np.array_equal(a, b) for a in channels for b in v.channels)
                print("errors", error(p.seen, channels), error(v.seen, v.channels), len(v.channels), shared)
                return {"w": np.angle(p.seen.sum())}
            def design(h, p):
                print(told(p))
                return beams(h, p.rf_chains) * np.exp(0.1j * p.weights["w"] * np.arange(h.shape[2]))[:, None]
            """;

    @TempDir
    Path parent;

    private ScriptFolder user;

    @BeforeEach
    void folder() throws IOException {
        user = ScriptFolder.in(parent);
    }

    private List<String> trainings() {
        return user.cli().runs().stream()
                .filter(run -> run.get("kind").equals("training"))
                .map(run -> run.get("id"))
                .toList();
    }

    private List<String> log(String run) {
        return user.cli()
                .run("show", run, "--artifact", "log.txt")
                .ok()
                .out()
                .lines()
                .toList();
    }

    @Test
    @Tag("python")
    void train_seesWhatDesignSees_withEstimatesAndValidationChannels() throws IOException {
        user.write("idea.py", TELLS);
        user.run("objective: sum-rate|validation: {channels: 40}|hardware: {phase_bits: 2, estimation_error_db: -10}"
                        + "|series: {idea: {script: idea.py, hardware: {delay_lines: 2}, training: {channels: 40}}}")
                .ok();
        List<String> said = log(trainings().get(0));
        assertThat(said.get(0))
                .contains("('phase_bits', 2)", "('delay_lines', 2)", "('name', 'sum-rate')", "'seen'", "'validation'")
                .isEqualTo(user.artifact("idea", "log.txt").lines().findFirst().orElseThrow());
        assertThat(said.get(1)).isEqualTo("errors -10 -10 40 False");
        assertThat(user.cli().page())
                .contains("idea: trained on 40 channels of the task that it is tested on.")
                .doesNotContain("(script)");
    }

    @Test
    @Tag("python")
    void aScript_trainsForEachTask_unlessItSaysWhatItIgnores() throws IOException {
        String spec = "sweep: {key: hardware.phase_bits, values: [1, 2, 3]}|series: {idea: {script: idea.py}}";
        user.write("idea.py", TELLS);
        user.run(spec).ok();
        assertThat(trainings()).hasSize(3);
        user.write("idea.py", TELLS + "TRAIN_IGNORES = ['hardware']\n");
        user.run(spec).ok();
        assertThat(trainings()).hasSize(4);
        assertThat(user.cli().page()).contains("idea: trained on 5 channels without phase_bits.");
        user.write("idea.py", TELLS + "TRAIN_IGNORES = ['hardwar']\n");
        assertThat(user.run(spec).failure()).contains("did you mean \"hardware\"");
    }

    @Test
    @Tag("octave")
    void matlab_seesTheSame() throws IOException {
        user.write(
                "idea.m",
                "function F = idea(H, p)\nassert(isequal(p.seen, "
                        + "H) && isempty(p.validation));\nF = ones(size(H, 2), 2);\nend\n");
        user.write("idea_train.m", """
                function w = idea_train(H, p)
                % TRAIN_IGNORES: hardware, snr
                fprintf('%d %d %d %d\\n', isequal(p.seen, H), size(p.validation.seen, 4), ...
                        isequal(p.validation.seen, p.validation.channels), isfield(p.hardware, 'phase_bits'));
                w.a = 1;
                end
                """);
        user.run("validation: {channels: 7}|hardware: {estimation_error_db: -10}|series: {idea: "
                        + "{script: idea.m}}|sweep: {key: hardware.phase_bits, values: [1, 2]}")
                .ok();
        assertThat(trainings())
                .singleElement()
                .satisfies(run -> assertThat(log(run)).containsExactly("0 7 0 0"));
    }

    @Test
    @Tag("python")
    void aTasksKeyAmongAScriptsSettings_isWarnedOf_andLikeTakesAScript() throws IOException {
        user.write("idea.py", TELLS);
        Cli.Result result = user.run(
                        "catalog: {idea: {script: idea.py, options: {phase_bits: 1}, training: {rounds: 2}}}"
                                + "|series: {other: {like: idea, training: {channel_model: sparse}}, "
                                + "third: {like: idea, model: other}}")
                .ok();
        assertThat(result.warnings())
                .satisfiesExactly(
                        line -> assertThat(line).contains("options.phase_bits", "write hardware.phase_bits"),
                        line -> assertThat(line).contains("training.channel_model", "trained_on.channel_model"));
    }

    @Test
    void aLoggedModel_designsAsItsOwnSeriesDid_andIsAudited() throws IOException {
        user.run("series: {pga: {training: {repeats: 2}, trained_on: {channel_model: rayleigh, "
                        + "scenario: {tx_antennas: 16}}}}")
                .ok();
        double[] first = user.se("pga");
        assertThat(user.cli().page())
                .contains("trained on 5 channels with channel model rayleigh, " + "Nt = 16, from each of 2 seeds.");
        user.run("series: {pga: {model: '" + user.cli().row("mine", "pga").get("run_id") + "'}}")
                .ok();
        assertThat(user.se("pga")).isEqualTo(first);
        assertThat(trainings())
                .singleElement()
                .satisfies(run -> assertThat(user.cli().page()).contains("in run " + run));

        Path bundle = parent.resolve("b.zip");
        user.cli().run("export", bundle).ok();
        Cli reviewer = new Cli(parent.resolve("reviewer"));
        reviewer.run("import", bundle).ok();
        assertThat(reviewer.run("audit", "--rerun").ok().out())
                .contains("no channel that it was trained on", "identical");
    }

    @Test
    void aTestChannelInAnotherFile_isFoundHoweverItIsScaled() throws IOException {
        user.cli()
                .run(
                        "channels",
                        user.spec("series: [mannet]"),
                        "--out",
                        user.folder().resolve("h.npz"))
                .ok();
        String spec = "series: {mannet: {trained_on: {channels: {file: h.npz, variable: %s}}}}";
        assertThat(user.run(spec.formatted("test")).refusal()).contains("its test channel 0 is channel 0 of h.npz");

        user.run(spec.formatted("train")).ok();
        assertThat(user.cli().page()).contains("the file h.npz");
        user.cli().run("audit", "--rerun").ok();
        assertThat(user.run("channels: {file: h.npz, variable: train, normalize: none}|series: {mannet: {model: '"
                                + trainings().get(0) + "'}}")
                        .refusal())
                .contains("which its model had for training");
    }

    @Test
    @Tag("python")
    void aFile_givesForValidationOnlyWhatNothingElseUses() throws IOException {
        user.cli()
                .run(
                        "channels",
                        user.spec("series: [dbf]"),
                        "--set",
                        "test.channels=12",
                        "--out",
                        user.folder().resolve("h.npz"))
                .ok();
        user.write("idea.py", TELLS);
        Cli.Result result = user.run(
                        "channels: {file: h.npz, variable: test, split: 0.5}|series: {idea: {script: idea.py}}")
                .ok();
        assertThat(result.err()).contains("h.npz has 2 channels left for a training to validate on");
        assertThat(log(trainings().get(0)).get(1)).endsWith(" 2 False");
        assertThat(user.run("channels: {file: h.npz, variable: test, split: 0.5}|series:|  idea: {script: idea.py}"
                                + "|  more: {script: idea.py, model: idea, test: {channels: 6}}")
                        .ok()
                        .err())
                .contains("more declines: its test channel 10 is channel 10 of h.npz, "
                        + "which its model had for validation");
    }

    @Test
    void aTurnedCopy_isFound_andAChannelThatOneFileHoldsTwiceIsWarnedOf() throws IOException {
        StringBuilder rows = new StringBuilder("channel,subcarrier,rx,tx,re,im\n");
        SplittableRandom random = new SplittableRandom(1);
        for (int entry = 0; entry < 48; entry++) {
            String place = "," + entry / 16 + "," + entry / 8 % 2 + "," + entry % 8 + ",";
            double re = random.nextGaussian();
            double im = random.nextGaussian();
            rows.append(0 + place + re + "," + im + "\n").append(1 + place + -3 * im + "," + 3 * re + "\n");
        }
        user.write("h.csv", rows.toString());
        assertThat(user.run("channels: {file: h.csv, split: 0.5}|series: [mannet]")
                        .ok()
                        .warnings())
                .singleElement()
                .asString()
                .contains("its test channel 1 is channel 0 of h.csv");
        assertThat(user.run("channels: {file: h.csv, split: 0.5}|series: {mannet: "
                                + "{trained_on: {channels: {normalize: none}}}}")
                        .refusal())
                .contains("its test channel 1 is channel 0 of h.csv");
    }
}
