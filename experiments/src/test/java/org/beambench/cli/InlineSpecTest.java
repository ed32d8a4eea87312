package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the Python package relies on, as far as it shows without Python. python/tests has the rest. */
class InlineSpecTest {
    @TempDir
    Path folder;

    private final StringWriter said = new StringWriter();

    private int status(String... arguments) {
        PrintWriter to = new PrintWriter(said, true);
        return Main.execute(
                Stream.concat(Stream.of(arguments), Stream.of("--workspace", folder.toString()))
                        .toList(),
                Map.of(),
                to,
                to);
    }

    @Test
    void aSpecInBraces_extendsABundledOne() {
        assertThat(status("run", "{extends: fig5a, series: [omp], claims: [], sweep: {values: [0, 5]}}", "--dry-run"))
                .as(said.toString())
                .isZero();
        assertThat(said.toString()).containsPattern("compute +spec ").contains("2 runs to compute");
    }

    @Test
    void serve_refusesAUser() {
        assertThat(status("serve")).isEqualTo(Main.BAD_INPUT);
        assertThat(said.toString()).contains("only the Python package");
    }
}
