package org.beambench.io.text;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a column's heading means.
 *
 * @param quantity what the column holds, if that is known
 * @param unit its unit, if one is given
 * @param exact whether the quantity has its own name there, which then wins over a column with another name for it
 */
public record ColumnHeading(
        @Nullable Quantity quantity, @Nullable Unit unit, boolean exact) {
    /** An angle above this cannot be in radians. */
    public static final double FULL_TURN = 6.3;

    /** What a column can hold, with the names that people give it. */
    public enum Quantity {
        CHANNEL("ch|chan|sample|reali[sz]ation|snapshot|drop|trial|instance|link|n"),
        /** Stands for the channel in a table without one, and else for the receive antenna. */
        USER("ue|receiver"),
        TRANSMITTER("bs|base_?station|gnb"),
        SUBCARRIER("sub_?carrier|sc|k|tone|bin|carrier|f|freq|frequency"),
        RX("(rx|receive|ue)_?ant(enna)?|receive|nr|row"),
        TX("(tx|transmit|bs)_?ant(enna)?|transmit|antenna|nt|col|column"),
        RE("(h_?)?re(al)?(_part|_h)?|i"),
        IM("(h_?)?im(ag(inary)?)?(_part|_h)?|q"),
        H("value|entry|coeff?|coefficient|csi|complex"),
        MAGNITUDE("(h_)?(mag|abs|amp|amplitude|magnitude)(_h)?"),
        PHASE("(h_)?(phase|angle|arg)(_h)?"),
        GAIN("(path_?)?gain|(rx_|received_)?power"),
        LOSS("path_?loss"),
        DELAY("tau|toa|(path_)?delay|time_of_arrival"),
        TX_AZIMUTH("tx_(az|phi)|aod(_az|_azimuth|_phi)?|dod_(phi|azimuth)|phi_t|departure_azimuth|azimuth_tx"),
        TX_ZENITH("tx_theta|zod|(aod|dod)_(theta|zenith)|theta_t|departure_zenith|zenith_tx"),
        TX_ELEVATION("eod|(aod|dod|departure)_elevation|elevation_tx"),
        RX_AZIMUTH("rx_(az|phi)|aoa(_az|_azimuth|_phi)?|doa_(phi|azimuth)|phi_r|arrival_azimuth|azimuth_rx"),
        RX_ZENITH("rx_theta|zoa|(aoa|doa)_(theta|zenith)|theta_r|arrival_zenith|zenith_rx"),
        RX_ELEVATION("eoa|(aoa|doa|arrival)_elevation|elevation_rx");

        private final Pattern names;

        Quantity(String others) {
            names = Pattern.compile(
                    "(" + name().toLowerCase(Locale.ROOT) + "|" + others + ")(_?(id|idx|index|no|num|number))?");
        }

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What a unit measures. */
    public enum Kind {
        ANGLE,
        TIME,
        LEVEL,
        FREQUENCY,
        PLAIN
    }

    /** A unit, with its spellings and the number that converts it: a factor to seconds, or the decibels to add. */
    public enum Unit {
        DEG(Kind.ANGLE, "deg|degs|degrees?", 1),
        RAD(Kind.ANGLE, "rad|radians?", 1),
        S(Kind.TIME, "s|sec|seconds?", 1),
        MS(Kind.TIME, "ms|msec|milliseconds?", 1e-3),
        US(Kind.TIME, "us|usec|microseconds?", 1e-6),
        NS(Kind.TIME, "ns|nsec|nanoseconds?", 1e-9),
        PS(Kind.TIME, "ps|picoseconds?", 1e-12),
        DB(Kind.LEVEL, "db|dbw", 0),
        DBM(Kind.LEVEL, "dbm", -30),
        HZ(Kind.FREQUENCY, "[kmgt]?hz", 1),
        LINEAR(Kind.PLAIN, "lin|linear", 1);

        public final Kind kind;
        public final double conversion;
        private final String spellings;

        Unit(Kind kind, String spellings, double conversion) {
            this.kind = kind;
            this.spellings = spellings;
            this.conversion = conversion;
        }

        static Optional<Unit> of(String cell) {
            String word = plain(cell);
            return Arrays.stream(values())
                    .filter(unit -> word.matches(unit.spellings))
                    .findFirst();
        }
    }

    /** Reads a heading such as {@code Delay (ns)} or {@code rxIndex}. */
    static ColumnHeading of(String cell) {
        String name = plain(cell);
        int cut = name.lastIndexOf('_');
        Optional<Unit> unit = cut < 0 ? Optional.empty() : Unit.of(name.substring(cut + 1));
        String stem = unit.isEmpty() ? name : name.substring(0, cut).replaceFirst("_in$", "");
        Quantity quantity = Arrays.stream(Quantity.values())
                .filter(one -> one.names.matcher(stem).matches())
                .findFirst()
                .orElse(null);
        return new ColumnHeading(
                quantity,
                unit.orElse(null),
                quantity != null && (stem.equals(quantity.word()) || stem.matches("real|imag(inary)?")));
    }

    private static String plain(String cell) {
        return cell.replaceAll("[°º]", "_deg")
                .replaceAll("[µμ]", "u")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9\ufffd]+", "_")
                .replaceAll("^_|_$", "");
    }
}
