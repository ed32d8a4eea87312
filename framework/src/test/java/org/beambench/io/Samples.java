package org.beambench.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Evaluator;
import org.beambench.Problem;
import org.beambench.io.channel.FileChannels;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.Scenario;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Csv;
import org.junit.jupiter.params.provider.Arguments;

/** The sample files, and a way to read one under options that are written as the messages suggest them. */
final class Samples {
    static final Path CHANNELS = Path.of("src/test/resources/channels");
    static final Path INPUTS = Path.of("src/test/resources/inputs");

    private static final Pattern OPTION = Pattern.compile("--(?:set (\\w+)=|([\\w-]+) )'?([^' ]+)");

    private Samples() {}

    /** The files of {@code cases.csv} that hold channels, with their options and their SE by an independent model. */
    static Stream<Arguments> readable() throws IOException {
        List<List<String>> rows = new ArrayList<>();
        Csv.lines(Files.readAllBytes(INPUTS.resolve("cases.csv"))).forEachRemaining(rows::add);
        return rows.stream()
                .filter(row -> row.get(2).equals("se"))
                .map(row -> Arguments.of(row.get(0), row.get(1), row.get(3)));
    }

    /**
     * Reads every channel once. Where the file leaves them open, there are 8 x 2 antennas, and 4 subcarriers by
     * default.
     */
    static FileChannels read(Path path, String options) {
        Map<String, String> given = new HashMap<>();
        OPTION.matcher(options)
                .results()
                .forEach(one -> given.put(Objects.requireNonNullElse(one.group(1), one.group(2)), one.group(3)));
        InputFiles files = new InputFiles();
        ChannelFile file = new ChannelFile(
                        files.register(path),
                        given.get("variable"),
                        given.get("axes"),
                        ChannelFile.Normalize.valueOf(constant(given.getOrDefault("normalize", "per-channel"))),
                        0,
                        given.get("delays"),
                        null,
                        given.containsKey("departure-sign")
                                ? ChannelFile.DepartureSign.valueOf(constant(given.get("departure-sign")))
                                : null)
                .withDefaults();
        Optional<FileChannels.Sizes> sizes = files.sizes(file);
        return files.channels(
                file,
                new Scenario(
                        sizes.map(FileChannels.Sizes::txAntennas).orElse(8),
                        sizes.isEmpty() ? 2 : 1,
                        sizes.map(FileChannels.Sizes::rxAntennas).orElse(2),
                        1,
                        sizes.map(FileChannels.Sizes::subcarriers)
                                .orElse(Integer.parseInt(given.getOrDefault("subcarriers", "4"))),
                        1,
                        1,
                        1,
                        hertz(given.getOrDefault("carrier_hz", "300GHz")),
                        hertz(given.getOrDefault("bandwidth_hz", "100MHz")),
                        10));
    }

    private static String constant(String word) {
        return word.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    private static double hertz(String text) {
        return Double.parseDouble(text.replace("GHz", "e9").replace("MHz", "e6"));
    }

    /** Each channel's fully digital SE, for up to two streams at 10 dB. */
    static double[] se(FileChannels channels) {
        return IntStream.range(0, channels.count())
                .mapToObj(channels::channel)
                .mapToDouble(
                        channel -> Evaluator.optimum(new Problem(channel, 2, Math.min(2, channel.rxAntennas()), 10)))
                .toArray();
    }

    static double meanSe(Path path, String options) {
        return Arrays.stream(se(read(path, options))).average().orElseThrow();
    }

    /** Checks that a file is refused in one line, and returns that line. */
    static String refusal(Path path, String options) {
        Throwable thrown = catchThrowable(() -> read(path, options));
        assertThat(thrown).isInstanceOf(BadInputException.class);
        assertThat(thrown.getMessage()).hasLineCount(1);
        return thrown.getMessage();
    }
}
