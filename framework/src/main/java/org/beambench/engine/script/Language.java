package org.beambench.engine.script;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The languages that a script can be written in, and how each one's interpreter is found and started. */
enum Language {
    PYTHON(
            List.of(
                    "beambench_worker.py",
                    "beambench_dependencies.py",
                    "beambench_imports.py",
                    "beambench_seeds.py",
                    "beambench_mailbox.py",
                    "beambench_progress.py",
                    "beambench/__init__.py",
                    "beambench/_contract.py",
                    "beambench/_problem.py",
                    "beambench/_score.py",
                    "beambench/_score_arrays.py",
                    "beambench/_score_design.py",
                    "beambench/_score_hardware.py",
                    "beambench/_score_linalg.py",
                    "beambench/_score_stages.py"),
            "BEAMBENCH_PYTHON",
            List.of(List.of("python3", "python"))),
    MATLAB(
            List.of("beambench_worker.m"),
            "BEAMBENCH_MATLAB",
            List.of(List.of("matlab"), List.of("octave", "octave-cli")));

    /** A design is timed on one thread. That also keeps its sums in one order, whatever {@code --threads} is. */
    private static final List<String> THREAD_COUNTS = List.of(
            "OMP_NUM_THREADS",
            "OPENBLAS_NUM_THREADS",
            "MKL_NUM_THREADS",
            "BLIS_NUM_THREADS",
            "VECLIB_MAXIMUM_THREADS",
            "NUMEXPR_NUM_THREADS",
            "NUMBA_NUM_THREADS",
            "TF_NUM_INTRAOP_THREADS",
            "TF_NUM_INTEROP_THREADS");

    private static final String START = "addpath(getenv('BEAMBENCH_EXCHANGE')); beambench_worker";

    /** The worker's own files, with the one that is started first. */
    @SuppressWarnings("ImmutableEnumChecker") // The list is immutable.
    final List<String> workerFiles;

    private final String variable;

    /** The whole PATH is searched for each inner list in turn. */
    @SuppressWarnings("ImmutableEnumChecker") // The lists are immutable.
    private final List<List<String>> names;

    Language(List<String> workerFiles, String variable, List<List<String>> names) {
        this.workerFiles = workerFiles;
        this.variable = variable;
        this.names = names;
    }

    static Language of(String script) {
        return script.endsWith(".py") ? PYTHON : MATLAB;
    }

    /** A shape in NumPy's order, as this language shows it. */
    String written(List<?> shape) {
        if (this == PYTHON || shape.size() < 2) {
            return shape.toString();
        }
        List<Object> axes = new ArrayList<>(shape);
        Collections.reverse(axes);
        Collections.swap(axes, 0, 1);
        return axes.stream().map(String::valueOf).collect(Collectors.joining(", ", "(", ")"));
    }

    static byte[] source(String workerFile) {
        try (InputStream in = Objects.requireNonNull(Language.class.getResourceAsStream(workerFile))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Links are not followed, since a virtual environment's Python is one. */
    Path interpreter(Map<String, String> environment) {
        String given = environment.getOrDefault(variable, "").strip();
        List<List<String>> wanted = given.isEmpty() ? names : List.of(List.of(given));
        List<String> folders = given.contains("/") || given.contains(File.separator)
                ? List.of("")
                : List.of(environment
                        .getOrDefault("PATH", environment.getOrDefault("Path", ""))
                        .split(File.pathSeparator, -1));
        return wanted.stream()
                .flatMap(group -> folders.stream()
                        .flatMap(folder -> group.stream()
                                .flatMap(name -> Stream.of(name, name + ".exe"))
                                .map(name -> Path.of(folder).resolve(name).toAbsolutePath())))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst()
                .orElseThrow(() -> new ScriptException(
                        given.isEmpty()
                                ? "found no interpreter: tried "
                                        + names.stream().flatMap(List::stream).collect(Collectors.joining(", "))
                                        + " on the PATH; install one, or name it in " + variable
                                : "cannot run the interpreter " + given + ", which " + variable + " names"));
    }

    /** The command that runs the worker, whose file lies in the given folder. */
    List<String> command(Path interpreter, Path exchange) {
        String program = interpreter.toString();
        if (this == PYTHON) {
            return List.of(program, exchange.resolve(workerFiles.get(0)).toString());
        }
        return String.valueOf(interpreter.getFileName())
                        .toLowerCase(Locale.ROOT)
                        .contains("octave")
                ? List.of(program, "--no-window-system", "--norc", "--no-history", "--quiet", "--eval", START)
                : List.of(program, "-singleCompThread", "-batch", START);
    }

    static Map<String, String> variables(Map<String, String> environment, Path exchange) {
        Map<String, String> variables = new HashMap<>(environment);
        THREAD_COUNTS.forEach(name -> variables.put(name, "1"));
        variables.merge("XLA_FLAGS", "--xla_cpu_multi_thread_eigen=false", (own, ours) -> own + " " + ours);
        variables.putAll(Map.of(
                "BEAMBENCH_EXCHANGE",
                exchange.toString(),
                "BEAMBENCH_PARENT",
                Long.toString(ProcessHandle.current().pid()),
                "PYTHONHASHSEED",
                "0",
                "PYTHONUNBUFFERED",
                "1",
                "PYTHONIOENCODING",
                "utf-8"));
        return variables;
    }
}
