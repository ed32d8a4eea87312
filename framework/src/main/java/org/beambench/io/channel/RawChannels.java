package org.beambench.io.channel;

import java.util.List;
import java.util.Optional;
import org.beambench.channel.Channel;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.Scenario;
import org.beambench.support.error.BadInputException;

/** A file's channels as they are stored, before any is scaled or skipped. */
public interface RawChannels {
    /** The same content under a departure sign. A file is read only once, whichever signs its runs have. */
    default RawChannels signedBy(ChannelFile settings) {
        if (settings.departureSign() != null) {
            throw new BadInputException("it holds matrices or taps and no paths, so it takes no departure sign");
        }
        return this;
    }

    int count();

    /** What the file calls the channel at a place. */
    int label(int place);

    /** Nt, Nr and K, unless they are the scenario's to choose, as for a file of paths. */
    Optional<FileChannels.Sizes> sizes();

    /** The channel at a place, times a factor. */
    Channel channel(int place, Scenario scenario, double factor);

    /** How the file was understood. */
    String describe();

    /** Signs that it was misunderstood. */
    default List<String> warnings(Scenario scenario) {
        return List.of();
    }
}
