package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a script can do beyond design and train: batches, iterates, counts, declining and training curves. */
@Tag("python")
class ScriptReportsTest {

    private static final String TRAINED = ScriptFolder.PLAIN + """
            def train(channels, problem):
                for value in (3, 2, float("nan"), float("-inf"), 1, 0.5):
                    problem.log("loss", value)
                problem.log("Val <SE>", 7)
                problem.log("Val (SE)", 8)
                return {"w": np.ones(1)}
            """;

    @TempDir
    Path parent;

    private ScriptFolder user;

    @BeforeEach
    void folder() throws IOException {
        user = ScriptFolder.in(parent);
    }

    private List<Map<String, String>> runs(String kind) {
        return user.cli().runs().stream()
                .filter(run -> run.get("kind").equals(kind))
                .toList();
    }

    @Test
    void aBatch_scoresAsItsSingleDesigns_atBothEnds_andItsTimeIsNotRanked() throws IOException {
        user.write("one.py", ScriptFolder.PLAIN);
        user.write("many.py", ScriptFolder.BEAMS + """
                def design_batch(h, problem):
                    print(h.shape)
                    problem.count(7 * len(h))
                    return np.stack([beams(one, problem.rf_chains) for one in h])
                """);
        Cli.Result result = user.run(
                        "objective: hybrid-receiver|plot: {timed: true}"
                                + "|series: {one: {script: one.py}, many: {script: many.py}}",
                        "--set",
                        "test.channels=103")
                .ok();
        assertThat(user.se("many")).isEqualTo(user.se("one"));
        assertThat(user.artifact("many", "log.txt").lines())
                .containsExactly("(100, 3, 2, 8)", "(100, 3, 8, 2)", "(3, 3, 2, 8)", "(3, 3, 8, 2)");
        assertThat(result.err()).contains("many: it designs in batches");
        assertThat(user.cli().page()).contains("many (batched)", "14 (declared)");
        assertThat(user.cli().report("figures/leaderboard.mine.trade-off.svg")).doesNotExist();
        assertThat(user.cli().run("compare", "one", "many", "--by", "time_s").refusal())
                .contains("batches");
        user.cli().run("check", user.folder().resolve("many.py")).ok();

        user.write("many.py", ScriptFolder.BEAMS + "def design_batch(h, problem):\n    return beams(h[0], 2)\n");
        assertThat(user.run("series: {many: {script: many.py}}").failure()).contains("the batch's 4 channels");
    }

    @Test
    void iterates_giveAConvergenceCurve_withoutAnotherTraining() throws IOException {
        user.write("idea.py", TRAINED + """
                def design(h, problem):
                    analog = np.ones((8, 2), complex)
                    problem.step(analog)
                    if not problem.options.get("stop"):
                        analog[:] = beams(h, 2)
                        problem.step(analog)
                    problem.count(1500)
                    return analog
                """);
        user.run("series: {idea: {script: idea.py}, start: {script: idea.py, options: {stop: true}}}")
                .ok();
        double start = user.mean("start");
        double end = user.mean("idea");
        user.run("series: {idea: {script: idea.py}}|plot: {kind: convergence}"
                        + "|sweep: {key: iteration, values: [0, 1, 2]}")
                .ok();
        assertThat(user.cli().data("mine"))
                .extracting(row -> Double.valueOf(row.get("mean")))
                .containsExactly(start, end, end);
        assertThat(user.cli().page()).doesNotContain("result only");
        user.run("series: {idea: {script: idea.py}}|plot: {kind: complexity}").ok();
        assertThat(user.cli().page()).contains("1500 (declared)");
        user.run("series: {omp: , idea: {script: idea.py}}|plot: {rank_by: flops_formula}"
                        + "|claims: [{text: Cheap., metric: flops_formula, ratios: idea / omp, below: 1}]")
                .ok();
        assertThat(user.cli().page()).contains("idea (declared) is", "idea / OMP (declared)");
        assertThat(user.cli()
                        .run("compare", "omp", "idea", "--by", "flops_formula")
                        .ok()
                        .toString())
                .contains("that it declared");
        assertThat(runs("training")).hasSize(2);
    }

