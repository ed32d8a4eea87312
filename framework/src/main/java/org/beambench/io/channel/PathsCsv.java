package org.beambench.io.channel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beambench.channel.Ray;
import org.beambench.io.text.ColumnHeading;
import org.beambench.io.text.ColumnHeading.Quantity;
import org.beambench.io.text.NumberCsv;

/**
 * Reads a CSV with one row for each ray-traced path, in the units that its header names. A row without a gain is
 * padding.
 */
final class PathsCsv {
    private final NumberCsv csv;
    private final Quantity level;
    private final List<Quantity> angles;

    private PathsCsv(NumberCsv csv) {
        this.csv = csv;
        this.level = either(Quantity.GAIN, Quantity.LOSS);
        this.angles = List.of(
                Quantity.PHASE,
                Quantity.TX_AZIMUTH,
                either(Quantity.TX_ZENITH, Quantity.TX_ELEVATION),
                Quantity.RX_AZIMUTH,
                either(Quantity.RX_ZENITH, Quantity.RX_ELEVATION));
        csv.require(NumberCsv.PATH_COLUMNS, Quantity.CHANNEL);
        require(level, ColumnHeading.Kind.LEVEL, "db");
        require(Quantity.DELAY, ColumnHeading.Kind.TIME, "s or delay_ns");
        angles.forEach(angle -> require(angle, ColumnHeading.Kind.ANGLE, "deg or " + angle.word() + "_rad"));
    }

    /** Whether a table has paths, and not a matrix's entries. */
    static boolean holds(NumberCsv csv) {
        return !csv.has(Quantity.RE)
                && Stream.of(Quantity.DELAY, Quantity.TX_AZIMUTH, Quantity.TX_ZENITH, Quantity.GAIN)
                        .anyMatch(csv::has)
                && (csv.has(Quantity.TX_AZIMUTH) || !csv.has(Quantity.TX));
    }

    static PathChannels read(NumberCsv csv) throws IOException {
        PathsCsv table = new PathsCsv(csv);
        SortedMap<Integer, List<Ray>> receivers = new TreeMap<>();
        Map<Quantity, Set<String>> ends = new EnumMap<>(Quantity.class);
        Stream.of(Quantity.TRANSMITTER, Quantity.TX).filter(csv::has).forEach(end -> ends.put(end, new HashSet<>()));
        csv.forEach(row -> {
            List<Ray> paths = receivers.computeIfAbsent(row.index(Quantity.CHANNEL), label -> new ArrayList<>());
            double gain = table.gainDb(row);
            if (row.line > PathChannels.MAX_PATHS) {
                throw csv.error(row.line, "a table of paths may have at most " + PathChannels.MAX_PATHS + " rows");
            } else if (Double.isNaN(gain) && row.number(Quantity.DELAY) > 0) {
                throw csv.error(row.line, "the gain is empty or NaN, but the row has a delay, so it is not padding");
            } else if (gain > Double.NEGATIVE_INFINITY) {
                paths.add(table.ray(row));
                ends.forEach((column, names) -> names.add(row.cell(column)));
            }
        });
        List<String> warnings = new ArrayList<>(csv.warnings());
        ends.forEach((column, names) -> {
            if (names.size() > 1) {
                warnings.add("the paths of " + names.size() + " transmitters are pooled, and added up where they have"
                        + " the same channel, since the column " + column.word() + " is not read; keep only one"
                        + " transmitter's rows");
            }
        });
        return new PathChannels(
                List.copyOf(receivers.keySet()), List.copyOf(receivers.values()), "a table", warnings, null);
    }

    private Quantity either(Quantity usual, Quantity other) {
        return !csv.has(usual) && csv.has(other) ? other : usual;
    }

    private void require(Quantity quantity, ColumnHeading.Kind kind, String example) {
        csv.require(NumberCsv.PATH_COLUMNS, quantity);
        if (csv.unit(quantity).filter(unit -> unit.kind == kind).isEmpty()) {
            throw csv.headerError("the unit of " + quantity.word() + " is not known; name it, as in " + quantity.word()
                    + "_" + example);
        }
    }

    private double gainDb(NumberCsv.Row row) {
        return level == Quantity.LOSS
                ? -row.number(level)
                : row.number(level) + csv.unit(level).orElseThrow().conversion;
    }

    private double finite(NumberCsv.Row row, Quantity column) {
        double value = row.number(column);
        if (!Double.isFinite(value)) {
            throw csv.error(row.line, column.word() + " is empty, NaN or infinite, but the path has a gain");
        }
        return value;
    }

    private Ray ray(NumberCsv.Row row) {
        finite(row, level);
        double[] radians = angles.stream()
                .mapToDouble(angle -> {
                    double value = finite(row, angle);
                    double turned =
                            csv.unit(angle).orElseThrow() == ColumnHeading.Unit.DEG ? Math.toRadians(value) : value;
                    return angle == Quantity.TX_ELEVATION || angle == Quantity.RX_ELEVATION
                            ? Math.PI / 2 - turned
                            : turned;
                })
                .toArray();
        return PathChannels.ray(
                gainDb(row),
                finite(row, Quantity.DELAY) * csv.unit(Quantity.DELAY).orElseThrow().conversion,
                radians);
    }
}
