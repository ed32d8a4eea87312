package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shell launcher, laid out as in the archive, with a jar that only points at the tests' classes. */
class LauncherTest {
    @TempDir
    Path folder;

    @BeforeEach
    void unpack() throws IOException {
        Files.copy(Path.of("../beambench"), folder.resolve("beambench"));
        Manifest manifest = new Manifest();
        Attributes main = manifest.getMainAttributes();
        main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        main.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
        main.put(
                Attributes.Name.CLASS_PATH,
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(entry -> Path.of(entry).toUri().toString())
                        .collect(Collectors.joining(" ")));
        Path jar = Files.createDirectory(folder.resolve("lib")).resolve("beambench.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        Files.writeString(folder.resolve("s.yaml"), "scenario: {tx_antennas: 4, subcarriers: 1}\nseries: [dbf]\n");
    }

    private int status(String line) throws Exception {
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", line)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("BEAMBENCH_OPTS", "-Dbeambench.pictures=false");
        builder.environment().keySet().removeIf(name -> name.startsWith("MLFLOW_"));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("it ends").isTrue();
            return process.exitValue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"2>&-", "<&- >&- 2>&-"})
    void aRunWithClosedStreams_endsAndWritesItsReport(String streams) throws Exception {
        assertThat(status("sh beambench run s.yaml " + streams)).isZero();
        assertThat(folder.resolve("results/report/index.html")).exists();
    }

    @Test
    void aMessageThatCannotBeWritten_leavesTheStatus() throws Exception {
        assertThat(status("sh beambench run missing.yaml 2>/dev/full")).isEqualTo(Main.BAD_INPUT);
        assertThat(status("JAVA_HOME=nowhere sh beambench run s.yaml 2>/dev/full"))
                .isEqualTo(Main.BAD_INPUT);
    }
}