    @Test
    void aScript_declinesATask_butAMissingOperatorIsAFailure() throws IOException {
        String spec = "sweep: {key: scenario.snr_db, values: [0, 10]}|series: {omp: , idea: {script: idea.py}}";
        user.write("idea.py", ScriptFolder.BEAMS + """
                def design(h, problem):
                    if problem.snr_db < 5:
                        raise NotImplementedError("too quiet")
                    return beams(h, problem.rf_chains)
                """);
        assertThat(user.run(spec).ok().err()).contains("declines: too quiet").doesNotContain("FAILED");
        assertThat(user.cli().data("mine")).hasSize(3);
        assertThat(user.cli().page()).contains("idea declined: too quiet");
        user.cli().run("audit").ok();
        user.cli().run("check", user.folder().resolve("idea.py")).ok();
        user.run(spec, "--set", "series.idea.tune={options.a: [1, 2]}").ok();
        assertThat(user.cli().page()).contains("options.a=1 declined at 0 (too quiet)");

        user.write(
                "idea.py", ScriptFolder.PLAIN + "def train(channels, problem):\n    raise NotImplementedError('no')\n");
        assertThat(user.run(spec).ok().err()).contains("idea Nt=8 0dB declines: no");
        user.write("idea.py", "import pathlib\ndef design(h, p):\n    pathlib.WindowsPath('.')\n");
        assertThat(user.run(spec).failure()).contains("WindowsPath");
    }

    @Test
    void architectures_nameTheUsualHardware_andDeclineOthers() throws IOException {
        user.write("idea.py", """
                import numpy as np
                ARCHITECTURES = ["fixed-sub-connected", "delay-lines"]
                def design(h, problem):
                    print(problem.hardware["architecture"])
                    full = "delay_lines" in problem.hardware
                    return np.ones((8, 2)) if full else np.kron(np.eye(2), np.ones((4, 1)))
                """);
        Cli.Result result = user.run("series:|  a: {script: idea.py}|  b: {script: idea.py, hardware: {delay_lines: 2}}"
                        + "|  c: {script: idea.py, architecture: fully-connected}")
                .ok();
        assertThat(user.artifact("a", "log.txt")).startsWith("fixed-sub-connected");
        assertThat(user.artifact("b", "log.txt")).startsWith("delay-lines");
        assertThat(result.warnings()).singleElement().asString().contains("c declines: its ARCHITECTURES");
    }

    @Test
    void everyCurve_getsAFigureAndRows_withGapsWhereItIsNotFinite() throws IOException {
        user.write("idea.py", TRAINED);
        assertThat(user.run("series: {idea: {script: idea.py}}").ok().warnings())
                .singleElement()
                .asString()
                .contains("loss has gaps");
        assertThat(user.cli().allData("mine.training"))
                .extracting(row -> row.get("curve") + " " + row.get("step") + " " + row.get("value"))
                .containsExactly("Val _SE_ 1 7", "Val _SE_-3 1 8", "loss 1 3", "loss 2 2", "loss 5 1", "loss 6 0.5");
        assertThat(Files.readString(user.cli().report("figures/mine.training.loss.svg"))
                        .split("<polyline"))
                .hasSize(3);
        assertThat(user.cli().report("figures/mine.training.val__se_.svg")).exists();
        user.cli().run("audit").ok();
    }

