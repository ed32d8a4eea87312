package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.script.Scripts;
import org.beambench.io.InputFiles;
import org.beambench.io.channel.FileChannels;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.Scenario;
import org.beambench.spec.SpecLoader;
import org.beambench.support.error.BadInputException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Seeded mutations of good files must be read or refused in words. Set the property {@code fuzz.rounds} for a long run.
 */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 150);
    private static final List<String> TOKENS = List.of(
            "-1",
            "99999999999999999999",
            "1e999",
            "NaN",
            ",",
            ";",
            "\n",
            "\"",
            "{",
            "]",
            ": ",
            "*a",
            "&a ",
            "(",
            "0",
            "65536",
            "~",
            "- ",
            "\0");

    @TempDir
    Path folder;

    private static byte[] mutate(byte[] original, Random random) {
        String text = new String(original, StandardCharsets.ISO_8859_1);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            // Most of a file's structure is at its start.
            int at = random.nextInt(random.nextBoolean() ? text.length() : Math.min(300, text.length()));
            String token = TOKENS.get(random.nextInt(TOKENS.size()));
            text = text.substring(0, at)
                    + switch (random.nextInt(6)) {
                        case 0 -> "";
                        case 1 -> token + text.substring(at);
                        case 2 -> text.substring(Math.min(text.length(), at + 1 + random.nextInt(8)));
                        case 3 -> token + text.substring(Math.min(text.length(), at + token.length()));
                        default -> (char) random.nextInt(256) + text.substring(at + 1);
                    };
        }
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Returns the refusals, having checked that nothing else is thrown. */
    private List<BadInputException> fuzz(byte[] original, Consumer<Path> reader) throws IOException {
        List<BadInputException> refusals = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            Path file = Files.write(
                    folder.resolve("fuzzed" + round + ".yaml"), mutate(original, new Random(round * 7919L)));
            try {
                reader.accept(file);
            } catch (BadInputException e) {
                refusals.add(e);
            } catch (RuntimeException e) {
                throw new AssertionError("round " + round, e);
            }
        }
        assertThat(refusals).isNotEmpty();
        return refusals;
    }

    @ParameterizedTest
    @CsvSource({
        "native.npy,,true",
        "sionna-layout.npz,sionna,true",
        "native.csv,,true",
        "paths.csv,,true",
        "quadriga-layout.mat,quadriga,true",
        "narrowband-struct.mat,quadriga,true",
        "quadriga-layout-v73.mat,quadriga,false",
        "../inputs/deepmimo-cells.mat,quadriga,true",
        "../inputs/struct-array.mat,quadriga,true",
        "../inputs/paths-matrices.mat,deepmimo-paths,true",
        "../inputs/sionna-cir.npz,sionna-cir,true",
        "../inputs/octave-text.mat,quadriga,true",
        "../inputs/writematrix.csv,'channel,tx',true",
        "../inputs/magnitude-phase.csv,,true",
        "../inputs/complex-column.csv,,true",
        "../inputs/entries.csv.gz,,true",
        "../inputs/paths-other-units.csv,,true",
        "../inputs/cell-v73.mat,quadriga,false",
        "../inputs/libver-latest.h5,,false",
        "../inputs/growable-last-axis.h5,,false",
        "../inputs/lzf-checksum.h5,,false"
    })
    void channelFiles(String name, String axes, boolean ourParser) throws IOException {
        List<BadInputException> refusals = fuzz(Files.readAllBytes(ChannelFilesTest.SAMPLES.resolve(name)), path -> {
            InputFiles files = new InputFiles();
            ChannelFile file = new ChannelFile(files.register(path), null, axes, ChannelFile.Normalize.PER_CHANNEL, 0);
            FileChannels.Sizes sizes = files.sizes(file).orElse(new FileChannels.Sizes(4, 2, 2));
            FileChannels channels = files.channels(
                    file,
                    new Scenario(
                            sizes.txAntennas(),
                            1,
                            sizes.rxAntennas(),
                            1,
                            Objects.requireNonNullElse(sizes.subcarriers(), 3),
                            1,
                            1,
                            1,
                            1e9,
                            1e6,
                            0));
            assertThat(channels.channel(0).meanPower()).isCloseTo(1, within(1e-9));
        });
        if (ourParser) {
            assertThat(refusals)
                    .as("each cause is named")
                    .noneMatch(refusal -> refusal.getMessage().contains("too large for the heap"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fig1", "fig2", "fig4a", "fig5b", "ablation", "defaults"})
    void specs(String id) throws IOException {
        SpecLoader loader = Cli.loader(Resources.load(List.of(), Scripts.Conditions.usual()));
        fuzz(
                Files.readAllBytes(Path.of("src/main/resources/registry", id + ".yaml")),
                path -> loader.load(List.of(path.toString()), List.of(), true));
    }
}
