package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Designs from ray-traced paths, and what the user is told about them. */
class RayTracedTest {
    private static final Path DEEPMIMO =
            Path.of("../framework/src/test/resources/deepmimo").toAbsolutePath();

    @TempDir
    Path folder;

    private Cli cli() {
        return new Cli(folder.resolve("results"));
    }

    private double design(Path channels, String flags) {
        return SavedFilesTest.se(cli().run(Stream.concat(
                        Stream.of("design", "--channels", channels, "--out", folder.resolve("f.npz")),
                        Cli.words(flags).stream())
                .toArray()));
    }

    /** DeepMIMO's array is read as it is stored, so nothing but the precoders knows of the planar arrays. */
    @ParameterizedTest
    @ValueSource(strings = {"rate-ascent", "omp", "omp --set objective=hybrid-receiver --set rx_chains=2"})
    void precodersFromDeepMimosPaths_scoreTheSameOnItsOwnChannel(String algorithm) throws IOException {
        double printed = design(
                DEEPMIMO.resolve("paths.npz"),
                "--axes deepmimo-paths --tx-array 4x2 --rx-array 2x3 --set carrier_hz=3.5GHz --set bandwidth_hz=20MHz"
                        + " --set subcarriers=6 --algorithm " + algorithm);
        Path spec = Files.writeString(
                folder.resolve("s.yaml"),
                "series: {mine: {precoders: f.npz}}\nchannels: {axes: deepmimo, file: '"
                        + DEEPMIMO.resolve("channels.npy") + "'}\n"
                        + (algorithm.contains("hybrid") ? "objective: hybrid-receiver\nscenario: {rx_chains: 2}" : ""));
        cli().run("run", spec).ok();
        assertThat(cli().mean("s", "mine")).isCloseTo(printed, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows", "columns"})
    void theOutputOfDesign_scoresTheSameAsASeries_inEitherAntennaOrder(String order) throws IOException {
        double printed = design(
                DEEPMIMO.resolve("paths.npz"),
                "--axes deepmimo-paths --algorithm omp --set bandwidth_hz=20MHz --set subcarriers=6 --tx-array 4x2"
                        + " --rx-array 2x3 --set objective=hybrid-receiver --set rx_chains=2 --antenna-order " + order);
        Path spec = Files.writeString(folder.resolve("s.yaml"), """
                series: {mine: {precoders: f.npz}}
                objective: hybrid-receiver
                scenario: {tx_antennas: 8, tx_vertical: 2, rx_antennas: 6, rx_vertical: 3, rx_chains: 2,
                           bandwidth_hz: 20MHz, subcarriers: 6}
                channels: {axes: deepmimo-paths, antenna_order: %s, file: '%s'}
                """.formatted(order, DEEPMIMO.resolve("paths.npz")));
        cli().run("run", spec).ok();
        assertThat(cli().mean("s", "mine")).isCloseTo(printed, within(1e-5));
    }

    @Test
    void design_neverMixesUpUsersOrChannelsInSilence() throws IOException {
        Path channels = DEEPMIMO.resolve("channels.npy");
        assertThat(cli().run(Stream.concat(
                                        Stream.of("design", "--channels", channels, "--out", folder.resolve("f.npz")),
                                        Cli.words("--axes deepmimo --antenna-order rows --tx-array 4x2 --rx-array"
                                                        + " 2x3 --algorithm user-beams --set objective=sum-rate")
                                                .stream())
                                .toArray())
                        .err())
                .contains("the receive antennas are the users");
        design(channels, "--axes deepmimo --algorithm omp --set channels.split=0.5 --set test.channels=1");
        Path spec = Files.writeString(
                folder.resolve("s.yaml"),
                "series: {mine: {precoders: f.npz}}\ntest: {channels: 1}\nchannels: {axes: deepmimo, file: '" + channels
                        + "'}");
        assertThat(cli().run("run", spec).ok().err()).contains("are scored on channel 0");
    }

    /** A beam along the only path is optimal, and one along its mirror image would get next to nothing. */
    @ParameterizedTest
    @ValueSource(strings = {"omp", "delay-phase"})
    void designsThatSteerAlongThePaths_hitThemUnderEitherSign(String algorithm) throws IOException {
        Path path = Files.writeString(
                folder.resolve("one.csv"),
                "channel,gain_db,phase_deg,delay_s,tx_azimuth_deg,tx_zenith_deg,rx_azimuth_deg,rx_zenith_deg\n"
                        + "0,-80,20,1e-8,35,70,10,95\n");
        for (String sign : List.of("minus", "plus")) {
            assertThat(design(
                            path,
                            "--tx-array 16x4 --rx-array 2x1 --rf-chains 1 --set carrier_hz=28GHz"
                                    + " --set bandwidth_hz=10MHz" + " --set subcarriers=4 --departure-sign " + sign
                                    + " --algorithm " + algorithm))
                    .isCloseTo(Math.log(1 + 10 * 64 * 2) / Math.log(2), within(1e-3));
        }
    }

    @Test
    void anAssumedSign_isInTheOutputAndInTheReport_untilItIsStated() throws IOException {
        Path spec = Files.writeString(
                folder.resolve("s.yaml"),
                "scenario: {tx_antennas: 8, subcarriers: 2}\nseries: [omp]\nchannels: {file: '"
                        + SavedFilesTest.FILES.resolve("paths-reference.csv").toAbsolutePath() + "'}\n");
        String assumed = "the departure sign was assumed to be minus";
        assertThat(cli().run("run", spec).ok().err()).contains(assumed);
        assertThat(cli().page()).contains(assumed);
        Cli.Result stated =
                cli().run("run", spec, "--set", "channels.departure_sign=plus").ok();
        assertThat(stated.err()).contains("with the departure sign plus", "1 runs computed");
        assertThat(stated.warnings()).isEmpty();
        assertThat(cli().page()).doesNotContain(assumed);
    }

    /** The bundle has runs on the preset, in both antenna orders, and on a table. */
    @Test
    void releasedRuns_rerunOnTheChannelsThatTheyHad_butAreNotReused() throws IOException {
        Path matrices = SavedFilesTest.FILES.resolve("paths-matrices.mat").toAbsolutePath();
        Cli cli = cli();
        cli.run("import", "src/test/resources/released/1/paths.zip").ok();
        double released = cli.mean("rows", "omp");
        Path spec = Files.writeString(
                folder.resolve("now.yaml"),
                "scenario: {tx_antennas: 8, tx_vertical: 2, subcarriers: 4, carrier_hz: 3.5GHz, bandwidth_hz: 100MHz}\n"
                        + "series: [omp]\nchannels: {axes: deepmimo-paths, file: '" + matrices + "'}\n");
        cli.run("run", spec).ok();
        assertThat(cli.mean("now", "omp")).isNotCloseTo(released, within(1e-3));
        assertThat(cli.run(
                                "audit",
                                "--rerun",
                                "--format",
                                "csv",
                                "--file",
                                SavedFilesTest.FILES.resolve("paths-reference.csv"))
                        .ok()
                        .out())
                .containsPattern("4 runs came out identical|made by other code, and each agrees")
                .doesNotContain("is not here");
    }
}
