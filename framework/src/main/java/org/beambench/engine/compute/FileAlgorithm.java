package org.beambench.engine.compute;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.channel.PlanarArray;
import org.beambench.engine.ExternalAlgorithm;
import org.beambench.io.channel.FileChannels;
import org.beambench.io.precoder.PrecoderFile;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.InputFile;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Setup;
import org.beambench.record.run.Notes;

/** Designs that were made elsewhere, one for each test channel. */
final class FileAlgorithm extends ExternalAlgorithm {

    private final PrecoderFile file;
    private final Resources resources;

    FileAlgorithm(InputFile file, Setup setup, Resources resources) {
        super(setup, resources.parts());
        this.file = resources.files().precoders(file, resources.parts().controls());
        this.resources = resources;
    }

    /** The file holds both ends, so they are checked together, when the transmitter's sizes are asked about. */
    @Override
    public Optional<String> decline(Dimensions size, Settings options) {
        return size.equals(setup.scenario().dimensions())
                ? file.mismatch(
                                setup.test().channels(),
                                size,
                                resources.bench(setup.problems()).receiveChains(size))
                        .or(this::otherChannels)
                : Optional.empty();
    }

    private Optional<String> otherChannels() {
        ChannelSet channels = new ChannelSet(setup.problems(), resources);
        return IntStream.range(0, file.namesItsChannels() ? channels.size() : 0)
                .filter(position ->
                        file.channelHash(position) != resources.hashes().ofSeen(channels, position))
                .mapToObj(position -> "its " + FileChannels.CHANNEL_HASH + " is that of other channels or another"
                        + " estimate, from channel " + channels.label(position) + " on; export these with the same"
                        + " --set and design for them")
                .findFirst();
    }

    @Override
    public Design design(Problem problem, Settings options) {
        return file.design(
                problem.index(),
                rows(setup.scenario().txArray()),
                rows(setup.scenario().rxArray()));
    }

    private int[] rows(PlanarArray array) {
        ChannelFile channels = setup.channels();
        return channels != null && countsLike(channels)
                ? channels.antennaIndices(array)
                : IntStream.range(0, array.size()).toArray();
    }

    /**
     * Whether the precoders count antennas as the channels' file does. That is how {@code design} writes them, and how
     * DeepMIMO's users have them. Those for exported channels are in our order.
     */
    private boolean countsLike(ChannelFile channels) {
        return !file.namesItsChannels()
                && (file.writtenByDesign()
                        || (channels.hasPreset(ChannelFile.DEEPMIMO_PATHS)
                                && channels.departureSign() == ChannelFile.DepartureSign.PLUS));
    }

    /** It is only a warning, since the channels may have been saved again without the others. */
    private Optional<String> otherPlaces() {
        ChannelSet channels = new ChannelSet(setup.problems(), resources);
        return IntStream.range(0, file.writtenByDesign() && setup.channels() != null ? channels.size() : 0)
                .filter(position -> file.place(position) != channels.label(position))
                .mapToObj(position ->
                        "the " + PrecoderFile.INDEX + " says that the precoders for channel " + file.place(position)
                                + " are scored on channel " + channels.label(position) + "; check channels.split")
                .findFirst();
    }

    /** Says which order was taken, where the two differ and the file does not show which it has. */
    private Optional<String> assumedOrder() {
        ChannelFile channels = setup.channels();
        boolean planar = Stream.of(setup.scenario().txArray(), setup.scenario().rxArray())
                .anyMatch(array -> array.horizontal() > 1 && array.vertical() > 1);
        if (channels == null
                || channels.antennaOrder() == null
                || !planar
                || file.namesItsChannels()
                || file.writtenByDesign()) {
            return Optional.empty();
        }
        return Optional.of("antennas were taken to be counted "
                + (countsLike(channels)
                        ? "row by row, as in DeepMIMO; precoders for exported channels need their "
                                + FileChannels.CHANNEL_HASH
                        : "column by column, as in exported channels, and not as in "
                                + channels.source().name()));
    }

    @Override
    public Map<String, String> notes() {
        return file.namesItsChannels()
                ? Map.of(Notes.CHANNELS_CHECKED, "by the file's " + FileChannels.CHANNEL_HASH)
                : Map.of();
    }

    @Override
    public List<String> caveats() {
        return Stream.of(
                        file.conversions().stream(),
                        assumedOrder().stream(),
                        otherPlaces().stream(),
                        resources.parts().hardware().named(hardware()).controls().stream()
                                .filter(control -> !file.controls().contains(control))
                                .sorted()
                                .map(control -> "there is no " + control + " for the hardware " + hardware()))
                .flatMap(Function.identity())
                .map(text -> "in " + name() + ", " + text)
                .toList();
    }
}
