package org.beambench.io.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.beambench.channel.Channel;
import org.beambench.io.InputFiles;
import org.beambench.io.text.NumberCsv;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.ChannelFile.AntennaOrder;
import org.beambench.record.job.ChannelFile.DepartureSign;
import org.beambench.record.job.Scenario;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Channels from ray-traced paths. DeepMIMO itself built {@code channels.npy} from {@code paths.npz}. */
class PathFilesTest {
    private static final Path DEEPMIMO = Path.of("src/test/resources/deepmimo");
    private static final Path PATHS = DEEPMIMO.resolve("paths.npz");
    private static final Scenario LINK = link(3.5e9, 20e6);

    @TempDir
    Path folder;

    private final InputFiles files = new InputFiles();

    private static Scenario link(double carrierHz, double bandwidthHz) {
        return new Scenario(8, 2, 6, 3, 6, 2, 2, 1, carrierHz, bandwidthHz, 130);
    }

    private ChannelFile settings(
            Path path, @Nullable String axes, @Nullable AntennaOrder order, @Nullable DepartureSign sign) {
        return new ChannelFile(files.register(path), null, axes, ChannelFile.Normalize.NONE, 0, null, order, sign);
    }

    private FileChannels preset(Path path, Scenario scenario) {
        return files.channels(settings(path, "deepmimo-paths", null, null).withDefaults(), scenario);
    }

    private FileChannels table(String rows, @Nullable DepartureSign sign) throws IOException {
        Path file = Files.writeString(folder.resolve("paths.csv"), rows);
        return files.channels(settings(file, null, null, sign).withDefaults(), LINK);
    }

    /** Each antenna in the file's order, against DeepMIMO's array as it is stored. */
    @Test
    void thePreset_buildsDeepMimosChannel_inItsAntennaOrder() {
        ChannelFile settings = settings(PATHS, "deepmimo-paths", null, null).withDefaults();
        FileChannels ours = files.channels(settings, LINK);
        FileChannels theirs = files.channels(settings(DEEPMIMO.resolve("channels.npy"), "deepmimo", null, null), LINK);
        int[] tx = settings.antennaIndices(LINK.txArray());
        int[] rx = settings.antennaIndices(LINK.rxArray());
        assertThat(ours.count()).isEqualTo(3);
        for (int channel = 0; channel < 3; channel++) {
            // DeepMIMO computes in single precision, whose numbers have about seven digits.
            double tolerance = 1e-5 * Math.sqrt(theirs.channel(channel).meanPower());
            for (int k = 0; k < LINK.subcarriers(); k++) {
                ComplexMatrix built = ours.channel(channel).subcarrier(k);
                ComplexMatrix truth = theirs.channel(channel).subcarrier(k);
                for (int r = 0; r < rx.length; r++) {
                    for (int t = 0; t < tx.length; t++) {
                        assertThat(built.re(r, t)).isCloseTo(truth.re(rx[r], tx[t]), within(tolerance));
                        assertThat(built.im(r, t)).isCloseTo(truth.im(rx[r], tx[t]), within(tolerance));
                    }
                }
            }
        }
    }

    @Test
    void whatDeepMimoLeavesOut_isSaid() {
        assertThat(preset(PATHS, LINK).warnings(130))
                .satisfiesExactly(
                        late -> assertThat(late).contains("1 of 33 paths arrive after the OFDM symbol of 300.0 ns"),
                        many -> assertThat(many).contains("2 of 33 paths", "first 25"));
        assertThat(preset(PATHS, link(100e6, 20e6)).warnings(130))
                .last()
                .asString()
                .contains("no beam squint");
        assertThatThrownBy(() -> preset(PATHS, link(3.5e9, 1e9))).hasMessageContaining("all its paths arrive after");
    }

    @Test
    void aStoredRecordWithoutASign_keepsItsChannel_besideOneThatHasIt() {
        Channel now = preset(PATHS, LINK).channel(0);
        FileChannels stored = files.channels(settings(PATHS, "deepmimo-paths", AntennaOrder.ROWS, null), LINK);
        FileChannels minus = files.channels(
                settings(PATHS, "deepmimo-paths", null, DepartureSign.MINUS).withDefaults(), LINK);
        assertThat(stored.channel(0).subcarrier(1).toEjml().data)
                .containsExactly(minus.channel(0).subcarrier(1).toEjml().data)
                .isNotEqualTo(now.subcarrier(1).toEjml().data);
    }

