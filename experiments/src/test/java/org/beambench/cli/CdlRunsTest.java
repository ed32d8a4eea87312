package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** CDL channels as a spec meets them: what is refused, and what is warned of. */
class CdlRunsTest {
    private static final String SMALL =
            "test: {channels: 3}\nscenario: {tx_antennas: 16, subcarriers: 4, carrier_hz: 28 GHz, bandwidth_hz: 1 GHz";
    private static final String DUAL = "channel_model: {name: cdl, pattern: 38.901, polarisation: dual}";

    @TempDir
    Path folder;

    private Cli cli() {
        return new Cli(folder.resolve("results"));
    }

    private Cli.Result run(String... lines) throws IOException {
        return cli().run("run", Files.writeString(folder.resolve("s.yaml"), String.join("\n", lines)));
    }

    @Test
    void anOddNumberOfPorts_isRefused_alsoInATraining() throws IOException {
        assertThat(run(SMALL + ", rx_antennas: 3}", DUAL, "series: [dbf]").refusal())
                .contains("rx_antennas must be a multiple of 2");
        assertThat(run(SMALL + ", rx_antennas: 3}", "series: {mannet: {trained_on: {" + DUAL + "}}}")
                        .refusal())
                .contains("in its training, dual polarisation");
    }

    @Test
    void threeUsers_eachHaveOneAntenna_andOmpFallsBackOnItsCodebook() throws IOException {
        Cli.Result result = run(SMALL + ", users: 3}", DUAL, "objective: sum-rate", "series: [omp]")
                .ok();
        assertThat(String.join("\n", result.warnings()))
                .contains("only the transmitter is dual-polarised", "DFT codebook")
                .doesNotContain("beyond the range");
        assertThat(cli().page()).containsPattern("spread.30.ns, 38.901.elements");
    }

    @Test
    void aTestBeyondTheStandardsRange_warnsOnTheConsoleAndInTheReport() throws IOException {
        assertWarned(run(SMALL.replace("28 GHz", "140 GHz") + "}", "channel_model: cdl", "series: [dbf]"));
    }

    @Test
    void aTrainingBeyondTheStandardsRange_warnsToo() throws IOException {
        assertWarned(run(
                SMALL.replace("1 GHz", "3 GHz") + "}",
                "training: {channels: 4, epochs: 1}",
                "series: {mannet: {trained_on: {channel_model: cdl}}}"));
    }

    private void assertWarned(Cli.Result result) throws IOException {
        assertThat(result.ok().warnings()).anyMatch(text -> text.contains("beyond the range of 3GPP TR 38.901"));
        assertThat(cli().page()).contains("beyond the range of 3GPP TR 38.901");
    }
}
