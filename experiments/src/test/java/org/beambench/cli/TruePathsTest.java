package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A design that reads the true paths is marked wherever it is ranked, whatever it is called. */
class TruePathsTest {
    private static final String MARK = " (true paths)";

    @TempDir
    Path folder;

    private Cli cli() {
        return new Cli(folder.resolve("results"));
    }

    private Path spec(String text) throws IOException {
        return Files.writeString(
                folder.resolve("s.yaml"), "scenario: {tx_antennas: 16, subcarriers: 4}\ntest: {channels: 6}\n" + text);
    }

    /** The second OMP takes over the first one's designs, and so never reads the paths itself. */
    @Test
    void leaderboardsFrontiersAndComparisons_markThoseThatReadThem() throws IOException {
        Cli.Result result = cli().run("run", spec("""
                plot: {frontier: ee}
                series:
                  omp:
                  filled: {algorithm: omp, digital: water-filling}
                  codebook: {algorithm: omp, options: {dictionary: dft}}
                  rate-ascent:
                  delay-phase:
                """)).ok();
        assertThat(result.warnings()).isEmpty();
        assertThat(cli().files("figures").get("leaderboard.s.fully-connected.tex"))
                .contains("OMP" + MARK, "filled" + MARK, "codebook", "Rate ascent")
                .doesNotContain("codebook" + MARK, "Rate ascent" + MARK);
        assertThat(cli().files("figures").get("s.svg")).contains("Delay-phase" + MARK);
        assertThat(cli().page())
                .contains("Delay-phase is told the true paths", "Told the true paths: OMP; filled; Delay-phase.");
        assertThat(cli().run("compare", "codebook", "delay-phase").ok().out())
                .contains("B is told the true paths")
                .doesNotContain("A is told");
    }

    @Test
    void underAnEstimationError_nobodyIsToldThem() throws IOException {
        cli().run("run", spec("hardware: {estimation_error_db: -10}\nseries: [omp, delay-phase]"))
                .ok();
        assertThat(cli().page()).doesNotContain(MARK).doesNotContainIgnoringCase("told the true paths");
    }

    @Test
    void aTuningsCandidates_areMarked() throws IOException {
        cli().run("run", spec("series: {omp: {tune: {options.dictionary: [dft, last-subcarrier]}}}"))
                .ok();
        assertThat(cli().page()).contains("last-subcarrier" + MARK).doesNotContain("dft" + MARK);
    }

    @Test
    void theHeadline_marksAPlugIn_thatDeclaresNothing() throws IOException {
        Path jar = Jars.algorithm(
                folder.resolve("peek.jar"), "", "Peek", Jars.randomPhases("Peek", "problem.channel().propagation();"));
        cli().run("run", spec("series: [omp, peek]"), "--plugin", jar).ok();
        assertThat(cli().page()).contains("peek" + MARK + " is behind the best baseline, OMP" + MARK + ".");
    }
}
