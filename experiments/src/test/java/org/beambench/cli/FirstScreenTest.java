package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.beambench.support.text.ShellWords;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a new user meets in Chromium, click by click. Each command that the page prints is run as printed. */
@Tag("browser")
@Tag("python")
class FirstScreenTest {
    private static final String SMALL = "scenario: {tx_antennas: 16, subcarriers: 8}\ntest: {channels: 30}\n";
    private static final String RANKS = "#leaderboards article:target table:has(caption) tbody tr td:first-child";

    private static Browser browser;

    @TempDir
    Path folder;

    private Shell shell;
    private Cli cli;

    @BeforeAll
    static void start() throws Exception {
        browser = Browser.start();
    }

    @AfterAll
    static void stop() {
        browser.close();
    }

    @BeforeEach
    void writeADesign() throws IOException {
        shell = new Shell(folder);
        cli = new Cli(folder.resolve("my 'own' results"));
        cli.run("new", "python", folder.resolve("my work/idea")).ok();
    }

    private Path spec(String id, String text) throws IOException {
        return shell.write("my work/idea/" + id + ".yaml", SMALL + text.replace('|', '\n'));
    }

    private void open() throws InterruptedException {
        browser.open(cli.report("index.html"), 1280);
    }

    /** Runs a spec as its author would, by its path from the working folder. */
    private void runFromOutside(String id) throws Exception {
        shell.run("beambench run 'my work/idea/" + id + ".yaml' --workspace "
                        + ShellWords.quote(cli.workspace().toString()))
                .ok();
    }

    private Cli.Result follow(String selector) throws Exception {
        List<String> commands = browser.each(selector + " .command code", "e.textContent");
        assertThat(commands).as(selector).isNotEmpty();
        return shell.run(commands.get(commands.size() - 1));
    }

    private boolean onTheFirstScreen(String selector) throws InterruptedException {
        return browser.each(selector, "e.getBoundingClientRect().bottom + scrollY < innerHeight")
                .equals(List.of("true"));
    }

    @Test
    void oneFigureOfThePaper_isNoAnswer_andOtherSettingsAreNotSetBesideThePapers() throws Exception {
        cli.run(
                        "run",
                        "fig5a",
                        "--set",
                        "scenario.tx_antennas=16",
                        "--set",
                        "scenario.subcarriers=4",
                        "--set",
                        "series=[dbf,omp]")
                .ok();
        open();
        assertThat(browser.text("#answer > div"))
                .contains(
                        "These runs cannot tell.",
                        "scenario.tx_antennas changed",
                        "claims on Fig. 3, Fig. 5(b), Fig. 6")
                .doesNotContain("here, and");
        assertThat(onTheFirstScreen("#answer .warning:has(.command)")).isTrue();
        assertThat(shell.run(browser.each("#answer .command code", "e.textContent")
                                        .get(0) + " --dry-run")
                        .ok()
                        .out())
                .contains("fig8");
        browser.click("#answer a[aria-label^='OMP at 10'] > path");
        assertThat(browser.text(".run:target")).contains("scenario.tx_antennas 16");
    }

    @Test
    void theBestBaseline_comesFromAnyExperiment_andLeadsTheLeaderboardThatTheHeadlineLinksTo() throws Exception {
        cli.run("run", spec("strong", "series: {dbf: , rate-ascent: , mine: {script: idea.py}}"))
                .ok();
        cli.run("run", spec("weak", "series: {dbf: , omp: , mine: {script: idea.py}}"))
                .ok();
        open();
        assertThat(browser.text("#variant .lead")).isEqualTo("mine is behind the best baseline, Rate ascent.");
        assertThat(browser.text("#variant")).doesNotContain("strongest built-in");
        browser.click("#variant .ranking");
        assertThat(browser.each(RANKS, "e.textContent")).containsExactly("Rate ascent", "mine", "OMP (true paths)");
        browser.click("#leaderboards article:target tbody a");
        assertThat(browser.openRun()).isEqualTo(cli.row("strong", "rate-ascent").get("run_id"));
    }

    @Test
    void theStrongestDesign_isAddedByThePrintedCommand_andStillCountsOnceItIsDropped() throws Exception {
        spec("weak", "series:|  omp: {hardware: {phase_bits: 3}}|  mine: {script: idea.py, hardware: {phase_bits: 3}}");
        runFromOutside("weak");
        open();
        assertThat(browser.text("#variant"))
                .contains("the best baseline, OMP (true paths).", "Rate ascent, the strongest built-in design");
        follow("#variant").ok();
        open();
        assertThat(browser.text("#variant"))
                .contains("the best baseline, Rate ascent.")
                .doesNotContain("strongest built-in");

        follow("#figure-weak").ok();
        runFromOutside("weak");
        open();
        assertThat(browser.text("#variant"))
                .contains("the best baseline, Rate ascent.", "That baseline is not in this figure.")
                .doesNotContain("no longer shows");
        browser.click("#variant .ranking");
        browser.click("#leaderboards article:target tbody a");
        assertThat(browser.text(".run:target h3")).startsWith("rate-ascent");
        assertThat(follow(".run:target").ok().out()).contains("1 runs came out identical");
    }

    @Test
    void theLeaderboard_standsWhereTheHeadlineDoes_andShowsWhereTheOrderChanges() throws Exception {
        cli.run(
                        "run",
                        spec(
                                "s",
                                "sweep: {key: scenario.snr_db, values: [-20, 10, 20]}"
                                        + "|series: {mo-altmin: , mine: {script: idea.py}}"))
                .ok();
        open();
        assertThat(browser.text("#variant"))
                .contains("mine is behind the best baseline, MO-AltMin.", "it is ahead of MO-AltMin at −20");
        browser.click("#variant .ranking");
        assertThat(browser.each(RANKS, "e.textContent")).containsExactly("MO-AltMin", "mine");
        assertThat(browser.text(".order table")).isEmpty();
        browser.click(".order summary");
        assertThat(browser.text(".order table")).isEqualTo("Rank at SNR (dB) −20 10 to 20 mine 1 2 MO-AltMin 2 1");
        browser.click("#leaderboards article:target tbody a");
        assertThat(browser.text(".run:target")).contains("scenario.snr_db 10");
    }

