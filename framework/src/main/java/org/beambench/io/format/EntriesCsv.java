package org.beambench.io.format;

import java.io.IOException;
import java.util.BitSet;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.io.array.MappedBytes;
import org.beambench.io.array.Variable;
import org.beambench.io.text.ColumnHeading;
import org.beambench.io.text.ColumnHeading.Quantity;
import org.beambench.io.text.NumberCsv;
import org.beambench.io.text.NumberLiterals;
import org.beambench.support.text.Json;

/** Reads a CSV with one row for each entry of each channel matrix. Indices may count from 0 or from 1. */
public final class EntriesCsv {
    static final String COLUMNS = "channel,subcarrier,rx,tx,re,im";

    private static final int MAX_SUBCARRIERS = 1 << 16;

    /**
     * A table as an array.
     *
     * @param array its entries, on the default axes
     * @param labels each channel's index in the file, by its place
     * @param describe how it was understood
     */
    public record Table(Variable array, IntUnaryOperator labels, String describe) {}

    private final NumberCsv csv;
    private final List<Quantity> values;
    private final SortedSet<Integer> channels = new TreeSet<>();
    private final SortedSet<Double> subcarriers = new TreeSet<>();
    private final IntSummaryStatistics rx = new IntSummaryStatistics();
    private final IntSummaryStatistics tx = new IntSummaryStatistics();
    private double widestPhase;

    private EntriesCsv(NumberCsv csv) {
        this.csv = csv;
        boolean parts = csv.has(Quantity.RE) && csv.has(Quantity.IM);
        this.values = !parts && csv.has(Quantity.MAGNITUDE)
                ? List.of(Quantity.MAGNITUDE, Quantity.PHASE)
                : !parts && csv.has(Quantity.H) ? List.of(Quantity.H) : List.of(Quantity.RE, Quantity.IM);
        csv.require(
                COLUMNS + ", or h, or magnitude and phase, in place of the last two",
                Stream.of(
                                Stream.of(Quantity.CHANNEL, Quantity.SUBCARRIER, Quantity.RX)
                                        .filter(csv::has),
                                Stream.of(Quantity.TX),
                                values.stream())
                        .flatMap(Function.identity())
                        .toArray(Quantity[]::new));
    }

    /** The first pass finds the sizes, and the second puts each entry in its place, off the heap. */
    public static Table read(NumberCsv csv) throws IOException {
        EntriesCsv table = new EntriesCsv(csv);
        csv.forEach(table::survey);
        if (table.channels.isEmpty()) {
            throw new IOException("it has a header and no rows");
        }
        int origin = table.tx.getMin();
        if (origin > 1 || (csv.has(Quantity.RX) && table.rx.getMin() != origin)) {
            throw new IOException("rx starts at " + table.rx.getMin() + " and tx at " + origin
                    + "; count all indices from 0, or all from 1");
        }
        String notes = table.subcarrierNote(origin) + table.phaseNote();
        List<Integer> labels = List.copyOf(table.channels);
        int firstLabel = Math.min(origin, labels.get(0));
        return new Table(
                table.fill(labels),
                place -> labels.get(place) - firstLabel,
                "a table of entries, counted from " + origin + notes);
    }

    private double subcarrier(NumberCsv.Row row) {
        double value = csv.has(Quantity.SUBCARRIER) ? row.number(Quantity.SUBCARRIER) : 0;
        if (!Double.isFinite(value)) {
            throw csv.error(row.line, "subcarrier is empty, NaN or infinite");
        }
        // Adding zero turns -0 into 0.
        return value + 0.0;
    }

    private void survey(NumberCsv.Row row) {
        channels.add(row.index(Quantity.CHANNEL));
        subcarriers.add(subcarrier(row));
        rx.accept(row.index(Quantity.RX));
        tx.accept(row.index(Quantity.TX));
        if (subcarriers.size() > MAX_SUBCARRIERS) {
            throw csv.error(row.line, "a table may have at most " + MAX_SUBCARRIERS + " subcarriers");
        } else if (values.contains(Quantity.PHASE)) {
            widestPhase = Math.max(widestPhase, Math.abs(row.number(Quantity.PHASE)));
        }
    }

