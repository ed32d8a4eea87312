package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands run in JVMs of their own, where a page of the server's answers can be made small. */
@Tag("mlflow")
class SyncAtScaleTest {
    @TempDir
    Path folder;

    @Test
    void anExperimentOfSeveralPagesOfRuns_comesBackWhole() throws Exception {
        Path spec = Files.writeString(folder.resolve("many.yaml"), """
                scenario: {tx_antennas: 4, subcarriers: 2}
                test: {channels: 2}
                series: [omp]
                sweep: {key: test.seed, values: {from: 1, to: 50, step: 1}}
                """);
        new Cli(folder.resolve("mine")).run("run", spec).ok();
        try (RealMlflow server = new RealMlflow(folder)) {
            Map<String, String> environment = Map.of("MLFLOW_TRACKING_URI", server.url());
            Cli mine = new Cli(folder.resolve("mine"), environment);
            List<String> smallPages = List.of("-Dbeambench.mlflow.page=20");
            assertThat(mine.run("sync").ok().out()).startsWith("51 runs sent");
            assertThat(Cli.finish(mine.process(smallPages, "sync").start()).ok().out())
                    .contains("0 runs sent");
            assertThat(server.runs("many")).hasSize(51);
            Cli theirs = new Cli(folder.resolve("theirs"), environment);
            Cli.finish(theirs.process(smallPages, "pull", "many").start()).ok();
            assertThat(theirs.data("many")).hasSize(50).isEqualTo(mine.data("many"));
        }
    }
}
