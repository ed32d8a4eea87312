package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Other test seeds and dropped series are told, and ordinary work is not. */
class HistoryTest {
    private static final String SERIES = "series: {omp: , rate-ascent: , mine: {algorithm: mo-altmin}}";

    @TempDir
    Path folder;

    private Cli cli() {
        return new Cli(folder.resolve("results"));
    }

    /** Runs a spec, and returns what the page says of its history. */
    private String run(String id, String text, String... overrides) throws IOException {
        Path spec = Files.writeString(folder.resolve(id + ".yaml"), ScriptFolder.SMALL + text.replace('|', '\n'));
        cli().run(Stream.concat(
                                Stream.of("run", spec),
                                Stream.of(overrides)
                                        .flatMap(
                                                one -> one.startsWith("--") ? Stream.of(one) : Stream.of("--set", one)))
                        .toArray())
                .ok();
        return said("#figure-" + id);
    }

    private String said(String part) throws IOException {
        return Jsoup.parse(cli().report("index.html").toFile())
                .select(part + " .warning:contains(has also been run)")
                .text();
    }

    @Test
    void threeSeedsAndADroppedRival_areOnTheFirstScreen_inTheAudit_andInABundle() throws IOException {
        run("s", SERIES, "test.seed=2");
        run("s", SERIES, "series.mine.test.seed=3");
        String sentence =
                "In this workspace, s has also been run with 2 other test seeds (2, 3), and with 1 series that it"
                        + " no longer shows (rate-ascent).";
        assertThat(run("s", SERIES, "series=[omp,mine]")).isEqualTo(sentence);
        assertThat(said("#variant")).isEqualTo(sentence);

        cli().run("export", folder.resolve("b.zip")).ok();
        Cli reviewer = new Cli(folder.resolve("reviewer"));
        reviewer.run("import", folder.resolve("b.zip")).ok();
        assertThat(reviewer.report("index.html")).hasSameBinaryContentAs(cli().report("index.html"));
        assertThat(reviewer.run("audit", "--format", "csv").ok().rows())
                .contains(Map.of("result", "flagged", "check", "history", "detail", sentence));
    }

    @Test
    void ordinaryWork_isNoFlag() throws IOException {
        run(
                "s",
                SERIES + "|quick: {scenario: {tx_antennas: 4, subcarriers: 2}}",
                "--quick",
                "test.seed=9",
                "series.ao={}");
        assertThat(run("s", SERIES)).isEmpty();
        assertThat(run("s", SERIES, "test.channels=6", "series.mine.options.tolerance=0.1"))
                .isEmpty();
        assertThat(run("s", SERIES.replace("mo-altmin", "pe-altmin"))).isEmpty();
        assertThat(run(
                        "s",
                        "series: {greedy: {like: omp}, rate-ascent: , ao: , better: {algorithm: pe-altmin}}",
                        "scenario.paths=3"))
                .isEmpty();
        assertThat(cli().run("audit").ok().out()).doesNotContain("history");
    }

    @Test
    void aRivalsIdOnAnotherAlgorithm_andANarrowedSweepOfSeeds_count() throws IOException {
        run("s", SERIES + "|sweep: {key: test.seed, values: [1, 2]}");
        assertThat(run("s", SERIES, "series.rate-ascent.algorithm=ao"))
                .contains("1 other test seed (2)", "no longer shows (rate-ascent)");
    }

    @Test
    void theSameDesignUnderAnotherId_counts_butAnotherStudyWithACommonBaselineDoesNot() throws IOException {
        run("other", "series: [omp, ao]", "test.seed=7");
        run("first", SERIES, "test.seed=5");
        assertThat(run("s", "series: {omp: , mine: {algorithm: mo-altmin}}"))
                .endsWith("with 1 other test seed (5; see first).");
        assertThat(said("#figure-other")).isEmpty();
    }

    @Test
    void theBaselineThatTheReportAsksFor_isNoDroppedRival() throws IOException {
        String series = "series: {omp: , mine: {algorithm: mo-altmin}}";
        run("s", series, "series.rate-ascent={}");
        assertThat(run("s", series)).isEmpty();
        assertThat(cli().page()).contains("the best baseline, Rate ascent");
    }
}
