package org.beambench.compute;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.config.Setup;
import org.beambench.convention.PrecoderArray;
import org.beambench.files.PrecoderFile;
import org.beambench.run.Notes;
import org.beambench.trial.Bench;

/** Designs that were made elsewhere, one for each test channel. */
final class FileSource implements PrecoderSource {
    private final PrecoderFile file;
    private final Setup setup;
    private final Toolbox tools;

    FileSource(PrecoderFile file, Setup setup, Toolbox tools) {
        this.file = file;
        this.setup = setup;
        this.tools = tools;
    }

    @Override
    public Optional<String> decline(Bench<?, ?> bench) {
        Dimensions size = setup.scenario().dimensions();
        return bench.decline(size)
                .or(() -> file.mismatch(setup.test().channels(), size, bench.receiveChains(size)))
                .or(this::otherChannels);
    }

    private Optional<String> otherChannels() {
        ChannelSet channels = ChannelSet.of(setup, tools);
        return IntStream.range(0, file.namesItsChannels() ? channels.size() : 0)
                .filter(position -> file.channelHash(position) != tools.hashes().ofSeen(channels, position))
                .mapToObj(position -> "its " + PrecoderFile.CHANNEL_HASH + " is that of other channels or another"
                        + " estimate, from channel " + channels.label(position) + " on; export these with the same"
                        + " --set and design for them")
                .findFirst();
    }

    @Override
    public Design design(int position, Problem seen) {
        return file.design(position);
    }

    @Override
    public Design combiner(int position, Problem reversed) {
        throw new IllegalStateException("the file has no " + PrecoderArray.ANALOG_COMBINER.key());
    }

    @Override
    public Map<String, String> notes() {
        return file.namesItsChannels()
                ? Map.of(Notes.CHANNELS_CHECKED, "by the file's " + PrecoderFile.CHANNEL_HASH)
                : Map.of();
    }

    @Override
    public List<String> caveats() {
        return file.conversions().stream()
                .map(text -> "in " + Objects.requireNonNull(setup.precoders()).name() + ", " + text)
                .toList();
    }
}
