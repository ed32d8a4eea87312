package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The layout of the report in Chromium, and what a click on a chart opens. */
@Tag("browser")
class BrowserTest {
    private static final String FIG_5A = "#figure-fig5a svg a > path[transform]";

    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws Exception {
        browser = Browser.start();
    }

    @AfterAll
    static void stop() {
        browser.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {375, 1280})
    void report_fitsTheScreen_drawsEveryFigure_andAPointOpensItsRun(int width) throws Exception {
        Cli cli = QuickReproduction.get();
        String probe = new String(getClass().getResourceAsStream("/probe.html").readAllBytes(), StandardCharsets.UTF_8);
        Path page = Files.writeString(
                folder.resolve("probe.html"),
                probe.replace("WIDTH", Integer.toString(width))
                        .replace("REPORT", cli.report("index.html").toUri().toString()));
        browser.open(page, 1400);
        JsonNode seen = browser.eval("measure(document.querySelector('iframe'))");

        assertThat(seen.get("pageWidth").asInt()).isLessThanOrEqualTo(width);
        assertThat(seen.get("drawn")).extracting(JsonNode::asText).containsAll(ReproduceTest.FIGURES);
        assertThat(seen.get("clipped")).isEmpty();
        assertThat(seen.get("overlapping")).isEmpty();
        JsonNode legend = seen.get("legend");
        assertThat(legend.at("/1/shown").asInt())
                .isLessThan(legend.at("/0/shown").asInt());
        assertThat(legend.at("/1/top").asDouble())
                .as("without the optimum, the axis ends lower and the others rise")
                .isLessThan(legend.at("/0/top").asDouble());
        assertThat(legend.get(2)).isEqualTo(legend.get(0));
        assertThat(seen.get("tip").asText()).matches(".+ at −10: \\d.* ± .+");
        assertThat(seen.get("openBefore").asInt()).isZero();
    }

    @Test
    void aClickOnEachPointOfFig5a_opensTheRunThatTheTooltipNames() throws Exception {
        browser.open(QuickReproduction.get().report("index.html"), 1280);
        List<String> runs = browser.each(FIG_5A, "e.parentNode.getAttribute('href').replace('#run-', '')");
        List<String> labels = browser.each(FIG_5A, "e.parentNode.getAttribute('aria-label')");
        assertThat(runs).hasSize(98);
        int named = 0;
        for (int i = 0; i < runs.size(); i++) {
            Browser.Spot spot = browser.reach(FIG_5A, i);
            browser.point(spot);
            int pointed = labels.indexOf(
                    browser.each("#tip:not([hidden])", "e.textContent").get(0));
            named += pointed == i ? 1 : 0;
            browser.click(spot);
            assertThat(browser.openRun()).as(labels.get(pointed)).isEqualTo(runs.get(pointed));
            browser.click(new Browser.Spot(5, 400));
            assertThat(browser.openRun()).isEmpty();
        }
        assertThat(named)
                .as("only markers on the very same spot hide each other")
                .isGreaterThan(90);
    }

    @ParameterizedTest
    @ValueSource(ints = {375, 1280})
    void aPointUnderARing_andTheRingItself_openThatPointsRun(int width) throws Exception {
        Cli cli = new Cli(folder.resolve("results"));
        Path spec = Files.writeString(folder.resolve("r.yaml"), """
                scenario: {tx_antennas: 8, subcarriers: 4}
                test: {channels: 10}
                sweep: {key: scenario.snr_db, values: [0, 10, 20]}
                series: [omp]
                """);
        cli.run("run", spec).ok();
        Map<String, String> point = cli.data("r").get(1);
        browser.open(cli.report("index.html"), width);
        // The ring's edge runs through the marker's centre.
        double perPixel = Double.parseDouble(
                browser.each("#figure-r .plot", "(e.dataset.max - e.dataset.min) / e.viewBox.baseVal.height")
                        .get(0));
        double claimed = Double.parseDouble(point.get("mean")) + 6.5 * perPixel;
        cli.run(
                        "run",
                        spec,
                        "--set",
                        "claims={text: c, metric: se, means: omp, at: 10, channels: 10, equals: " + claimed + "}")
                .ok();
        browser.open(cli.report("index.html"), width);

        Browser.Spot marker = browser.reach("#figure-r a[aria-label^='OMP at 10'] > path", 0);
        browser.tap(marker);
        assertThat(browser.openRun()).isEqualTo(point.get("run_id"));
        assertThat(browser.text(".run:target"))
                .contains("Configuration and seeds", "test.seed", "machine", "se_optimum");
        browser.click(".run:target .close");

        Browser.Spot ring = browser.reach("#figure-r a[aria-label^='Claimed value'] > path", 0);
        marker = browser.reach("#figure-r a[aria-label^='OMP at 10'] > path", 0);
        Browser.Spot edge = new Browser.Spot(ring.x(), 2 * ring.y() - marker.y());
        browser.point(edge);
        assertThat(browser.text("#tip")).startsWith("Claimed value, OMP");
        browser.click(edge);
        assertThat(browser.openRun()).isEqualTo(point.get("run_id"));
    }

    @Test
    void aSeriesThatTheLegendHid_takesNoClick() throws Exception {
        browser.open(QuickReproduction.get().report("index.html"), 1280);
        String optimum = "#figure-fig5a a[aria-label^='Fully digital at 20']";
        String run = browser.each(optimum, "e.getAttribute('href').replace('#run-', '')")
                .get(0);
        browser.click(optimum + " > path");
        assertThat(browser.openRun()).isEqualTo(run);
        browser.click(".run:target .close");
        Browser.Spot spot = browser.reach(optimum + " > path", 0);
        String top = browser.eval("scrollY").asText();
        browser.click("#figure-fig5a .key text");
        browser.eval("scrollTo(0, " + top + ")");
        browser.click(spot);
        assertThat(browser.openRun()).isNotEqualTo(run);
    }
}
