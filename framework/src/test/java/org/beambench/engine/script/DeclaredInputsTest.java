package org.beambench.engine.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.beambench.record.job.Script;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Sha256;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclaredInputsTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @BeforeEach
    void files() throws IOException {
        folder = folder.toRealPath();
        for (String name :
                List.of("a.pt", "d/b.pt", "d/.hidden", "d/e/c.pt", "d/__pycache__/x.pyc", "d/results/runs.db")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.createFile(folder.resolve(name));
        }
    }

    private DeclaredInputs declare(String entry) {
        return DeclaredInputs.NONE.and(entry, Map.of("DATA", folder.toString()), warnings::add);
    }

    @ParameterizedTest
    @CsvSource({
        "a.pt, a.pt",
        "*.pt, a.pt",
        "d, d/b.pt d/.hidden d/e/c.pt",
        "**/*.pt, a.pt d/b.pt d/e/c.pt",
        "?/*/c.pt, d/e/c.pt"
    })
    void anEntry_standsForItsFiles_withoutCachesAndWorkspaces(String entry, String expected) {
        assertThat(declare(folder + "/" + entry).files())
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(expected.split(" ")).map(folder::resolve).toList());
        assertThat(warnings).isEmpty();
    }

    @Test
    void aVariable_isRecordedByItsHash_andMayLeadToAFile() {
        DeclaredInputs inputs = declare("${DATA}/a.pt").and("$MODE", Map.of(), warnings::add);
        assertThat(inputs.files()).containsExactly(folder.resolve("a.pt"));
        assertThat(inputs.recorded(Map.of("DATA", "secret")))
                .isEqualTo(Map.of("DATA", Sha256.of("secret"), "MODE", Script.UNSET));
        assertThat(DeclaredInputs.NONE.recorded(Map.of())).isNull();
    }

    @Test
    void aGlobWithoutAMatch_isWarnedOf() {
        assertThat(declare(folder + "/gone/*.h5").files()).isEmpty();
        assertThat(warnings).singleElement().asString().endsWith("*.h5 matches no file");
    }

    @ParameterizedTest
    @CsvSource({
        "$DATA/gone.pt, gone.pt",
        "$OTHER/a.pt, needs the environment variable OTHER",
        "$DATA/*[.pt, not a valid glob"
    })
    void whatCannotBeFollowed_isRefused(String entry, String cause) {
        assertThatThrownBy(() -> declare(entry))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
