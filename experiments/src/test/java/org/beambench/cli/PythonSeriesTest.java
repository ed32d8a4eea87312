package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Python function as a series: what it is given, and what becomes of what it returns. */
@Tag("python")
class PythonSeriesTest {
    private static final String IDEA = "series: {idea: {script: idea.py}}";

    private ScriptFolder user;

    @BeforeEach
    void folder(@TempDir Path parent) throws IOException {
        user = ScriptFolder.in(parent);
    }

    @Test
    void wholePrecoders_scoreWhatNumPyComputes_andPrintedTextIsTheLog() throws IOException {
        user.write("idea.py", ScriptFolder.BEAMS + """
                def design(h, problem):
                    analog = beams(h, problem.rf_chains)
                    digital = np.linalg.pinv(h @ analog)
                    digital *= np.sqrt(problem.streams) / np.linalg.norm(analog @ digital, axis=(1, 2), keepdims=True)
                    g = h @ analog @ digital
                    gram = np.eye(2) + 10 ** (problem.snr_db / 10) / problem.streams * g @ g.conj().swapaxes(1, 2)
                    print(np.log2(np.linalg.det(gram).real).mean())
                    return {"analog": analog, "digital": digital}
                """);
        user.run(IDEA).ok();
        assertThat(user.artifact("idea", "log.txt")
                        .lines()
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(user.se("idea"), within(1e-10));
    }

    @Test
    void everySweep_reachesTheScript() throws IOException {
        user.write("idea.py", ScriptFolder.BEAMS + """
                def design(h, p):
                    print(h.shape, p.rf_chains, p.streams, p.snr_db, p.tx_array, p.frequencies_hz[1], p.options,
                          p.hardware["phase_bits"])
                    return beams(h, p.rf_chains)
                """);
        String series =
                "series: {idea: {script: idea.py, options: {n: 1, word: é, list: [0.5]}}}|hardware: {phase_bits: 3}|";
        Map<String, String> expected = Map.of(
                "scenario.tx_antennas, values: [12]",
                        "(3, 2, 12) 2 2 10.0 (3, 4) 300000000000.0 {'list': [0.5], 'n': 1, 'word': 'é'} 3",
                "scenario.snr_db, values: [-5]", " -5.0 ",
                "options.n, values: [7]", "'n': 7,",
                "hardware.phase_bits, values: [1]", "} 1");
        for (Map.Entry<String, String> sweep : expected.entrySet()) {
            user.run(series + "sweep: {key: " + sweep.getKey() + "}").ok();
            assertThat(user.artifact("idea", "log.txt")).contains(sweep.getValue());
        }
    }

    @Test
    @Tag("octave")
    void underAnEstimationError_itEqualsTheExamplesFiles_whichAreMarked() throws Exception {
        user.write("idea.py", ScriptFolder.PLAIN);
        String setting = "hardware: {estimation_error_db: -5}|";
        Path examples = Path.of("../examples").toAbsolutePath();
        for (String file : List.of("channels.npz", "channels.mat")) {
            assertThat(user.cli()
                            .run(
                                    "channels",
                                    user.spec(setting + "series: [omp]"),
                                    "--out",
                                    user.folder().resolve(file))
                            .ok()
                            .err())
                    .contains("warning: ", "design from the array \"seen\"");
        }
        for (List<String> command : List.of(
                List.of("python3", examples + "/eigenbeams.py", "channels.npz", "file.npz"),
                List.of("octave", "--norc", "--no-history", "--quiet", examples + "/eigenbeams.m"),
                List.of(
                        "python3",
                        "-c",
                        "import numpy; d = numpy.load('channels.npz'); assert"
                                + " (d['seen'] == d['test_estimate']).all() and (d['seen'] != d['test']).all()"))) {
            Cli.finish(new ProcessBuilder(command)
                            .directory(user.folder().toFile())
                            .redirectErrorStream(true)
                            .start())
                    .ok();
        }
        user.run(setting
                        + "series: {idea: {script: idea.py}, file: {precoders: file.npz}, mat:"
                        + " {precoders: precoders.mat}}")
                .ok();
        assertThat(user.se("idea"))
                .containsExactly(user.se("file"), within(1e-9))
                .containsExactly(user.se("mat"), within(1e-9));
        assertThat(user.cli().page()).contains("could have been designed from the true channels");
    }

    @Test
    void singlePrecision_otherHardware_objectivesAndStages() throws IOException {
        user.write("idea.py", ScriptFolder.PLAIN);
        user.write(
                "single.py",
                ScriptFolder.BEAMS + "def design(h, p):\n    return beams(h, p.rf_chains).astype(np.complex64)\n");
        user.write(
                "blocks.py",
                ScriptFolder.BEAMS
                        + "def design(h, p):\n    return beams(h, 2) * np.kron(np.eye(2), np.ones((h.shape[2]"
                        + " // 2, 1)))\n");
        user.run("""
                series:
                  idea: {script: idea.py}
                  single: {script: single.py}
                  squares: {script: idea.py, digital: least-squares}
                  coarse: {script: idea.py, hardware: {phase_bits: 1}}
                  blocks: {script: blocks.py, architecture: fixed-sub-connected}
                """).ok();
        double plain = user.mean("idea");
        assertThat(user.mean("single")).isCloseTo(plain, within(1e-5));
        for (String series : List.of("squares", "coarse", "blocks")) {
            assertThat(user.mean(series)).as(series).isStrictlyBetween(0.0, plain);
        }
        // Two chains behind two antennas lose nothing.
        user.run("objective: hybrid-receiver|" + IDEA).ok();
        assertThat(user.mean("idea")).isCloseTo(plain, within(1e-6));
    }

    @Test
    void training_isALoggedRunOnOtherChannels_whoseArraysReachTheDesign() throws IOException {
        user.write("idea.py", ScriptFolder.BEAMS + """
                def train(channels, problem):
                    for step in range(problem.training["steps"]):
                        problem.log("loss", 1 / (1 + step))
                    problem.log("step size", 0.25)
                    return {"seen": channels[:, 0, 0, 0], "w": np.ones((2, 3), np.float32)}
                def design(h, problem):
                    assert problem.weights["seen"].shape == (5,) and h[0, 0, 0] not in problem.weights["seen"]
                    assert problem.weights["w"].dtype == np.float32 and problem.weights["w"].shape == (2, 3)
                    return beams(h, problem.rf_chains)
                """);
        String spec =
                "series: {idea: {script: idea.py, training: {steps: 4}}}|sweep: {key: scenario.snr_db, values: [0, 5]}";
        assertThat(user.run(spec).ok().err()).contains("3 runs computed");
        assertThat(user.run(spec.replace("5]", "9]")).ok().err()).contains("1 runs computed, 2 reused");
        String training = user.cli().runs().stream()
                .filter(run -> run.get("kind").equals("training"))
                .findFirst()
                .orElseThrow()
                .get("id");
        assertThat(user.cli().run("show", training, "--format", "csv").ok().out())
                .contains("loss[4],0.25", "step size,0.25");
        assertThat(user.cli().run("audit", "--rerun", "--run-scripts").ok().out())
                .contains("4 runs came out identical");
    }

    @Test
    void globalGenerators_areSeededForEachChannel_soThreadsChangeNothing() throws IOException {
        user.write("idea.py", """
                import random
                import numpy as np
                def design(h, p):
                    size = (h.shape[2], p.rf_chains)
                    return np.exp(6j * (np.random.rand(*size) + p.rng.random(size) * random.random()))
                """);
        user.run(IDEA, "--set", "test.channels=60", "--threads", 1).ok();
        double[] alone = user.se("idea");
        user.run(IDEA, "--set", "test.channels=60", "--threads", 3, "--force").ok();
        assertThat(user.se("idea")).containsExactly(alone).doesNotHaveDuplicates();
    }

    @Test
    void aTiming_isOnOneThread_andSaysThatItComparesLanguages() throws IOException {
        user.write(
                "idea.py",
                "import os\n"
                        + ScriptFolder.PLAIN.replace(
                                "    return beams", "    print(os.environ['OPENBLAS_NUM_THREADS'])\n    return beams"));
        assertThat(user.with("OPENBLAS_NUM_THREADS", "8")
                        .run("series: {omp: {}, idea: {script: idea.py}}|plot: {timed: true}")
                        .ok()
                        .err())
                .contains("languages");
        assertThat(user.artifact("idea", "log.txt").lines()).containsOnly("1");
        assertThat(user.cli().page()).contains("languages");
        assertThat(user.cli().run("compare", "omp", "idea").ok().err()).contains("languages");
    }

    @Test
    void design_takesAScript_andAChannelFile() throws IOException {
        Path script = user.write("idea.py", ScriptFolder.PLAIN + "print('loaded')\n");
        Path channels =
                Path.of("../framework/src/test/resources/channels/native.npy").toAbsolutePath();
        Cli.Result result = user.cli()
                .run(
                        "design",
                        "--channels",
                        channels,
                        "--algorithm",
                        script,
                        "--out",
                        user.folder().resolve("f.npz"))
                .ok();
        assertThat(result.err()).contains("loaded");
        Path spec = user.write(
                "mine.yaml",
                "channels: {file: " + channels
                        + ", split: 0}\nseries: {idea: {script: idea.py}, file: {precoders: f.npz}}");
        user.cli().run("run", spec).ok();
        assertThat(user.se("idea")).containsExactly(user.se("file"), within(1e-9));
        assertThat(user.cli()
                        .run(
                                "design",
                                "--channels",
                                channels,
                                "--algorithm",
                                user.write("bad.py", "def design(h, p):\n    1 / 0\n"),
                                "--out",
                                user.folder().resolve("f.npz"))
                        .failure())
                .contains("ZeroDivisionError", "line 2");
    }
}