    @Test
    void aComment_trainsNothingAgain_butAChangeThatNoKeyShowsStillDoes() throws IOException {
        String script = "import os\n" + TRAINED
                + "def design(h, p):\n    return beams(h, 2) ** int(os.environ.get('POWER', 1))\n";
        String spec = "series: {idea: {script: idea.py}}";
        user.write("idea.py", script);
        user.run(spec).ok();
        user.write("idea.py", "# Now with a remark.\n" + script);
        user.run(spec).ok();
        assertThat(runs("training")).hasSize(1);
        assertThat(user.cli().page()).contains("Now with a remark.");
        user.cli().run("audit", "--rerun", "--run-scripts").ok();

        user.write("idea.py", "# And another.\n" + script);
        assertThat(user.with("POWER", "2").run(spec).ok().err()).contains("gives other results");
        assertThat(runs("training")).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"spawn", "forkserver"})
    void aScriptInAPackage_startsProcessesOfItsOwn(String method) throws IOException {
        user.write("lab/__init__.py", "");
        user.write("lab/sizes.py", "CHAINS = 2\n");
        user.write("lab/nets/__init__.py", "from ..sizes import CHAINS\n");
        user.write("lab/nets/idea.py", ScriptFolder.PLAIN + """
                import multiprocessing
                from . import CHAINS
                from ..sizes import CHAINS as SAME
                def work(x):
                    return x * CHAINS * SAME
                def train(channels, problem):
                    with multiprocessing.get_context("%s").Pool(1) as pool:
                        problem.log("sum", sum(pool.map(work, [1, 2])))
                    return {}
                """.formatted(method));
        user.run("series: {idea: {script: lab/nets/idea.py}}", "--script-timeout", 30)
                .ok();
        assertThat(user.cli().allData("mine.training"))
                .singleElement()
                .satisfies(row -> assertThat(row).containsEntry("value", "12"));
        assertThat(user.folder().resolve("lab/nets/__pycache__")).doesNotExist();
    }

    @Test
    void aBundle_carriesCheckpointsOnlyIfAsked() throws IOException {
        Path checkpoint = user.write("net.txt", "3");
        user.write(
                "idea.py",
                ScriptFolder.BEAMS + "def design(h, p):\n    return beams(h, 2) ** int(open('net.txt').read())\n");
        user.run("series: {omp: , idea: {script: idea.py}}").ok();
        assertThat(user.cli().run("export", parent.resolve("plain.zip")).ok().err())
                .contains("--checkpoints adds them");
        assertThat(user.cli()
                        .run("export", parent.resolve("whole.zip"), "--checkpoints")
                        .ok()
                        .err())
                .contains("with net.txt");
        Files.delete(checkpoint);
        Cli reviewer = new Cli(parent.resolve("reviewer"));
        reviewer.run("import", parent.resolve("plain.zip")).ok();
        assertThat(reviewer.run("audit", "--rerun", "--run-scripts", "--format", "csv")
                        .out())
                .contains("net.txt is not here");
        reviewer.run("import", parent.resolve("whole.zip")).ok();
        reviewer.run("run", user.write("other.yaml", ScriptFolder.SMALL + "series: [dbf]"))
                .ok();
        reviewer.run("delete", "other", "--yes").ok();
        assertThat(reviewer.run("audit", "--rerun", "--run-scripts", "--format", "csv")
                        .ok()
                        .out())
                .contains("2 runs came out identical");
    }

    @Test
    @Tag("octave")
    void matlab_reportsIteratesAndCounts_andDeclines() throws IOException {
        user.write("idea.m", """
                function F = idea(H, p)
                % ARCHITECTURES: fully-connected
                if isfield(p.options, 'no'), error('beambench:decline', 'not today'); end
                p.step(ones(8, 2));
                F = exp(1j * angle(H(:, :, 2)'));
                p.step(F);
                p.count(20); p.count(22);
                end
                """);
        assertThat(user.run("series: {idea: {script: idea.m}, b: {script: idea.m, options: {no: 1}}, "
                                + "c: {script: idea.m, architecture: delay-lines}}")
                        .ok()
                        .err())
                .contains("declines: not today", "c declines: its ARCHITECTURES");
        double end = user.mean("idea");
        assertThat(user.artifact("idea", "channels.csv")).contains(",1,42,");
        user.run("series: {idea: {script: idea.m}}|plot: {kind: convergence}|sweep: {key: iteration, values: [0, 1]}")
                .ok();
        assertThat(user.mean("idea")).isLessThan(end - 1);
        assertThat(Double.valueOf(user.cli().data("mine").get(1).get("mean"))).isEqualTo(end);
    }
}
