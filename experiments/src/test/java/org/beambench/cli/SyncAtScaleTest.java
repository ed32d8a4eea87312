package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Has a server of its own, which it keeps busy for minutes, so that it can run beside {@link MlflowTest}. */
@Tag("mlflow")
class SyncAtScaleTest {
    @TempDir
    Path folder;

    @Test
    void anExperimentOf1100Runs_comesBackWhole() throws Exception {
        Path spec = Files.writeString(folder.resolve("many.yaml"), """
                scenario: {tx_antennas: 4, subcarriers: 2}
                test: {channels: 2}
                series: [omp]
                sweep: {key: test.seed, values: {from: 1, to: 1100, step: 1}}
                """);
        new Cli(folder.resolve("mine")).run("run", spec).ok();
        try (RealMlflow server = new RealMlflow(folder)) {
            Map<String, String> environment = Map.of("MLFLOW_TRACKING_URI", server.url());
            Cli mine = new Cli(folder.resolve("mine"), environment);
            assertThat(mine.run("sync").ok().out()).startsWith("1101 runs sent");
            assertThat(mine.run("sync").ok().out()).startsWith("0 runs sent");
            assertThat(server.runs("many")).hasSize(1101);
            Cli theirs = new Cli(folder.resolve("theirs"), environment);
            theirs.run("pull", "many").ok();
            assertThat(theirs.data("many")).hasSize(1100).isEqualTo(mine.data("many"));
        }
    }
}
