package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From nothing to a comparison, by the commands that {@code new} prints; and {@code check}. */
class NewVariantTest {
    @TempDir
    Path folder;

    /** Runs the printed commands, and then checks the given file of the new folder. */
    private Cli.Result follow(String language, String checked) {
        Cli cli = new Cli(folder.resolve("my results"));
        Path variant = folder.resolve("my work/my-idea");
        Cli.Result last = null;
        for (String line : cli.run("new", language, variant).ok().out().lines().toList()) {
            if (line.startsWith("javac ")) {
                String[] words = Cli.words(line).stream().skip(1).toArray(String[]::new);
                assertThat(java.util.spi.ToolProvider.findFirst("javac")
                                .orElseThrow()
                                .run(System.out, System.err, words))
                        .isZero();
            } else {
                String flags = line.contains(" run ") ? " --quick --set scenario.snr_db=10" : " --format csv";
                StringWriter out = new StringWriter();
                StringWriter err = new StringWriter();
                List<String> words = Cli.words(line + flags);
                int status = Main.execute(
                        words.subList(1, words.size()),
                        Map.of(),
                        new PrintWriter(out, true),
                        new PrintWriter(err, true));
                last = new Cli.Result(status, out.toString(), err.toString()).ok();
            }
        }
        assertThat(last.out()).contains("se_a,se_b");
        assertThat(cli.run("check", variant.resolve(checked)).ok().out())
                .endsWith("keeps the contract." + System.lineSeparator());
        return last;
    }

    @Test
    void java() {
        follow("java", "classes");
    }

    @Test
    void channelModel_isSweptByItsOption() {
        assertThat(follow("channel-model", "classes").rows())
                .extracting(row -> row.get("x"))
                .containsExactly("-20", "-10", "0");
    }

    @Test
    void hardware_costsNothingWithTheWholeCircle_andMoreAsItsRangeShrinks() {
        List<Double> gains = follow("hardware", "classes").rows().stream()
                .map(row -> Double.valueOf(row.get("b_minus_a")))
                .toList();
        assertThat(gains).hasSize(4).isSorted();
        assertThat(gains.get(0)).isLessThan(-1);
        assertThat(gains.get(3)).isCloseTo(0, within(1e-9));
    }

    @Test
    void objective_isTheLinkAtALowerSnr_andIsShownUnderItsOwnLabel() throws IOException {
        Map<String, String> gap = follow("objective", "classes").rows().get(2);
        assertThat(new Cli(folder.resolve("my results")).page())
                .contains("Coded rate of A", "Series Coded rate (bit/s/Hz) Share")
                .doesNotContain("SE (bit/s/Hz)");
        Cli plain = new Cli(folder.resolve("plain"));
        plain.run(
                        "run",
                        Files.writeString(folder.resolve("link.yaml"), "series: [pe-altmin]\nscenario: {snr_db: 4}"),
                        "--quick")
                .ok();
        assertThat(Double.parseDouble(gap.get("se_b"))).isCloseTo(plain.mean("link", "pe-altmin"), within(1e-9));
    }

    @Test
    void measure_ranksTheLowerFirst() throws IOException {
        Map<String, String> row = follow("measure", "classes").rows().get(0);
        double digital = Double.parseDouble(row.get("my-idea_a"));
        // Four of 32 antennas carry at least their even share, and phase shifters keep them near it.
        assertThat(Double.parseDouble(row.get("my-idea_b"))).isBetween(100.0 * 4 / 32, digital);
        assertThat(Double.parseDouble(row.get("win_rate"))).isGreaterThan(0.5);

        // Each value of the measure's option is a task of its own, in tuning and in ranking.
        Cli cli = new Cli(folder.resolve("tuned"));
        Path spec = Files.writeString(folder.resolve("tuned.yaml"), ScriptFolder.SMALL + """
 measures: [my-idea]
 sweep: {key: measures.my-idea.antennas, values: [1, 8]}
 plot: {rank_by: my-idea}
 series: {omp: {}, mine: {algorithm: mo-altmin, tune: {options.max_rounds: [1, 3, 9]}, tune_by: my-idea}}
 """);
        cli.run("run", spec, "--plugin", folder.resolve("my work/my-idea/classes"))
                .ok();
        assertThat(cli.data("tuned.tuning").stream()
                        .filter(one -> one.get("x").equals("1"))
                        .min(Comparator.comparing(one -> Double.valueOf(one.get("mean"))))
                        .orElseThrow())
                .containsEntry("status", "won");
        // All eight antennas carry all the power.
        assertThat(cli.page())
                .contains("mine cannot be told from the best baseline", "it reaches 100 %, against 100 %");
        cli.run("audit").ok();
    }

    @Test
    @Tag("python")
    void python() {
        follow("python", "my-idea.yaml");
    }

    @Test
    @Tag("octave")
    void matlab() {
        follow("matlab", "my_idea.m");
    }

    @Test
    void aNameThatIsTakenOrUnfit_isRefused_andNothingIsOverwritten() throws IOException {
        Cli cli = new Cli(folder.resolve("results"));
        Path own =
                Files.writeString(Files.createDirectory(folder.resolve("idea")).resolve("idea.py"), "mine");
        Map.of("idea", "not an empty folder", "mannet-1", "already", "fig6", "already", "My Idea", "lower-case")
                .forEach((name, cause) -> assertThat(
                                cli.run("new", "python", folder.resolve(name)).refusal())
                        .contains(cause));
        Map.of("measure", "loss", "hardware", "fully-connected", "channel-model", "sparse", "objective", "link")
                .forEach((kind, name) -> assertThat(
                                cli.run("new", kind, folder.resolve(name)).refusal())
                        .contains("already"));
        assertThat(own).hasContent("mine");
        assertThat(folder.toFile().list()).containsExactly("idea");
    }

    @Test
    @Tag("python")
    void check_findsWhatOnlyAnAwkwardCaseShows() throws IOException {
        ScriptFolder user = ScriptFolder.in(folder);
        Path dividing = user.write(
                "a.py",
                ScriptFolder.BEAMS
                        + "def design(h, p):\n    return beams(h, p.rf_chains) * h[0, 0, 0] / abs(h[0, 0, 0])\n");
        assertThat(user.cli().run("check", dividing).failure()).contains("scale=0.0", "NaN");
        Path loud = user.write("b.py", ScriptFolder.BEAMS + """
                def design(h, p):
                    digital = p.options["gain"] * np.ones((len(h), p.rf_chains, p.streams))
                    return {"analog": beams(h, p.rf_chains), "digital": digital}
                """);
        assertThat(user.cli().run("check", loud).failure()).contains("KeyError");
        assertThat(user.cli().run("check", loud, "--set", "options.gain=9").failure())
                .contains("power");
    }
}
