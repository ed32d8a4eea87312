package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.Precoders;
import org.beambench.RandomStream;
import org.beambench.io.format.ArrayWriter;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people save them. Their SEs in {@code cases.csv} are from an independent model. */
class SavedFilesTest {
    static final Path FILES = Path.of("../framework/src/test/resources/inputs");

    @TempDir
    Path folder;

    static Cli.Result design(Path folder, Path file, String options) {
        return new Cli(folder.resolve("results"))
                .run(Stream.concat(
                                Stream.of(
                                        "design",
                                        "--algorithm",
                                        "dbf",
                                        "--channels",
                                        file,
                                        "--out",
                                        folder.resolve("f.npz")),
                                Cli.words(options).stream())
                        .toArray());
    }

    static double se(Cli.Result result) {
        return Double.parseDouble(result.ok().out().split(" ")[2]);
    }

    private Cli cli() {
        return new Cli(folder.resolve("results"));
    }

    static Stream<Arguments> cases(String expected) throws IOException {
        return Cli.parse(Files.readAllBytes(FILES.resolve("cases.csv"))).stream()
                .filter(row -> row.get("expect").equals(expected))
                .map(row -> Arguments.of(row.get("file"), row.get("options"), row.get("se")));
    }

    static Stream<Arguments> readable() throws IOException {
        // The readers have their own tests. These files need every option between them.
        return cases("se")
                .filter(row -> List.of(
                                "folder",
                                "quadriga-taps.mat",
                                "stacked-parts.npy",
                                "paths-reference.csv",
                                "paths-matrices.mat",
                                "deepmimo-cells.mat")
                        .contains(row.get()[0]));
    }

    static Stream<Arguments> precoders() throws IOException {
        return cases("precoders");
    }

    @ParameterizedTest
    @MethodSource("readable")
    void eachOption_reachesTheReader_andInspectSuggestsCommandsThatRun(String file, String options, double expected) {
        Cli.Result result = design(folder, FILES.resolve(file), options);
        assertThat(se(result)).isCloseTo(expected, within(1e-5));
        assertThat(result.warnings()).isEmpty();

        List<Double> suggested = cli().run("inspect", FILES.resolve(file))
                .ok()
                .out()
                .lines()
                .filter(line -> line.startsWith("  beambench design"))
                .map(line -> line.replaceFirst(".*--channels \\S+", "")
                        .replaceFirst("--algorithm.*", "")
                        .replace("=64", "=4")
                        .replace("100MHz", options.contains("=50MHz") ? "50MHz" : "100MHz")
                        .replace("8x4", "4x2"))
                .map(flags -> se(design(folder, FILES.resolve(file), flags)))
                .toList();
        if (!options.matches(".*(subcarrier:4).*")) {
            assertThat(suggested).anyMatch(se -> Math.abs(se - expected) < 1e-5);
        }
    }

    @Test
    void aDoubtfulReading_isWarnedOf() {
        assertThat(design(folder, FILES.resolve("paths-reference.csv"), "--tx-array 4x2")
                        .ok()
                        .warnings())
                .singleElement()
                .asString()
                .contains("--departure-sign");
    }

    @Test
    void aGitLfsPointer_isNamed() throws IOException {
        Path pointer = Files.writeString(
                folder.resolve("h.mat"), "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n");
        assertThat(design(folder, pointer, "").refusal()).contains("git lfs pull");
        assertThat(cli().run("inspect", pointer).refusal()).contains("Git LFS pointer");
    }

    private Cli.Result score(Path precoders) throws IOException {
        Path spec = Files.writeString(
                folder.resolve("p.yaml"),
                "series: {mine: {precoders: " + precoders.toAbsolutePath() + "}}\nchannels: {file: "
                        + FILES.resolve("reference.npy").toAbsolutePath() + "}\n");
        return cli().run("run", spec);
    }

    @ParameterizedTest
    @MethodSource("precoders")
    void precodersInAnotherConvention_areConverted_andThatIsSaid(String file, String options, double expected)
            throws IOException {
        Cli.Result result = score(FILES.resolve(file)).ok();
        assertThat(cli().mean("p", "mine")).isCloseTo(expected, within(1e-3));
        String said = Map.of(
                        "f-scaled.npz",
                        "modulus 0.3536",
                        "f-unit-power.npz",
                        "0.5 times the power",
                        "f-rounded.npz",
                        "is rounded")
                .get(file);
        if (said == null) {
            assertThat(result.warnings()).isEmpty();
        } else {
            assertThat(result.warnings()).singleElement().asString().contains(said);
            assertThat(cli().page()).contains(said);
        }
    }

