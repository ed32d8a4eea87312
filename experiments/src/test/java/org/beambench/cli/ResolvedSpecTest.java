package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.script.Scripts;
import org.beambench.record.experiment.Spec;
import org.beambench.support.text.Json;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report's {@code specs/ID.yaml} makes the same experiment again. */
class ResolvedSpecTest {
    @TempDir
    Path folder;

    private static Spec load(Resources resources, String reference) {
        return Cli.loader(resources).load(List.of(reference), List.of(), false).get(0);
    }

    private void assertRepeats(Resources resources, Spec spec, Path beside) throws IOException {
        Path copy = Files.writeString(beside.resolve("copy.yaml"), spec.resolved());
        assertThat(Json.write(
                        load(resources, copy.toString()).experiment().jobs().toList()))
                .as(spec.experiment().id())
                .isEqualTo(Json.write(spec.experiment().jobs().toList()));
        assertThat(spec.resolved() + spec.command())
                .doesNotContain(folder.getFileName().toString());
    }

    @Test
    void everyBundledSpec_andOneForThreeUsers() throws IOException {
        try (Resources resources = Resources.load(List.of(), Scripts.Conditions.usual())) {
            Path three = Files.writeString(
                    folder.resolve("three.yaml"), "objective: sum-rate\nscenario: {users: 3}\nseries: [dbf, omp]\n");
            assertRepeats(resources, load(resources, three.toString()), folder);
            for (String id : Cli.loader(resources).headings().keySet()) {
                assertRepeats(resources, load(resources, id), folder);
            }
        }
    }

    @Test
    @Tag("python")
    void scriptsInOtherFolders_andTheirInputs() throws IOException {
        ScriptFolder user = ScriptFolder.in(folder);
        user.write("a/idea.py", ScriptFolder.PLAIN);
        user.write("../common/idea.py", ScriptFolder.PLAIN + "# another\n");
        user.write("a/data/deep/w.txt", "1");
        user.write("top.txt", "2");
        Path spec = user.spec("series:|  a: {script: a/idea.py, inputs: [a/data/deep/*.txt, '*.txt']}"
                + "|  b: {script: ../common/idea.py, inputs: a/data}");
        try (Resources resources = Resources.load(List.of(), Scripts.Conditions.usual())) {
            assertRepeats(resources, load(resources, spec.toString()), user.folder());
        }
    }
}
