package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.text.PDFTextStripper;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a reader meets first, and the files that they take into a paper. */
class AnswerTest {

    @TempDir
    Path folder;

    private Document report(String spec) throws IOException {
        Cli cli = new Cli(folder.resolve("results"));
        cli.run(
                        "run",
                        Files.writeString(
                                folder.resolve("mine.yaml"),
                                "scenario: {tx_antennas: 16, subcarriers: 4}\ntest: {channels: 20}\n" + spec))
                .ok();
        return Jsoup.parse(cli.report("index.html").toFile());
    }

    @Test
    void thePapersClaims_areCounted_andTheOneThatFailsComesFirstInWords() throws IOException {
        Document page = report("""
                section: paper
                series: [dbf, omp]
                claims:
                  - {text: The optimum is above OMP., metric: se, ratios: dbf / omp, above: 1}
                  - {text: OMP is above the optimum., metric: se, ratios: omp / dbf, above: 1}
                """);

        assertThat(page.select("#answer .lead").text())
                .isEqualTo("In part. So far, 1 of 2 claims hold and 1 does not.");
        assertThat(page.select("#answer svg")).isNotEmpty();
        assertThat(page.select("table").first().text())
                .contains("OMP is above the optimum.", "OMP / Fully digital")
                .doesNotContain("The optimum is above OMP.", "omp / dbf");
        assertThat(page.select("#variant")).isEmpty();
    }

    @Test
    void claimsThatAllHold_areAYes_onlyOnceAllOfThePapersWereTested() throws IOException {
        String holds =
                "section: paper\nseries: [dbf, omp]\nclaims: {text: Above., metric: se, ratios: dbf / omp, above: 1}\n";
        assertThat(report("id: fig3\n" + holds).select("#answer .lead").text())
                .isEqualTo("These runs cannot tell. So far, 1 of 1 claim holds.");
        for (String id : List.of("fig5a", "fig5b", "fig6", "fig7")) {
            assertThat(report("id: " + id + "\n" + holds)
                            .select("#answer .lead")
                            .text())
                    .startsWith("These runs cannot tell.");
        }
        assertThat(report("id: fig8\n" + holds).select("#answer .lead").text())
                .isEqualTo("Yes. In all, 6 of 6 claims hold.");
    }

    @Test
    void aLeadThatIsClearAlone_isATieAmongMany_inTheHeadlineAndOnTheLeaderboard() throws IOException {
        String two = "series:\n  pe-altmin:\n  mine: {algorithm: rate-ascent}\n";
        assertThat(report(two).select("#variant .lead").text())
                .isEqualTo("mine is ahead of the best baseline, PE-AltMin.");
        Document page = report(two
                + IntStream.rangeClosed(1, 18)
                        .mapToObj(i -> "  weak" + i + ": {algorithm: mo-altmin, options: {tolerance: " + i + "}}\n")
                        .collect(Collectors.joining()));
        assertThat(page.select("#variant .lead").text())
                .isEqualTo("mine cannot be told from the best baseline, PE-AltMin.");
        assertThat(page.select("#leaderboards tr:has(td:matches(^PE-AltMin$)) td")
                        .get(3)
                        .text())
                .startsWith("tie: ");
        assertThat(page.select("#leaderboards .ties").text())
                .contains("cannot be told from the best, mine: ", "PE-AltMin", "190 pairs");
    }

    @Test
    void tooFewChannelsForTheSkew_areToldOnceInEachPlace() throws IOException {
        Document page = report("""
                plot: {reference: mo-altmin}
                sweep: {key: scenario.snr_db, values: [0, 10]}
                series: {mo-altmin: {digital: water-filling}, mine: {algorithm: rate-ascent}}
                claims: {text: Ahead., metric: se, differences: mine - mo-altmin, above: 0}
                """);
        for (String part : List.of("#variant", "#scorecard", "#figure-mine", "#leaderboards")) {
            assertThat(page.select(part).text()).as(part).containsOnlyOnce("an interval may be too narrow");
        }
    }

    @Test
    void aWeakenedStrongestDesign_doesNotCountAsRun_andTheAdviceMendsThat() throws IOException {
        String spec = "series:\n  rate-ascent: {options: {evaluations: 1}}\n  mine: {algorithm: ao}\n";
        assertThat(report(spec).select("#variant .warning").text())
                .contains("Add \"rate-ascent-for-mine: {like: rate-ascent}\"");
        assertThat(report(spec + "  rate-ascent-for-mine: {like: rate-ascent}\n")
                        .select("#variant")
                        .text())
                .contains("mine is behind the best baseline, rate-ascent-for-mine.")
                .doesNotContain("strongest built-in");
    }

    @Test
    void aDesignWithoutABaseline_isToldTheStrongestForItsHardware() throws IOException {
        assertThat(report("series: {mine: {algorithm: delay-phase}}\n")
                        .select("#variant")
                        .text())
                .contains(
                        "No baseline has met the same channels as mine under the same conditions.",
                        "Delay ascent, the strongest built-in design");
    }

