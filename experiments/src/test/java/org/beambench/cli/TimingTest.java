package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.beambench.record.store.RunStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which timings may stand side by side. No test here looks at a time. */
class TimingTest {
    private static final String SPEC = """
            scenario: {tx_antennas: 4, subcarriers: 1}
            test: {channels: 2}
            plot: {timed: true}
            series: [omp, ao]
            """;

    @TempDir
    Path folder;

    private static Set<String> passes(Cli cli, String id) throws IOException {
        try (RunStore store = RunStore.open(cli.workspace())) {
            return cli.data(id).stream()
                    .filter(row -> row.get("metric").equals("time_s"))
                    .map(row -> store.find(row.get("run_id")).timingPass())
                    .collect(Collectors.toSet());
        }
    }

    @Test
    void anAddedSeries_isTimedInOnePassWithItsRivals_andEachExperimentKeepsItsPass() throws IOException {
        Cli cli = new Cli(folder);
        Path spec = Files.writeString(folder.resolve("t.yaml"), SPEC);
        cli.run("run", spec).ok();
        assertThat(cli.run("run", spec, "--set", "id=next", "--set", "series=[omp, pe-altmin]")
                        .ok()
                        .err())
                .contains("Timing 2 runs");
        assertThat(passes(cli, "next")).hasSize(1).doesNotContainAnyElementsOf(passes(cli, "t"));
        assertThat(cli.run("run", spec).ok().err()).contains("0 runs computed");
        assertThat(cli.page()).contains("Times are shown from one pass only");
        assertThat(cli.run("compare", "t:ao", "next:pe-altmin").ok().out()).contains("different passes");
        assertThat(cli.run("compare", "t:omp", "next:pe-altmin").ok().out()).doesNotContain("different passes");
    }

    @Test
    void aTimingUnderOtherJvmOptions_isNeitherReusedNorCompared() throws Exception {
        Cli cli = new Cli(folder);
        Path spec = Files.writeString(folder.resolve("t.yaml"), SPEC);
        Cli.finish(cli.process(List.of("-XX:-Inline"), "run", spec, "--set", "id=slow", "--set", "series=[omp, dbf]")
                        .start())
                .ok();
        assertThat(cli.run("run", spec, "--set", "series=[omp]").ok().err()).contains("Timing 1 runs");
        cli.run("run", spec).ok();
        assertThat(cli.run("compare", "slow:dbf", "t:ao", "--format", "csv")
                        .ok()
                        .rows()
                        .get(0))
                .containsEntry("time_ratio", "");
        assertThat(cli.run("audit", "--format", "csv").ok().out()).contains("-XX:-Inline");
    }
}
