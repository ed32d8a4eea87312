package org.beambench.record.job;

import java.util.stream.IntStream;
import org.beambench.InvalidSettingException;
import org.beambench.channel.PlanarArray;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * Channels from a user's file.
 *
 * @param source the file
 * @param variable which of its arrays, or two joined by a comma for the real and the imaginary part
 * @param axes what its axes are, or a preset's name
 * @param normalize how the channels are scaled
 * @param split the share of the channels, from the file's start, that is kept for training. The rest is for testing.
 * @param delays the array that holds the delays of its taps
 * @param antennaOrder how it counts an array's antennas, unless that is column by column
 * @param departureSign the sign of its paths' phases across the transmit array. Null is read as minus, with a warning.
 */
public record ChannelFile(
        InputFile source,
        @Nullable String variable,
        @Nullable String axes,
        Normalize normalize,
        double split,
        @Nullable String delays,
        @Nullable AntennaOrder antennaOrder,
        @Nullable DepartureSign departureSign) {
    /** The value of {@code axes} for DeepMIMO's matrices of paths. */
    public static final String DEEPMIMO_PATHS = "deepmimo-paths";

    /** The sign in a path's exp(±j pi (column sin(azimuth) sin(zenith) + row cos(zenith))) at the transmitter. */
    public enum DepartureSign {
        /** A path adds a_r a_t^H, as in the channel models. */
        MINUS,
        /** A path adds a_r a_t^T, as in DeepMIMO. */
        PLUS
    }

    /** How the antennas of a planar array are counted. */
    public enum AntennaOrder {
        /** Up each column, and then on to the next, as the channel models count them. */
        COLUMNS,
        /** Along each row, and then on to the next. */
        ROWS
    }

    /** A file without taps, in the usual order of antennas. */
    public ChannelFile(
            InputFile source, @Nullable String variable, @Nullable String axes, Normalize normalize, double split) {
        this(source, variable, axes, normalize, split, null, null, null);
    }

    /**
     * These settings with what their preset implies, in the form that is stored. DeepMIMO's paths get its sign and its
     * antenna order, unless the user chose otherwise. Column order is stored as null.
     */
    public ChannelFile withDefaults() {
        boolean deepMimo = hasPreset(DEEPMIMO_PATHS) && departureSign != DepartureSign.MINUS;
        boolean byRows = antennaOrder == null ? deepMimo : antennaOrder == AntennaOrder.ROWS;
        return new ChannelFile(
                source,
                variable,
                axes,
                normalize,
                split,
                delays,
                byRows ? AntennaOrder.ROWS : null,
                deepMimo ? DepartureSign.PLUS : departureSign);
    }

    /** Whether {@code axes} names this preset. */
    public boolean hasPreset(String name) {
        return axes != null && name.equalsIgnoreCase(axes.strip());
    }

    /** The file's index for each of an array's antennas. */
    public int[] antennaIndices(PlanarArray array) {
        return IntStream.range(0, array.size())
                .map(own -> antennaOrder == AntennaOrder.ROWS
                        ? own % array.vertical() * array.horizontal() + own / array.vertical()
                        : own)
                .toArray();
    }
    /** How channels are scaled to a mean |h|² of 1. */
    public enum Normalize {
        /** Each channel is scaled to a mean |h|² of 1. */
        PER_CHANNEL,
        /** All channels are scaled by one factor, which keeps their differences in strength. */
        DATASET,
        /** The channels are used as they are. */
        NONE
    }

    /** Checks the range. */
    public ChannelFile {
        if (!(split >= 0 && split <= 1)) {
            throw new InvalidSettingException("split", "must be between 0 and 1, not " + Json.number(split));
        }
    }

    /** How many of a file's usable channels are for training. */
    public int trainingCount(int usable) {
        return (int) Math.floor(split * usable + 1e-9);
    }
}