    @Test
    void aQuickRun_givesNoAnswer() throws IOException {
        assertThat(Jsoup.parse(QuickReproduction.get().report("index.html").toFile())
                        .select("#answer .lead")
                        .text())
                .isEqualTo("These runs cannot tell.");
    }

    @Test
    void aUsersVariant_opensTheReport_againstTheBestHybridBaseline() throws IOException {
        Document page = report("""
                series:
                  dbf:
                  omp:
                  rate-ascent:
                  weak: {algorithm: omp, options: {dictionary: dft}, label: "<b>Mine</b>"}
                """);

        assertThat(page.select(".answer .lead").first().text())
                .isEqualTo("<b>Mine</b> is behind the best baseline, Rate ascent.");
        assertThat(page.select("#variant").text()).contains("On the same 20 channels", "It wins on 0 of them.");
    }

    @Test
    void aSeriesOfTheBundledSpec_isNoVariant_butOneAddedByAFlagIs() throws IOException {
        Cli cli = new Cli(folder.resolve("results"));
        Path spec =
                Files.writeString(folder.resolve("mine.yaml"), "extends: fairness\nseries: {omp: {label: Greedy}}\n");
        cli.run("run", spec, "--quick").ok();
        assertThat(cli.page()).doesNotContain("How does your design compare?");
        cli.run("run", spec, "--quick", "--set", "series.extra.algorithm=pe-altmin")
                .ok();
        assertThat(cli.page()).contains("How does your design compare? extra ");
    }

    @Test
    void aComparison_namesTheSweptSetting() throws IOException {
        report("series: [dbf, omp]\nsweep: {key: scenario.paths, values: [2, 3, 5]}\n");
        Cli cli = new Cli(folder.resolve("results"));
        cli.run("compare", "omp", "dbf").ok();
        assertThat(cli.page()).contains("SE (bit/s/Hz), at 3 paths", "Paths P SE of A");
    }

    @Test
    void aFigure_comesAsAVectorPdfWithEmbeddedFonts_andAsAPng() throws Exception {
        Cli cli = new Cli(folder.resolve("results"));
        List<String> pictures = List.of("-Dbeambench.pictures=true");
        Cli.finish(cli.process(pictures, "run", "fig5a", "fig2", "table1", "--quick")
                        .start())
                .ok();
        Cli.finish(cli.process(pictures, "audit").start()).ok();

        try (PDDocument pdf = Loader.loadPDF(cli.report("figures/fig5a.pdf").toFile())) {
            PDResources resources = pdf.getPage(0).getResources();
            assertThat(resources.getXObjectNames()).isEmpty();
            assertThat(resources.getFontNames()).isNotEmpty().allSatisfy(name -> {
                assertThat(resources.getFont(name).isEmbedded()).isTrue();
                assertThat(resources.getFont(name).getSubType()).isNotEqualTo("Type3");
            });
            assertThat(pdf.getPage(0).getMediaBox().getWidth()).isLessThanOrEqualTo(3.5f * 72);
            assertThat(new PDFTextStripper().getText(pdf)).contains("MO-AltMin", "SNR (dB)");
        }
        BufferedImage png = ImageIO.read(cli.report("figures/fig5a.png").toFile());
        assertThat(png.getWidth()).isGreaterThanOrEqualTo(1000);
        assertThat(png.getRGB(0, 0, png.getWidth(), png.getHeight(), null, 0, png.getWidth()))
                .as("ManNet's colour")
                .contains(0xFFD55E00);

        Files.copy(
                cli.report("figures/fig2.png"), cli.report("figures/fig5a.png"), StandardCopyOption.REPLACE_EXISTING);
        assertThat(Cli.finish(cli.process(pictures, "audit", "--format", "csv").start())
                        .failure())
                .contains("fig5a.png: it is not the picture that its SVG gives");
    }

    /** With a chain for each of the four paths OMP loses little, and with two it must leave paths out. */
    @Test
    void withPanels_theJudgedOneIsDrawn_andAReversalInAnotherIsNamed() throws IOException {
        Document page = report("""
                panels: {key: scenario.rf_chains, values: [2, 4, 8]}
                series: {pe-altmin: , mine: {algorithm: omp}}
                """);
        assertThat(page.select("#variant").text()).containsPattern("Its standing changes with .* is behind [^;]* at 2");
        assertThat(page.select("#variant svg").text()).contains("at NRF = 4");
    }

    @Test
    void aSweepOfDelayLines_isJudgedOnce_inItsMiddle() throws IOException {
        Document page = report("""
                sweep: {key: hardware.delay_lines, values: [2, 4, 8]}
                series: {delay-ascent: , mine: {algorithm: delay-phase}}
                """);
        assertThat(page.select("#variant p").text())
                .startsWith("mine, hardware.delay_lines = 4")
                .containsOnlyOnce("the best baseline,");
    }
}