    /** One path at an azimuth of 30 degrees and a zenith of 60, on the subcarrier just above the carrier. */
    @ParameterizedTest
    @CsvSource({",-1,minus,1", "MINUS,-1,minus,0", "PLUS,1,plus,0"})
    void aTable_hasTheSignThatIsStated_andWarnsIfItAssumesOne(
            @Nullable DepartureSign stated, int sign, String word, int warnings) throws IOException {
        FileChannels channels = table(NumberCsv.PATH_COLUMNS + "\n0,0,0,0,30,60,0,90\n", stated);
        Channel channel = channels.channel(0);
        double turn = sign * Math.PI * LINK.band().frequencyHz(3) / LINK.carrierHz();
        ComplexMatrix h = channel.subcarrier(3);
        assertThat(Math.atan2(h.im(0, 1), h.re(0, 1))).as("one row up").isCloseTo(turn / 2, within(1e-12));
        assertThat(Math.atan2(h.im(0, 2), h.re(0, 2)))
                .as("one column across")
                .isCloseTo(turn * Math.sqrt(3) / 4, within(1e-12));
        assertThat(h.times(channel.propagation().orElseThrow().departures(3)).squaredNorm())
                .as("the known path's beam has the whole array's gain")
                .isCloseTo(6 * 8 * 8, within(1e-9));
        assertThat(channels.describe()).contains("the departure sign " + word);
        assertThat(channels.warnings(130)).hasSize(warnings).allMatch(text -> text.contains("assumed to be minus"));
    }

    @Test
    void aSign_isRefusedForAFileWithoutPaths() {
        ChannelFile matrices = settings(DEEPMIMO.resolve("channels.npy"), "deepmimo", null, DepartureSign.PLUS);
        assertThatThrownBy(() -> files.channels(matrices, LINK)).hasMessageContaining("takes no departure sign");
    }

    @ParameterizedTest
    @CsvSource({"bs_id,2,1", "tx,2,1", "bs_id,1,0"})
    void aTableOfTwoTransmitters_isWarnedOf(String column, int second, int warnings) throws IOException {
        String rows =
                NumberCsv.PATH_COLUMNS + "," + column + "\n0,0,0,0,30,60,0,90,1\n0,0,0,0,-30,60,0,90," + second + "\n";
        assertThat(table(rows, DepartureSign.MINUS).warnings(130))
                .hasSize(warnings)
                .allMatch(text -> text.contains("2 transmitters are pooled"));
    }

    /** A scenario's folder as DeepMIMO writes it, with a file for each quantity and link. */
    private Path scenario(String... links) throws IOException {
        Path scenario = Files.createTempDirectory(folder, "scenario");
        Files.writeString(scenario.resolve("params.json"), "{}");
        try (ZipFile all = new ZipFile(PATHS.toFile())) {
            for (String link : links) {
                for (String name : PathMatrices.NAMES) {
                    try (ZipOutputStream out =
                            new ZipOutputStream(Files.newOutputStream(scenario.resolve(name + "_" + link + ".npz")))) {
                        out.putNextEntry(new ZipEntry(name + ".npy"));
                        all.getInputStream(all.getEntry(name + ".npy")).transferTo(out);
                    }
                }
            }
        }
        return scenario;
    }

    private List<String> pooling(String... links) throws IOException {
        // Folders with equal content would count as one.
        InputFiles own = new InputFiles();
        ChannelFile file = new ChannelFile(
                own.register(scenario(links)), null, "deepmimo-paths", ChannelFile.Normalize.PER_CHANNEL, 0);
        FileChannels channels = own.channels(file.withDefaults(), LINK);
        assertThat(channels.count()).isEqualTo(3 * links.length);
        return channels.warnings(10).stream()
                .filter(text -> text.contains("pooled"))
                .toList();
    }

    @Test
    void aFolderOfTwoTransmitters_isWarnedOf_andOneOfTwoSetsOfReceiversIsNot() throws IOException {
        assertThat(pooling("t001_tx000_r000", "t001_tx001_r000"))
                .singleElement()
                .asString()
                .contains("2 transmitters (t001_tx000, t001_tx001)");
        assertThat(pooling("north", "south")).singleElement().asString().contains("2 sets of matrices");
        assertThat(pooling("t001_tx000_r000", "t001_tx000_r001")).isEmpty();
    }

    @Test
    void matricesOfDifferentTransmitters_areNeverPaired() throws IOException {
        Path scenario = scenario("t001_tx000_r000");
        Files.move(scenario.resolve("delay_t001_tx000_r000.npz"), scenario.resolve("delay_t002_tx000_r000.npz"));
        assertThatThrownBy(() -> preset(scenario, LINK)).hasMessageContaining("delay for [t002_tx000_r000]");
    }
}
