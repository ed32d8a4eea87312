package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Delay lines, energy efficiency and several users, as specs, files and scripts meet them. */
class DelaysAndUsersTest {
    private static final String SMALL =
            "scenario: {tx_antennas: 16, subcarriers: 4, bandwidth_hz: 90 GHz}\ntest: {channels: 4}\n";
    private static final Path CHANNELS =
            SavedFilesTest.FILES.resolve("reference.npy").toAbsolutePath();

    @TempDir
    Path folder;

    private Cli cli() {
        return new Cli(folder.resolve("results"));
    }

    private Cli.Result run(String spec) throws IOException {
        return cli().run("run", Files.writeString(folder.resolve("s.yaml"), spec));
    }

    private List<Double> values(String series, String metric) throws IOException {
        return cli().allData("s").stream()
                .filter(row ->
                        row.get("series").equals(series) && row.get("metric").equals(metric))
                .map(row -> Double.parseDouble(row.get("mean")))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"npz,link", "mat,link", "npz,hybrid-receiver", "mat,sum-rate"})
    void delaysThatDesignWrites_scoreTheSameFromTheirFile_andTheBandIsStated(String format, String objective)
            throws IOException {
        Cli.Result designed = cli().run(
                        "design",
                        "--channels",
                        CHANNELS,
                        "--algorithm",
                        "delay-ascent",
                        "--out",
                        folder.resolve("f." + format),
                        "--set",
                        "hardware.delay_lines=4",
                        "--set",
                        "hardware.delay_step_s=2ps",
                        "--set",
                        "objective=" + objective);
        assertThat(designed.warnings()).singleElement().asString().contains("30 GHz around 300 GHz");
        String spec = "objective: " + objective + "\nchannels: {file: " + CHANNELS + "}\nseries: {mine: {precoders: f."
                + format + "}}\n";
        run(spec + "hardware: {delay_lines: 4}").ok();
        assertThat(cli().mean("s", "mine")).isCloseTo(SavedFilesTest.se(designed), within(1e-5));
        assertThat(run(spec).failure()).contains("delays_s is 4 x 2, and must be 8 x 2");
        assertThat(run(spec + "hardware: {delay_lines: 4, max_delay_s: 1 ps}").failure())
                .contains("outside 0 to max_delay_s");
    }

    @Test
    void energyEfficiency_isTheScoreOverThePower_whoseValuesAreShown() throws IOException {
        run(SMALL + "series: [dbf, omp, delay-phase]").ok();
        assertThat(values("dbf", "ee").get(0)).isCloseTo(values("dbf", "se").get(0) / (0.33 + 16 * 0.2), within(1e-12));
        assertThat(cli().page())
                .contains("transmit 30, baseband 300, RF chain 200, phase shifter 20, delay line 100 and switch 10 mW");

        run(SMALL
                        + "series: [omp, delay-phase]\nhardware: {power_mw: {switch: 1, phase_shifter:"
                        + " 5}}\nplot: {frontier: ee}\n"
                        + "sweep: {key: hardware.power_mw.delay_line, values: [0, 50]}")
                .ok();
        double se = values("delay-phase", "se").get(0);
        assertThat(values("delay-phase", "ee").stream()
                        .mapToDouble(ee -> se / ee)
                        .toArray())
                .containsExactly(new double[] {0.89, 1.69}, within(1e-12));
        assertThat(cli().page()).contains("phase shifter 5, delay line 0/50 and switch 1 mW", "Frontier");
        assertThat(cli().files("figures").get("s.svg")).contains("Frontier");
        assertThat(run(SMALL + "series: [omp]\nhardware: {power_mw: {switch: -1}}")
                        .refusal())
                .contains("switch must be between");
    }

    @Test
    void theBeamsOfPhaseShifters_leaveTheReceiverAtTheBandsEdge_andThoseOfDelayLinesDoNot() throws IOException {
        cli().run("run", "squint-beams").ok();
        List<Map<String, String>> rows = Cli.parse(Files.readAllBytes(cli().report("data/squint-beams.beams.csv")));
        Function<String, List<Double>> atTheReceiver = series -> IntStream.range(0, rows.size())
                .filter(i -> i % 81 == 40 && rows.get(i).get("series").equals(series))
                .mapToObj(i -> Double.parseDouble(rows.get(i).get("gain")))
                .toList();
        assertThat(atTheReceiver.apply("aimed").get(0)).isLessThan(0.05);
        assertThat(atTheReceiver.apply("aimed").get(16)).isGreaterThan(0.7);
        assertThat(atTheReceiver.apply("delay-phase-16")).hasSize(32).allMatch(gain -> gain > 0.7 && gain <= 1);
        cli().run("audit", "--rerun").ok();
    }

    @Test
    void usersAreSweptWithTheirChains_eachRateIsLogged_andLinkDesignsDecline() throws IOException {
        run(SMALL
                        + "objective: sum-rate\nsweep: {key: scenario.users, values: [1, 3]}\ntraining:"
                        + " {channels: 20, epochs: 1}\n"
                        + "series: {dbf: {digital: wmmse}, mannet: , pga: , rate-ascent: {digital: regularised}}")
                .ok();
        assertThat(values("mannet", "se_weakest").get(0))
                .isEqualTo(values("mannet", "se").get(0));
        assertThat(cli().page()).contains("Sum rate", "Weakest user", "Unfolded PGA declined: it designs for one link");
        String id = cli().data("s").stream()
                .filter(row ->
                        row.get("series").equals("rate-ascent") && row.get("x").equals("3"))
                .findFirst()
                .orElseThrow()
                .get("run_id");
        assertThat(cli().run("show", id, "--format", "csv").ok().out()).contains("scenario.rf_chains,3");
        for (Map<String, String> row : Cli.parse(Files.readAllBytes(cli().report("runs/" + id + ".csv")))) {
            DoubleSummaryStatistics rates = IntStream.rangeClosed(1, 3)
                    .mapToDouble(user -> Double.parseDouble(row.get("se_user_" + user)))
                    .summaryStatistics();
            assertThat(rates.getSum()).isCloseTo(Double.parseDouble(row.get("se")), within(1e-12));
            assertThat(rates.getMin()).isEqualTo(Double.parseDouble(row.get("se_weakest")));
        }
        cli().run("audit", "--rerun").ok();
    }

    @Test
    void moreUsersThanChainsOrThanAFileHas_areRefusedBeforeAnyWork() throws IOException {
        String spec = "objective: sum-rate\nseries: [user-beams]\n";
        assertThat(run(spec + "scenario: {users: 4, rf_chains: 3}").refusal())
                .contains("rf_chains is 3, but scenario.users needs at least 4");
        assertThat(run(spec + "scenario: {users: 4}\nchannels: {file: " + CHANNELS + "}")
                        .refusal())
                .contains("rx_antennas is 2, but scenario.users needs 4");
        assertThat(folder.resolve("results")).doesNotExist();
    }

    @Test
    @Tag("python")
    void aScript_setsDelays_forSeveralUsersToo() throws IOException {
        Files.writeString(folder.resolve("mine.py"), """
                import numpy as np

                def design(h, problem):
                    delays = np.zeros((problem.hardware["delay_lines"], problem.rf_chains))
                    delays[0] = problem.options["first"]
                    return {"analog": np.exp(-1j * np.angle(h[(len(h) - 1) // 2].T)), "delays_s": delays}
                """);
        run(SMALL + "objective: sum-rate\nhardware: {delay_lines: 2}\nsweep: {key: options.first, values: [0, 5e-12]}\n"
                        + "series: {phased-zf: , mine: {script: mine.py}}")
                .ok();
        assertThat(values("mine", "se").get(0)).isCloseTo(cli().mean("s", "phased-zf"), within(1e-9));
        assertThat(values("mine", "se").get(1)).isNotCloseTo(cli().mean("s", "phased-zf"), within(1e-3));
    }
}
