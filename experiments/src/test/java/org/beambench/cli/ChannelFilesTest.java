package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.zip.ZipFile;
import org.beambench.support.text.Sha256;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelFilesTest {
    static final Path SAMPLES = Path.of("../framework/src/test/resources/channels");

    /** The samples' fully digital SE is 12.35573, 10.63826 and 10.02719, by an independent model. */
    private static final String MEAN = "Mean SE 11.00706 ";

    @TempDir
    Path folder;

    private Cli.Result design(Path file, String flags) {
        List<Object> words = new ArrayList<>(List.of("design", "--channels", file, "--out", folder.resolve("out.npz")));
        words.addAll(List.of((flags == null || !flags.contains("--algorithm")
                        ? "--algorithm dbf " + Objects.toString(flags, "")
                        : flags)
                .strip()
                .split(" +")));
        return new Cli(folder.resolve("results")).run(words.toArray());
    }

    private double[] output(String name, int count) throws IOException {
        try (ZipFile zip = new ZipFile(folder.resolve("out.npz").toFile())) {
            byte[] bytes = zip.getInputStream(zip.getEntry(name + ".npy")).readAllBytes();
            ByteBuffer values =
                    ByteBuffer.wrap(bytes, bytes.length - 8 * count, 8 * count).order(ByteOrder.LITTLE_ENDIAN);
            return DoubleStream.generate(() -> name.equals("index") ? values.getLong() : values.getDouble())
                    .limit(count)
                    .toArray();
        }
    }

    @Test
    void scaling_zeroChannelsAndDroppedAxes() throws IOException {
        design(SAMPLES.resolve("native.npy"), "--normalize none").ok();
        assertThat(output("se", 3)).containsExactly(new double[] {13.13152, 9.23076, 7.53035}, within(1e-5));
        assertThat(design(SAMPLES.resolve("with-zero.npy"), "--normalize none --snr-db 130")
                        .ok()
                        .err())
                .contains("skipped 1");
        assertThat(output("se", 3)).containsExactly(new double[] {13.13152, 9.23076, 7.53035}, within(1e-5));
        assertThat(output("index", 3)).containsExactly(0, 2, 3);
        String scaled = design(SAMPLES.resolve("with-zero.npy"), "--normalize dataset")
                .ok()
                .out();
        assertThat(design(SAMPLES.resolve("native.npy"), "--normalize dataset")
                        .ok()
                        .out())
                .isEqualTo(scaled)
                .doesNotContain(MEAN);
        assertThat(design(SAMPLES.resolve("narrowband-struct.mat"), "--axes quadriga")
                        .ok()
                        .out())
                .contains("Mean SE 12.33966 ");
        assertThat(design(SAMPLES.resolve("native.npy"), "--axes _=0,_=0,rx,tx")
                        .ok()
                        .out())
                .contains("Mean SE 12.33966 ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mo-altmin", "ao", "omp", "sdr-altmin", "pe-altmin", "rate-ascent", "joint-sc"})
    void noAlgorithm_dependsOnTheChannelsScale(String algorithm) throws IOException {
        design(SAMPLES.resolve("native.npy"), "--algorithm " + algorithm + " --normalize none")
                .ok();
        double[] plain = output("se", 3);
        design(SAMPLES.resolve("with-zero.npy"), "--algorithm " + algorithm + " --normalize none --snr-db 130")
                .ok();
        assertThat(output("se", 3)).containsExactly(plain, within(1e-6));
    }

    @Test
    void paths_giveTheChannelsThatNumPyBuildsFromThem() throws IOException {
        design(SAMPLES.resolve("paths.npy"), "--algorithm ao --normalize none").ok();
        double[] expected = output("se", 2);
        String flags = "--algorithm ao --normalize none --tx-array 4x2 --set carrier_hz=28GHz --set"
                + " bandwidth_hz=2e9 --set subcarriers=4";
        assertThat(design(SAMPLES.resolve("paths.csv"), flags).ok().err()).contains("3 paths", "skipped 1");
        assertThat(output("se", 2)).containsExactly(expected, within(1e-8));
        assertThat(output("index", 2)).containsExactly(3, 9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            with-nan.npy |  | channel 2 has NaN at subcarrier 5, rx 1, tx 7
            native.npy | --tx-array 8x4 | --tx-array: tx_antennas is 32 here, but 16 in the channel file
            native.npy | --algorithm sc-fixed --rf-chains 3 | RF chains to divide the 16
            paths.csv | --set subcarriers=65536 --tx-array 16384x4 | BEAMBENCH_OPTS=-Xmx
            """)
    void whatCannotBeRead_isRefusedWithItsCause(String name, String flags, String cause) {
        assertThat(design(SAMPLES.resolve(name), flags).refusal()).contains(cause);
        assertThat(folder.resolve("out.npz")).doesNotExist();
    }

    @Test
    void anExperimentOnAFile_splitsIt_recordsItsHash_andReruns() throws IOException {
        Path data = Files.copy(
                SAMPLES.resolve("with-zero.npy"),
                Files.createDirectory(folder.resolve("my data")).resolve("h.npy"));
        Path spec = Files.writeString(
                data.resolveSibling("s.yaml"),
                "\ufeffextends: fig6\r\nchannels: {file: h.npy}\r\nseries: [dbf, mannet]\r\n",
                StandardCharsets.UTF_16BE);
        Cli cli = new Cli(folder.resolve("results"));
        assertThat(cli.run("run", spec).refusal()).contains("channels.split");
        assertThat(cli.run("run", spec, "--set", "channels.split=0.4").ok().err())
                .contains("first 1 channels", "from index 2");
        assertThat(cli.mean("s", "dbf")).isCloseTo((10.63826 + 10.02719) / 2, within(1e-5));
        String run = cli.row("s", "mannet").get("run_id");
        assertThat(cli.run("show", run, "--format", "csv").ok().out())
                .contains(Sha256.ofFile(data), "channels.normalize,per-channel")
                .doesNotContain("my data");
        assertThat(cli.run("audit", "--rerun", "--format", "csv").ok().out()).contains("3 runs came out identical");

        assertThat(design(SAMPLES.resolve("native.npy"), "--algorithm sc-heuristic --model " + run)
                        .ok()
                        .err())
                .contains("Using the model", "no fair test")
                .doesNotContain("Computing");
        assertThat(design(SAMPLES.resolve("paths.npy"), "--algorithm mannet --model " + run)
                        .err())
                .contains("its model is for 16 antennas", "does not fit 8");
        assertThat(design(SAMPLES.resolve("paths.npy"), "--algorithm mannet --set training.epochs=1")
                        .ok()
                        .err())
                .contains("channels of the paper's model", "Computing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"npz", "mat"})
    void exportedChannels_comeBackAsPrecodersWithTheSameSe(String format) throws IOException {
        Cli cli = new Cli(folder.resolve("results"));
        Path spec = Files.writeString(
                folder.resolve("e.yaml"),
                "scenario: {tx_antennas: 8, subcarriers: 3}\ntest: {channels: 4}\nseries: [ao]\n");
        Path channels = folder.resolve("h." + format);
        Path precoders = folder.resolve("f." + format);
        cli.run("channels", spec, "--out", channels).ok();
        cli.run(
                        "design",
                        "--channels",
                        channels,
                        "--axes",
                        format.equals("mat") ? "quadriga" : "channel,subcarrier,rx,tx",
                        "--normalize",
                        "none",
                        "--algorithm",
                        "ao",
                        "--out",
                        precoders)
                .ok();
        cli.run("run", spec, "--set", "series.mine.precoders=" + precoders, "--set", "plot.timed=true")
                .ok();
        assertThat(cli.mean("e", "mine")).isEqualTo(cli.mean("e", "ao"));
        assertThat(cli.data("e"))
                .filteredOn(row -> row.get("series").equals("mine"))
                .hasSize(1);
        assertThat(cli.report("index.html"))
                .content()
                .contains("mine (external)")
                .doesNotContain(folder.toString());

        Cli.Result wrong = cli.run(
                "run",
                spec,
                "--set",
                "series.mine.precoders=" + precoders,
                "--set",
                "series.mine.architecture=fixed-sub-connected");
        assertThat(wrong.status()).isEqualTo(1);
        assertThat(wrong.err())
                .containsPattern("channel \\d+: the analog entry for antenna 0 and chain 1 lies outside");
        assertThat(cli.run("run", spec, "--set", "series.mine.precoders=" + precoders, "--set", "test.channels=5")
                        .refusal())
                .contains("do not fit: analog has the shape");
        assertThat(cli.run("channels", "fig6", "--out", folder.resolve("x.npz")).refusal())
                .contains("--set scenario.tx_antennas=VALUE");
    }
}
