package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A script's cached result is the one that it would give now, whatever it reads and whenever that was saved. */
@Tag("python")
class ScriptCacheTest {
    private static final String SERIES = "series: {omp: {}, idea: {script: idea.py}}";

    /** A design that depends on a gain, which some Python expression gives. */
    private static final String READING = """
            import glob, os, subprocess, numpy as np
            def design(h, problem):
                gain = float(%s)
                return np.exp(1j * gain * np.arange(h.shape[-1])[:, None] * [1, 2])
            """;

    /** Reads a file where Python's own hooks cannot see it. */
    private static final String UNSEEN = "subprocess.check_output(['cat', 'gain.txt'])";

    @TempDir
    Path parent;

    private ScriptFolder user;

    @BeforeEach
    void folder() throws IOException {
        user = ScriptFolder.in(parent);
    }

    /** What the spec gives in a workspace that has never seen it. */
    private double fresh(String spec) throws IOException {
        ScriptFolder other = new ScriptFolder(
                user.folder(),
                new Cli(Files.createTempDirectory(parent, "fresh"), user.cli().environment()));
        other.run(spec).ok();
        return other.mean("idea");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            subprocess.check_output(['cat', 'gain.txt'])                 | gain.txt
            np.memmap('gain.txt', np.uint8)[0]                           | gain.txt
            open('../.cache/gain.txt').read()                            | ../.cache/gain.txt
            open(max(glob.glob('gain*.txt'))).read()                     | gain2.txt
            open('new.txt').read() if os.path.exists('new.txt') else 1   | new.txt
            """)
    void aChangeThatNoListShows_isComputedAgain_andThenReused(String gain, String changed) throws IOException {
        user.write("idea.py", READING.formatted(gain));
        user.write("gain.txt", "1");
        user.write("../.cache/gain.txt", "1");
        user.run(SERIES).ok();
        double before = user.mean("idea");
        user.write(changed, "2");
        assertThat(user.run(SERIES).ok().err()).contains("1 runs computed, 1 reused", "gives other results", "inputs");
        assertThat(user.mean("idea")).isEqualTo(fresh(SERIES)).isNotEqualTo(before);
        assertThat(user.run(SERIES).ok().err()).contains("0 runs computed").doesNotContain("warning");
    }

    @Test
    void aChangedVariable_recomputesEveryKindOfRun_andItsOldValueBringsTheOldRunBack() throws IOException {
        user.write("idea.py", READING.formatted("os.environ['GAIN']"));
        for (String plot : List.of("{kind: time}", "{kind: convergence}|sweep: {key: iteration, values: [0, 1]}")) {
            String spec = "series: {idea: {script: idea.py}}|plot: " + plot;
            user.with("GAIN", "1").run(spec).ok();
            assertThat(user.with("GAIN", "2").run(spec).ok().err()).contains("1 runs computed", "gives other results");
            assertThat(user.with("GAIN", "1").run(spec).ok().err()).contains("0 runs computed");
        }
    }

    @Test
    void aChangeThatTheDesignShows_trainsAgainToo() throws IOException {
        user.write(
                "idea.py",
                READING.formatted("float(" + UNSEEN + ") + problem.weights['w']")
                        + "def train(channels, problem):\n    return {'w': float(" + UNSEEN + ")}\n");
        user.write("gain.txt", "1");
        user.run(SERIES).ok();
        user.write("gain.txt", "2");
        user.run(SERIES).ok();
        assertThat(user.mean("idea")).isEqualTo(fresh(SERIES));
        user.write("gain.txt", "3");
        String newPoint = SERIES + "|sweep: {key: scenario.snr_db, values: [20]}";
        user.run(newPoint).ok();
        assertThat(user.mean("idea")).isEqualTo(fresh(newPoint));
    }

    @Test
    void aCopyInAnotherFolder_trainsItsOwnModel_butAMovedScriptKeepsIts() throws IOException {
        String spec = "series: {idea: {script: %s/idea.py}}";
        for (String folder : List.of("1", "2")) {
            user.write(
                    folder + "/idea.py",
                    READING.formatted("problem.weights['w']") + "def train(channels, problem):\n    return {'w': float("
                            + UNSEEN + ")}\n");
            user.write(folder + "/gain.txt", folder);
            user.run(spec.formatted(folder)).ok();
        }
        assertThat(user.mean("idea")).isEqualTo(fresh(spec.formatted(2)));
        assertThat(user.run(spec.formatted(1)).ok().err()).contains("0 runs computed");
        assertThat(user.mean("idea")).isEqualTo(fresh(spec.formatted(1)));
        Files.move(user.folder().resolve("1"), user.folder().resolve("moved"));
        assertThat(user.run(spec.formatted("moved")).ok().err()).contains("0 runs computed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "np.random.default_rng().random()",
                "np.random.default_rng(os.getpid()).random()",
                "len(calls.append(0) or calls)"
            })
    void aScriptThatDoesNotRepeatItself_isWarnedOf_andNotComputedForEver(String gain) throws IOException {
        user.write("idea.py", "calls = []\n" + READING.formatted(gain));
        String first = user.run(SERIES, "--threads", 1).ok().err();
        assertThat(user.run(SERIES).ok().err()).contains("0 runs computed", "does not repeat itself");
        if (!gain.contains("getpid")) {
            assertThat(first).contains("does not repeat itself");
            assertThat(user.cli().page()).contains("does not repeat itself");
        }
    }

    @Test
    void inputs_coverWhatOnlyTheTrainingReads_andReachAReviewer() throws IOException {
        user.write("idea.py", READING.formatted("problem.weights['w']") + """
                def train(channels, problem):
                    text = subprocess.check_output('cat data/*/*.txt .hidden/* one.bin', shell=True)
                    return {'w': sum(map(float, (text.decode() + os.environ['GAIN']).split()))}
                """);
        List<String> files = List.of("data/a/1.txt", ".hidden/2", "one.bin");
        for (String file : files) {
            user.write(file, "0.1\n");
        }
        String spec = "series: {idea: {script: idea.py, inputs: [data/**/*.txt, .hidden, one.bin, $GAIN]}}";
        user = user.with("GAIN", "1");
        user.run(spec).ok();
        user.write("data/a/notes.md", "");
        assertThat(user.run(spec).ok().err()).contains("0 runs computed");
        for (String file :
                Stream.concat(files.stream(), Stream.of("data/b/3.txt")).toList()) {
            user.write(file, "0.2\n");
            assertThat(user.run(spec).ok().err()).as(file).contains("2 runs computed");
        }
        user = user.with("GAIN", "0.31415");
        assertThat(user.run(spec).ok().err()).contains("2 runs computed");
        assertThat(user.mean("idea")).isEqualTo(fresh(spec));
        assertThat(user.cli().page()).doesNotContain("0.31415");

        Object[] rerun = {"audit", "--rerun", "--run-scripts", "mine", "--format", "csv"};
        assertThat(user.cli().run(rerun).ok().out()).contains("2 runs came out identical");
        assertThat(user.with("GAIN", "1").cli().run(rerun).out())
                .contains("another value of the environment variable GAIN");
    }

    @Test
    void anInputThatIsNotThere_isNamed() throws IOException {
        user.write("idea.py", ScriptFolder.PLAIN);
        assertThat(user.run("series: {idea: {script: idea.py, inputs: wieghts.pt}}")
                        .refusal())
                .contains("mine.yaml:4", "wieghts.pt");
        assertThat(user.run("series: {omp: {inputs: idea.py}}").refusal()).contains("inputs goes with script");
        assertThat(user.run("series: {idea: {script: idea.py, inputs: ['*.pt']}}")
                        .ok()
                        .err())
                .contains("*.pt matches no file");
    }

    @Test
    void oneScriptInTwoFolders_readsEachFoldersOwnFiles() throws IOException {
        for (String folder : List.of("1", "2")) {
            user.write(folder + "/idea.py", READING.formatted("np.loadtxt('gain.txt')"));
            user.write(folder + "/gain.txt", folder);
        }
        String spec = "series: {first: {script: 1/idea.py}, idea: {script: 2/idea.py}}";
        user.run(spec).ok();
        assertThat(user.mean("idea"))
                .isEqualTo(fresh("series: {idea: {script: 2/idea.py}}"))
                .isNotEqualTo(user.mean("first"));
        assertThat(user.run(spec).ok().err()).contains("0 runs computed");
        assertThat(user.cli().run("audit", "--rerun", "--run-scripts").ok().out())
                .contains("2 runs came out identical");
    }

    /** The script has another program do the saving, at its third channel, as a user would at any time. */
    private void saveMidway(String gain, String command) throws IOException {
        user.write("midway.sh", command);
        user.write(
                "idea.py",
                "calls = []\n"
                        + READING.formatted(gain)
                                .replace(
                                        "    return np",
                                        "    calls.append(0)\n    if len(calls) == 2:\n        os.system('sh"
                                                + " midway.sh; : > midway.sh')\n    return np"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"echo 2 > gain.txt", "echo 2 > gain.txt; echo 1 > gain.txt", "rm gain.txt"})
    void aDataFileThatIsSavedDuringARun_failsIt_andLeavesNothingToReuse(String command) throws IOException {
        user.write("gain.txt", "1\n");
        saveMidway("np.loadtxt('gain.txt')", command);
        assertThat(user.run(SERIES).failure()).contains("gain.txt was changed while the command ran");
        user.write("gain.txt", "1\n");
        assertThat(user.run(SERIES).ok().err()).contains("1 runs computed");
    }

    @Test
    void aFileThatIsSavedWhileTheTrainingRuns_failsIt() throws IOException {
        user.write("gain.txt", "1\n");
        user.write("idea.py", READING.formatted("problem.weights['w']") + """
                def train(channels, problem):
                    w = np.loadtxt('gain.txt')
                    os.system('echo 2 > gain.txt')
                    return {'w': w}
                """);
        assertThat(user.run(SERIES).failure()).contains("gain.txt was changed while the command ran");
    }

    /** The file is large enough to be mapped, so that reading past its new end is a fault of the JVM. */
    @ParameterizedTest
    @ValueSource(strings = {"dd if=/dev/urandom of=h.npz bs=1 seek=900000 count=1 conv=notrunc", ": > h.npz"})
    void aChannelFileThatIsSavedDuringARun_failsIt(String command) throws IOException {
        Path channels = user.folder().resolve("h.npz");
        user.cli()
                .run("channels", user.spec("series: [omp]"), "--set", "test.channels=1500", "--out", channels)
                .ok();
        saveMidway("1", command);
        assertThat(user.run("channels: {file: h.npz, variable: test}|series: {idea: {script: idea.py}}")
                        .failure())
                .contains("h.npz was changed while the command ran")
                .doesNotContain("InternalError");
    }

    @Test
    void pythonSources_mayBeEditedDuringARun_whichKeepsToThoseThatItLogs() throws IOException {
        user.write("helper.py", "GAIN = 1\n");
        saveMidway("gain_now()", "echo GAIN = 2 > helper.py");
        user.write(
                "idea.py",
                Files.readString(user.folder().resolve("idea.py"))
                        + "def gain_now():\n    import helper\n    return helper.GAIN\n");
        String timed = SERIES + "|plot: {timed: true}";
        user.run(timed).ok();
        user.write("helper.py", "GAIN = 1\n");
        assertThat(user.run(timed).ok().err()).contains("0 runs computed");
        assertThat(user.mean("idea")).isEqualTo(fresh(SERIES));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "os.system('echo 1 > out.txt') + np.loadtxt('out.txt')",
                "np.loadtxt('out.txt') * (np.savetxt('new.txt', [1]) or os.replace('new.txt', 'out.txt') or 1)"
            })
    void aFileThatTheScriptMakesItself_mayChange(String gain) throws IOException {
        user.write("out.txt", "1\n");
        user.write("idea.py", READING.formatted(gain));
        assertThat(user.run(SERIES, "--threads", 1).ok().warnings()).isEmpty();
    }

    @Test
    void aTimedWorker_meetsEachChannelOnce_andIsWarmedUpOnOthers() throws IOException {
        user.write("idea.py", "met = []\n" + ScriptFolder.BEAMS + """
                def design(h, problem):
                    print(len(met), h.tobytes() in met)
                    met.append(h.tobytes())
                    return beams(h, 2)
                """);
        user.run("series: {idea: {script: idea.py}}|plot: {timed: true}|sweep: {key: scenario.snr_db, values: [0, 5]}")
                .ok();
        assertThat(user.cli().runs().stream().filter(run -> run.get("kind").equals("timing")))
                .hasSize(2)
                .allSatisfy(run -> assertThat(user.cli()
                                .run("show", run.get("id"), "--artifact", "log.txt")
                                .out()
                                .lines())
                        .containsExactly("2 False", "3 False", "4 False", "5 False"));
    }
}