    @ParameterizedTest
    @CsvSource({"1.01,1,has modulus", "1,1.01,the power on subcarrier"})
    void oneEntryOrOneSubcarrierOutOfLine_isStillAViolation(double entry, double stage, String cause)
            throws IOException {
        ComplexMatrix analog = RandomStream.of(1, "f", 0).phases(8, 2);
        ComplexMatrix digital = Precoders.Hybrid.atPowerLimit(
                        analog, MatrixStack.repeat(1, ComplexMatrix.scaledIdentity(2, 1)))
                .baseband(0);
        analog.set(3, 1, entry * analog.re(3, 1), entry * analog.im(3, 1));
        Path file = folder.resolve("off.npz");
        ArrayWriter.write(
                file,
                List.of(
                        new ArrayWriter.Array("F_RF", List.of(3, 8, 2), channel -> List.of(analog)),
                        new ArrayWriter.Array(
                                "F_BB",
                                List.of(3, 4, 2, 2),
                                channel -> List.of(
                                        digital,
                                        digital,
                                        digital.times(ComplexMatrix.scaledIdentity(2, stage)),
                                        digital))));
        assertThat(score(file).failure()).contains(cause);
    }

    @Test
    void aSpec_takesTapsAndFolders_showsDoubts_andMayBeInACodePage() throws IOException {
        Path spec = Files.writeString(
                folder.resolve("t.yaml"),
                """
                title: Canal mesuré
                series: [dbf]
                scenario: {bandwidth_hz: 100MHz}
                sweep: {key: scenario.subcarriers, values: [4, 8]}
                channels: {file: %s, variable: c(*).coeff, delays: c(*).delay, axes: "rx,tx,tap"}
                """.formatted(FILES.resolve("quadriga-taps.mat").toAbsolutePath()),
                Charset.forName("windows-1252"));
        assertThat(cli().run("run", spec).ok().warnings())
                .singleElement()
                .asString()
                .contains("Windows-1252");
        assertThat(cli().mean("t", "dbf")).isCloseTo(10.420289, within(1e-5));
        cli().run(
                        "run",
                        "fig5a",
                        "--set",
                        "series=[dbf]",
                        "--set",
                        "channels.file=" + FILES.resolve("deepmimo-order-k16.npy"))
                .ok();
        cli().run(
                        "run",
                        "fig6",
                        "--set",
                        "series=[dbf]",
                        "--set",
                        "channels.file=" + FILES.resolve("folder"),
                        "--set",
                        "channels.axes=subcarrier,rx,tx")
                .ok();
        assertThat(cli().mean("fig6", "dbf")).isCloseTo(10.420289, within(1e-5));
        assertThat(cli().page()).contains("Canal mesuré", "--axes deepmimo would give 2 and 16");
        assertThat(cli().run("audit", "--rerun", "--format", "csv").ok().out())
                .contains("came out identical")
                .doesNotContain("is not here");
    }

    @Test
    void antennasCountedByRows_giveTheSameDesign_inTheFilesOrder() throws IOException {
        // Splitting the 4 x 2 array's axis the wrong way round, and merging it again, counts its antennas row by row.
        Path byRows = Files.write(
                folder.resolve("rows.csv"),
                Cli.parse(Files.readAllBytes(FILES.resolve("sample-freq.csv"))).stream()
                        .map(row -> String.join(
                                ",",
                                row.get("sample"),
                                row.get("freq"),
                                row.get("rx"),
                                "" + (Integer.parseInt(row.get("tx")) % 2 * 4 + Integer.parseInt(row.get("tx")) / 2),
                                row.get("re"),
                                row.get("im")))
                        .collect(Collectors.toCollection(
                                () -> new ArrayList<>(List.of("channel,subcarrier,rx,tx,re,im")))));
        Function<String, Double> fixed = flags -> se(cli().run(Stream.concat(
                        Stream.of(
                                "design",
                                "--algorithm",
                                "sdr-altmin",
                                "--tx-array",
                                "4x2",
                                "--out",
                                folder.resolve("f.npz"),
                                "--channels"),
                        Cli.words(flags).stream())
                .toArray()));
        double usual = fixed.apply("" + FILES.resolve("reference.npy"));
        assertThat(fixed.apply("" + byRows)).isNotEqualTo(usual);
        assertThat(fixed.apply(byRows + " --antenna-order rows")).isEqualTo(usual);

        Path spec = Files.writeString(
                folder.resolve("r.yaml"),
                "series: {mine: {precoders: f.npz, architecture: dynamic-sub-connected}}\nchannels: {file:"
                        + " rows.csv}\n");
        cli().run("run", spec).ok();
        assertThat(cli().mean("r", "mine")).isCloseTo(usual, within(1e-5));
    }
}
