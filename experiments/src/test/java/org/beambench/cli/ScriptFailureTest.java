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

/** A script that fails takes only its own series with it, and no worker outlives its command. */
@Tag("python")
class ScriptFailureTest {
    private static final String SERIES = "series: {omp: {}, idea: {script: idea.py}}";

    private ScriptFolder user;

    @BeforeEach
    void folder(@TempDir Path parent) throws IOException {
        user = ScriptFolder.in(parent);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            return {}["key"]                        | KeyError: 'key'            | idea.py", line 3, in design
            return np.ones((2, 8))                  | has the shape [2, 8]       | [8, 2] was expected
            return np.full((8, 2), np.nan)          | analog holds NaN           | channel 0
            return np.ones((8, 2)) * [1, 2]         | modulus                    | channel 0
            return {"analogue": np.ones((8, 2))}    | "analogue"                 | "analog"
            return np.ones((8, 2)), None, 3         | a tuple of 3               | needs a dict
            return np.ones((8, 2)), np.eye(2)       | digital has the shape      | [3, 2, 2] was expected
            return dict(analog=np.ones((8, 2)), F_RF=1) | "F_RF"                 | a second analog
            return np.ones((8, 2)) * abs(h[0, 0, 0]) | the modulus of analog is  | on another channel
            pass                                    | must return                | NoneType
            print("last words"); os._exit(3)        | ended with status 3        | last words
            sys.exit(0)                             | SystemExit                 | line 3
            time.sleep(600)                         | --script-timeout           | line 3
            import absent                           | No module named 'absent'   | the interpreter is /
            )                                       | SyntaxError                | line 3
            """)
    void aFault_isNamed_andTheOtherSeriesFinish(String line, String cause, String detail) throws IOException {
        user.write("idea.py", "import os, sys, time, numpy as np\ndef design(h, problem):\n    " + line + "\n");
        String said = user.run(SERIES, "--script-timeout", line.contains("sleep") ? 1 : 600)
                .failure();
        assertThat(said).contains(cause, detail, "1 failed");
        assertThat(user.mean("omp")).isPositive();
    }

    @Test
    void check_findsDigitalPrecodersThatAreWrongAtSomeSizesOnly() throws IOException {
        Path script = user.write("idea.py", ScriptFolder.BEAMS + """
                def design(h, p):
                    rising = np.arange(1, len(h) + 1)[:, None, None] * np.eye(p.rf_chains, p.streams)
                    return beams(h, p.rf_chains), rising if len(h) > 1 else None
                """);
        assertThat(user.cli().run("check", script).failure()).contains("the power on subcarrier");
    }

    @Test
    void aMissingInterpreter_isNamed() throws IOException {
        user.write("idea.py", ScriptFolder.PLAIN);
        assertThat(user.with("BEAMBENCH_PYTHON", "/no/python").run(SERIES).failure())
                .contains("/no/python", "BEAMBENCH_PYTHON");
        assertThat(user.with("PATH", user.folder().toString()).run(SERIES).failure())
                .contains("tried python3, python");
        assertThat(user.run(SERIES).ok().err()).contains("1 runs computed, 1 reused");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aHungWorkerAndItsChild_endWithTheCommand(boolean killed) throws Exception {
        Path ids = user.folder().resolve("ids");
        user.write("idea.py", """
                import os, signal, subprocess
                def design(h, problem):
                    signal.signal(signal.SIGTERM, signal.SIG_IGN)
                    child = subprocess.Popen(["sleep", "300"])
                    with open("ids.new", "w") as ids:
                        print(os.getpid(), child.pid, os.environ["BEAMBENCH_EXCHANGE"], file=ids)
                    os.rename("ids.new", "ids")
                    sum(range(10**12))  # Holds the interpreter's lock.
                """);
        Process command = user.cli()
                .process(List.of(), "run", user.spec(SERIES), "--threads", 1)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (command.isAlive() && !Files.exists(ids)) {
            Thread.sleep(20);
        }
        String[] words = Files.readString(ids).strip().split(" ", 3);
        List<ProcessHandle> started = Stream.of(words[0], words[1])
                .map(id -> ProcessHandle.of(Long.parseLong(id)).orElseThrow())
                .toList();
        try {
            (killed ? command.destroyForcibly() : interrupt(command)).waitFor();
            for (ProcessHandle process : started) {
                // A process that has ended and was not yet reaped has no command.
                for (int wait = 0; wait < 1000 && process.info().command().isPresent(); wait++) {
                    Thread.sleep(20);
                }
                assertThat(process.info().command()).isEmpty();
            }
            assertThat(Path.of(words[2])).doesNotExist();
        } finally {
            started.forEach(ProcessHandle::destroyForcibly);
        }
    }

    /** The JVM treats this signal as it does Ctrl-C, which a build in the background may have told it to ignore. */
    private static Process interrupt(Process process) {
        process.destroy();
        return process;
    }
}