    /** Subcarriers count like the other indices, or from below zero, or are frequencies. */
    private String subcarrierNote(int origin) throws IOException {
        double first = subcarriers.first();
        boolean whole = subcarriers.stream().allMatch(value -> value == Math.rint(value));
        if (first < 0
                || !whole
                || first > MAX_SUBCARRIERS
                || csv.unit(Quantity.SUBCARRIER).isPresent()) {
            return ", with subcarriers in rising order from " + Json.number(first) + " to "
                    + Json.number(subcarriers.last());
        } else if (csv.has(Quantity.SUBCARRIER) && first != origin) {
            throw new IOException("subcarrier starts at " + (int) first + " and tx at " + origin
                    + "; count all indices from 0, or all from 1");
        } else if (subcarriers.last() - first >= subcarriers.size()) {
            throw new IOException("its subcarriers run to " + Json.number(subcarriers.last()) + ", but only "
                    + subcarriers.size() + " have rows; give every entry, zeros too");
        }
        return "";
    }

    private boolean degrees() {
        return csv.unit(Quantity.PHASE)
                .map(unit -> unit == ColumnHeading.Unit.DEG)
                .orElse(widestPhase > ColumnHeading.FULL_TURN);
    }

    private String phaseNote() {
        return !values.contains(Quantity.PHASE)
                ? ""
                : ", with phases in " + (degrees() ? "degrees" : "radians")
                        + (csv.unit(Quantity.PHASE).isEmpty() ? ", to judge by their range" : "");
    }

    private NumberLiterals.Complex value(NumberCsv.Row row) {
        if (values.size() == 1) {
            return row.complex(Quantity.H);
        }
        double first = row.number(values.get(0));
        double second = row.number(values.get(1));
        if (values.contains(Quantity.RE)) {
            return new NumberLiterals.Complex(first, second, true);
        }
        double magnitude = csv.unit(Quantity.MAGNITUDE)
                .filter(unit -> unit.kind == ColumnHeading.Kind.LEVEL)
                .map(unit -> StrictMath.pow(10, (first + unit.conversion) / 20))
                .orElse(first);
        if (magnitude < 0) {
            throw csv.error(row.line, "the magnitude is negative; if it is in decibels, name the column magnitude_db");
        }
        double phase = degrees() ? Math.toRadians(second) : second;
        return new NumberLiterals.Complex(magnitude * StrictMath.cos(phase), magnitude * StrictMath.sin(phase), true);
    }

    private Variable fill(List<Integer> labels) throws IOException {
        List<Double> tones = List.copyOf(subcarriers);
        long rows = 1L + rx.getMax() - rx.getMin();
        long columns = 1L + tx.getMax() - tx.getMin();
        List<Long> shape = List.of((long) labels.size(), (long) tones.size(), rows, columns);
        long entries = Variable.elements(shape);
        if (entries > 2 * tx.getCount() || entries > Integer.MAX_VALUE) {
            throw new IOException("its indices span " + shape + " entries, but it has " + tx.getCount()
                    + " rows; give every entry, zeros too");
        }
        MappedBytes bytes = MappedBytes.scratch(16 * entries);
        BitSet given = new BitSet();
        csv.forEach(row -> {
            long matrix = (long) Collections.binarySearch(labels, row.index(Quantity.CHANNEL)) * tones.size()
                    + Collections.binarySearch(tones, subcarrier(row));
            int index = (int) ((matrix * rows + row.index(Quantity.RX) - rx.getMin()) * columns
                    + row.index(Quantity.TX)
                    - tx.getMin());
            NumberLiterals.Complex value = value(row);
            if (given.get(index) || !Double.isFinite(value.re()) || !Double.isFinite(value.im())) {
                throw csv.error(
                        row.line,
                        given.get(index)
                                ? "this entry was given before"
                                : values.stream().map(Quantity::word).collect(Collectors.joining(" or "))
                                        + " is empty, NaN or infinite");
            }
            given.set(index);
            bytes.putDouble(16L * index, value.re());
            bytes.putDouble(16L * index + 8, value.im());
        });
        int gap = given.nextClearBit(0);
        if (gap < entries) {
            int matrix = (int) (gap / columns / rows);
            throw new IOException("it has no row for channel " + labels.get(matrix / tones.size()) + ", subcarrier "
                    + Json.number(tones.get(matrix % tones.size())) + ", rx " + (rx.getMin() + gap / columns % rows)
                    + ", tx " + (tx.getMin() + gap % columns) + "; is it cut short?");
        }
        return new Variable(shape, false, Variable.Type.COMPLEX, () -> Variable.Values.doubles(bytes, 0, true));
    }
}
