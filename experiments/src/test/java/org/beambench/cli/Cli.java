package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.engine.compute.Resources;
import org.beambench.spec.SpecLoader;
import org.beambench.support.text.Csv;

/** Drives the real command line on one workspace. */
record Cli(Path workspace, Map<String, String> environment) {
    record Result(int status, String out, String err) {
        Result ok() {
            assertThat(status).as(err + out).isZero();
            return this;
        }

        /** Checks that the input was refused in one line, and returns that line. */
        String refusal() {
            assertThat(status).as(err + out).isEqualTo(2);
            assertThat(err).hasLineCount(1);
            return err;
        }

        /** Checks that a run or a check failed, and returns what was said of it. */
        String failure() {
            assertThat(status).as(err + out).isEqualTo(1);
            assertThat(err).doesNotContain("\tat ", "unexpected");
            return err;
        }

        List<String> warnings() {
            return err.lines().filter(line -> line.startsWith("warning: ")).toList();
        }

        List<Map<String, String>> rows() {
            return parse(out.getBytes(StandardCharsets.UTF_8));
        }
    }

    Cli(Path workspace) {
        this(workspace, Map.of());
    }

    private List<String> arguments(Object... words) {
        return Stream.concat(Arrays.stream(words), Stream.of("--workspace", workspace))
                .map(Object::toString)
                .toList();
    }

    Result run(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status =
                Main.execute(arguments(words), environment, new PrintWriter(out, true), new PrintWriter(err, true));
        return new Result(status, out.toString(), err.toString());
    }

    /** The same command as a process of its own, on this JDK. */
    ProcessBuilder process(List<String> jvmOptions, Object... words) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        // The jar's manifest grants this.
        command.add("--enable-native-access=ALL-UNNAMED");
        // These processes end before the optimising compiler would pay.
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        command.add("-Dbeambench.pictures=" + System.getProperty("beambench.pictures"));
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(arguments(words));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.matches("(?i)MLFLOW_.*|.*_proxy"));
        builder.environment().putAll(environment);
        return builder;
    }

    /** Runs the command that a message advises, in double quotes, as a shell would split it. */
    static Result follow(String message) {
        Matcher advice = Pattern.compile("\"beambench ([^\"]+)\"").matcher(message);
        assertThat(advice.find()).as(message).isTrue();
        StringWriter output = new StringWriter();
        PrintWriter writer = new PrintWriter(output, true);
        int status = Main.execute(words(advice.group(1)), Map.of(), writer, writer);
        return new Result(status, output.toString(), output.toString());
    }

    static List<String> words(String command) {
        return Pattern.compile("'([^']*)'|\\S+")
                .matcher(command)
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .toList();
    }

    static Result finish(Process process) throws IOException, InterruptedException {
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Result(process.waitFor(), output, output);
    }

    Path report(String path) {
        return workspace.resolve("report").resolve(path);
    }

    /** The page's text. */
    String page() throws IOException {
        return org.jsoup.Jsoup.parse(report("index.html").toFile()).text();
    }

    /** A figure's rows, but for the energy efficiencies that come with every SE. */
    List<Map<String, String>> data(String id) throws IOException {
        return allData(id).stream()
                .filter(row -> !"ee".equals(row.get("metric")))
                .toList();
    }

    List<Map<String, String>> allData(String id) throws IOException {
        return parse(Files.readAllBytes(report("data/" + id + ".csv")));
    }

    /** One series' row, the first if it has several. */
    Map<String, String> row(String id, String series) throws IOException {
        return data(id).stream()
                .filter(row -> row.get("series").equals(series))
                .findFirst()
                .orElseThrow();
    }

    double mean(String id, String series) throws IOException {
        return Double.parseDouble(row(id, series).get("mean"));
    }

    List<Map<String, String>> runs() {
        return run("list", "runs", "--format", "csv").ok().rows();
    }

    /** The text of every file in a folder of the report, by name. */
    Map<String, String> files(String folder) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> paths = Files.list(report(folder))) {
            for (Path path : paths.toList()) {
                String name = path.getFileName().toString();
                boolean binary = name.endsWith(".pdf") || name.endsWith(".png");
                files.put(name, Files.readString(path, binary ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8));
            }
        }
        return files;
    }

    /** A copy of this workspace. */
    Cli copyTo(Path target) throws IOException {
        try (Stream<Path> paths = Files.walk(workspace)) {
            for (Path path : paths.toList()) {
                Files.copy(path, target.resolve(workspace.relativize(path).toString()));
            }
        }
        return new Cli(target, environment);
    }

    void sql(String statement, Object... arguments) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + workspace.resolve("runs.db"));
                PreparedStatement prepared = connection.prepareStatement(statement)) {
            for (int i = 0; i < arguments.length; i++) {
                prepared.setObject(i + 1, arguments[i]);
            }
            assertThat(prepared.executeUpdate()).as(statement).isPositive();
        }
    }

    static List<Map<String, String>> parse(byte[] csv) {
        List<List<String>> lines = new ArrayList<>();
        Csv.lines(csv).forEachRemaining(lines::add);
        List<String> header = lines.get(0);
        return lines.stream()
                .skip(1)
                .map(line ->
                        IntStream.range(0, header.size()).boxed().collect(Collectors.toMap(header::get, line::get)))
                .toList();
    }

    /** Loads specs as a command would, without a store. */
    static SpecLoader loader(Resources resources) {
        return new SpecLoader(
                Verb.registry(),
                new SpecLoader.Inputs(resources.parts(), resources.files(), resources.scripts(), resources::decline));
    }
}
