package org.beambench.support.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LocalPathsTest {
    private static final Path HERE = Path.of("").toAbsolutePath();

    @Test
    void aLoggedPath_keepsItsFoldersOnlyBelowTheWorkingFolder() {
        assertThat(LocalPaths.typed(Path.of("idea", "a.yaml"))).isEqualTo("idea/a.yaml");
        assertThat(LocalPaths.typed(HERE.resolve("idea/a.yaml"))).isEqualTo("idea/a.yaml");
        assertThat(LocalPaths.typed(HERE.resolve("-a.yaml"))).isEqualTo("./-a.yaml");
        assertThat(LocalPaths.typed(HERE.resolve("../secret/a.yaml"))).isEqualTo(".../a.yaml");
        assertThat(LocalPaths.typedIn("series.a={script: " + HERE.resolve("b/a.py") + ", inputs: ["
                        + HERE.resolveSibling("w.txt") + "]}"))
                .isEqualTo("series.a={script: b/a.py, inputs: [.../w.txt]}");
    }
}
