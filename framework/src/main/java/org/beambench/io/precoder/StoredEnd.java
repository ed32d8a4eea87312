package org.beambench.io.precoder;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.linalg.ComplexMatrix;
import org.jspecify.annotations.Nullable;

/** The precoders or the combiners in a file, converted where they only follow another convention. */
final class StoredEnd {
    private final StoredMatrices analog;
    private final @Nullable StoredMatrices digital;
    private final PrecoderScaling scaling;

    /**
     * Reads all the values once.
     *
     * @param limited whether the digital stage has a power limit
     */
    StoredEnd(StoredMatrices analog, @Nullable StoredMatrices digital, boolean limited) {
        this.analog = analog;
        this.digital = digital;
        int channels = analog.hasRank() ? analog.length(0) : 0;
        this.scaling = new PrecoderScaling(
                channels,
                channel -> analog.matrix(channel, 0),
                limited
                                && digital != null
                                && digital.hasRank()
                                && digital.length(0) == channels
                                && digital.length(2) == analog.length(2)
                        ? digital::stack
                        : null);
    }

    int channels() {
        return analog.length(0);
    }

    boolean hasDigital() {
        return digital != null;
    }

    /** One sentence for each conversion that its precoders need. */
    Stream<String> conversions() {
        return scaling.conversions(analog.matches().name());
    }

    Optional<String> mismatch(int channels, int antennas, int chains, Dimensions size) {
        return analog.mismatch(channels, antennas, chains)
                .or(() -> Optional.ofNullable(digital)
                        .flatMap(stage -> stage.mismatch(channels, size.subcarriers(), chains, size.streams())));
    }

    /** A receiver's array may have another size where the objective has no use for it. */
    Design design(int position, int[] rows) {
        ComplexMatrix stored = analog.matrix(position, 0);
        ComplexMatrix phases = stored.copy();
        for (int part = 0; rows.length == stored.rows() && part < 2 * stored.columns(); part++) {
            double[] values = stored.part(part);
            Arrays.setAll(phases.part(part), antenna -> values[rows[antenna]]);
        }
        return scaling.design(phases, digital == null ? null : digital.stack(position));
    }
}
