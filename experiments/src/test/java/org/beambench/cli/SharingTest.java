package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that share channels and designs must be the runs that each job gives alone, as the audit computes them. */
class SharingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "objective: link",
                "objective: hybrid-receiver",
                "objective: sum-rate",
                "target: water-filled",
                "hardware: {estimation_error_db: -10}"
            })
    void sharedWork_changesNoBitAndNoCount(String setting) throws IOException {
        Path spec = Files.writeString(folder.resolve("s.yaml"), setting + "\n" + """
                scenario: {tx_antennas: 16, subcarriers: 4}
                test: {channels: 7}
                training: {channels: 6, epochs: 1}
                sweep: {key: scenario.snr_db, values: [-10, 20]}
                series:
                  dbf:
                  mannet:
                  rounded: {like: mannet, hardware: {phase_bits: 2}}
                  mo-altmin:
                  omp:
                  sc-heuristic:
                  sc-fixed:
                  sc-strongest:
                  sdr-altmin:
                  joint-sc:
                  pe-altmin:
                  ao:
                  pga:
                  submannet:
                  rate-ascent:
                  delay-phase:
                  fewer: {like: delay-phase, hardware: {delay_lines: 2}}
                """);
        Cli cli = new Cli(folder.resolve("results"));
        cli.run("run", spec).ok();
        assertThat(cli.run("audit", "--rerun").ok().out())
                .contains("came out identical")
                .doesNotContain("other code");
    }

    @Test
    void theTrainingSnr_retrainsOnlyAModelThatDependsOnIt() {
        Cli cli = new Cli(folder.resolve("results"));
        List<Object> command = List.of(
                "run", "fig5a", "--quick", "--set", "series=[mannet,pga]", "--set", "scenario.snr_db=0", "--set");
        cli.run(Stream.concat(command.stream(), Stream.of("training.snr_db=10")).toArray())
                .ok();
        assertThat(cli.run(Stream.concat(command.stream(), Stream.of("training.snr_db=0"))
                                .toArray())
                        .ok()
                        .err())
                .contains("2 runs computed, 1 reused");
    }

    @Test
    void trainingsThatShareTargets_learnWhatEachLearnsAlone() throws IOException {
        String common = """
                scenario: {tx_antennas: 16, subcarriers: 16}
                test: {channels: 3}
                training: {channels: 6, epochs: 2, learning_rate: 0.01}
                series:
                """;
        List<String> series = List.of(
                "  mannet:\n",
                "  submannet:\n",
                "  filled: {like: mannet, target: water-filled}\n",
                "  low: {like: mannet, target: water-filled, training: {snr_db: -10}}\n",
                "  other: {like: mannet, training: {seed: 2}}\n");
        Path spec = folder.resolve("s.yaml");
        Cli together = new Cli(folder.resolve("together"));
        together.run("run", Files.writeString(spec, common + String.join("", series)), "--threads", "1")
                .ok();
        // Each command has tools of its own, so these trainings find no targets.
        Cli alone = new Cli(folder.resolve("alone"));
        for (String one : series) {
            alone.run("run", Files.writeString(spec, common + one)).ok();
        }
        assertThat(alone.run("run", Files.writeString(spec, common + String.join("", series)))
                        .ok()
                        .err())
                .contains("0 runs computed");
        assertThat(together.data("s")).isNotEmpty().isEqualTo(alone.data("s"));
    }
}