    @Test
    void anEditedScript_putsItsComparisonOutOfDate_andACrashOpensThePage() throws Exception {
        Path spec = spec("s", "series: {omp: , mine: {script: idea.py}}");
        cli.run("run", spec).ok();
        cli.run("compare", "omp", "mine").ok();
        String before = cli.row("s", "mine").get("run_id");
        cli.run("run", spec, "--force").ok();
        assertThat(cli.page()).doesNotContain("Out of date");

        shell.write("my work/idea/idea.py", ScriptFolder.PLAIN);
        cli.run("run", spec).ok();
        open();
        browser.click("nav a[href='#comparisons']");
        assertThat(browser.text("#comparisons"))
                .contains("Out of date", "The results of s:mine have changed")
                .doesNotContain("SE of B");
        browser.click("#comparisons summary");
        browser.click("#comparisons td:nth-child(3) a");
        assertThat(browser.openRun()).isEqualTo(before);
        follow("#comparisons").ok();
        open();
        browser.click("#comparisons td:nth-child(3) a");
        assertThat(browser.openRun())
                .isEqualTo(cli.row("s", "mine").get("run_id"))
                .isNotEqualTo(before);

        shell.write("my work/idea/idea.py", "def design(h, problem):\n    raise ValueError('<b>no idea</b>')\n");
        cli.run("run", spec).failure();
        open();
        assertThat(browser.text("#variant .lead")).isEqualTo("mine failed, and has no result.");
        assertThat(browser.text("#variant .warning")).contains("<b>no idea</b>");
        assertThat(onTheFirstScreen("#variant .warning")).isTrue();
    }

    @Test
    void aRingFromARatio_saysThatItRestsOnOurRun_andEachListOfClaimsHasItsOwnCount() throws Exception {
        String claims = "sweep: {key: scenario.snr_db, values: [0, 10]}|series: [dbf, mo-altmin, omp]|claims:"
                + ""
                + "|  - {text: Half., metric: se, ratios: omp / mo-altmin, at: 10, equals: 0.5,"
                + " channels: 30, source: paper-text}";
        cli.run(
                        "run",
                        spec("p", "section: paper|" + claims),
                        spec("q", claims + "|  - {text: Huge., metric: se, means: omp, at: 10, above: 99}"))
                .ok();
        open();
        assertThat(browser.text("#paper-claims > p")).startsWith("0 of 1 claim holds and 1 does not.");
        assertThat(browser.each("#paper-claims > table tbody tr", "1")).hasSize(1);
        assertThat(browser.each("#further-claims > table tbody tr", "1")).hasSize(2);
        assertThat(browser.text("#figure-p figure")).contains("not a published value");
        Browser.Spot ring = browser.reach("#figure-p a[aria-label*=claimed] > path", 0);
        browser.point(new Browser.Spot(ring.x(), ring.y() - 8));
        assertThat(browser.text("#tip")).startsWith("OMP, as the claimed 0.5 × our MO-AltMin");
        assertThat(cli.report("figures/p.share.svg")).content().doesNotContain("In the paper");
    }

    @Test
    void aScriptInAConvergencePlot_isOnePoint_atTheRightEnd() throws Exception {
        cli.run(
                        "run",
                        spec(
                                "c",
                                "plot: {kind: convergence}"
                                        + "|sweep: {key: iteration, values: {from: 0, to: 20, step: 1}}"
                                        + "|series: {mo-altmin: , mine: {script: idea.py}}"))
                .ok();
        open();
        String markers = "#figure-c .panel:first-child a[aria-label^=mine] > path";
        assertThat(browser.each(markers, "e.parentNode.getAttribute('aria-label')"))
                .singleElement()
                .asString()
                .startsWith("mine (result only) at 20:");
        Browser.Spot spot = browser.reach(markers, 0);
        browser.point(new Browser.Spot(spot.x() - 400, spot.y()));
        assertThat(browser.text("#tip")).doesNotContain("mine");
        browser.click(spot);
        assertThat(browser.openRun()).isEqualTo(cli.row("c", "mine").get("run_id"));
    }

    @Test
    void theCommandsOfAFigureAndOfItsRuns_workAsPrinted_andTheStoreHasNoPathOfThisMachine() throws Exception {
        spec("t", "plot: {timed: true}|series: {omp: , mine: {script: idea.py}}");
        runFromOutside("t");
        open();
        assertThat(follow("#figure-t").ok().out()).contains("0 runs computed");
        browser.click("#variant a[aria-label^=mine] > path");
        assertThat(shell.run(browser.each(".run:target .command code", "e.textContent")
                                .get(0))
                        .ok()
                        .out())
                .contains("idea.py");
        assertThat(follow(".run:target").ok().out()).contains("1 runs came out identical");
        browser.click(".run:target .close");
        browser.click("#leaderboards td:nth-child(5) a");
        assertThat(follow(".run:target").ok().out()).contains("4 runs computed");

        // A spec outside the working folder is repeated from the store.
        cli.run("run", spec("u", "series: {omp: , mine: {script: idea.py}}")).ok();
        open();
        assertThat(follow("#figure-u").ok().out()).contains("2 reused");
        assertThat(cli.report("index.html"))
                .content()
                .doesNotContain(folder.getFileName().toString());
    }
}
