package org.beambench.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.text.WordUtils;
import org.beambench.support.text.Csv;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A table on standard output: aligned within 100 columns for people, or whole as CSV or JSON. */
final class Listing {
    private static final int WIDTH = 100;

    enum Format {
        TEXT,
        CSV,
        JSON
    }

    /** {@code --format}. */
    static final class FormatOption {
        @Option(
                names = "--format",
                paramLabel = "FORMAT",
                order = 60,
                description = "text (the default), csv or json. The last two have every column, in full.")
        Format value = Format.TEXT;
    }

    private record Cell(
            String text, boolean numeric, @Nullable Double number) {}

    /** A row being filled, from the left. */
    static final class Row {
        private final List<Cell> cells = new ArrayList<>();

        Row text(String text) {
            cells.add(new Cell(text, false, null));
            return this;
        }

        /** Null and NaN leave the cell empty. */
        Row number(@Nullable Double value) {
            boolean known = value != null && Double.isFinite(value);
            cells.add(new Cell(value != null && known ? Json.number(value) : "", true, known ? value : null));
            return this;
        }
    }

    private final List<String> header;
    private final List<Row> rows = new ArrayList<>();
    private int shown;
    private boolean wrap;

    Listing(String... header) {
        this.header = List.of(header);
        this.shown = header.length;
    }

    /** Shows people only the first columns. */
    Listing forPeople(int columns) {
        shown = columns;
        return this;
    }

    /** Wraps the last column, where else the widest would be cut. */
    Listing wrapping() {
        wrap = true;
        return this;
    }

    Row row() {
        Row row = new Row();
        rows.add(row);
        return row;
    }

    void add(String... texts) {
        Row row = row();
        Arrays.stream(texts).forEach(row::text);
    }

    void print(PrintWriter out, Format format) {
        switch (format) {
            case TEXT -> out.print(aligned());
            case CSV -> {
                Csv csv = new Csv(header);
                rows.forEach(row -> csv.row(row.cells.stream().map(Cell::text).toList()));
                out.print(csv.text());
            }
            case JSON -> out.println(json().toPrettyString());
        }
        out.flush();
    }

    private ArrayNode json() {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        for (Row row : rows) {
            ObjectNode object = array.addObject();
            for (int c = 0; c < header.size(); c++) {
                Cell cell = row.cells.get(c);
                if (!cell.numeric) {
                    object.put(header.get(c), cell.text);
                } else {
                    object.put(header.get(c), cell.number == null ? null : new BigDecimal(cell.text));
                }
            }
        }
        return array;
    }

    private String aligned() {
        List<List<String>> lines = new ArrayList<>(List.of(header));
        rows.forEach(row -> lines.add(row.cells.stream()
                .map(cell -> cell.number == null ? printable(cell.text) : rounded(cell.number))
                .toList()));
        int[] widths = IntStream.range(0, shown)
                .map(c -> lines.stream()
                        .mapToInt(line -> line.get(c).length())
                        .max()
                        .orElse(0))
                .toArray();
        int flexible = wrap
                ? shown - 1
                : IntStream.range(0, shown)
                        .boxed()
                        .max(Comparator.comparingInt(c -> widths[c]))
                        .orElse(0);
        int excess = Arrays.stream(widths).sum() + 2 * (shown - 1) - WIDTH;
        widths[flexible] = Math.min(widths[flexible], Math.max(20, widths[flexible] - excess));
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            StringBuilder printed = new StringBuilder();
            for (int c = 0; c < shown; c++) {
                String cell = line.get(c);
                if (cell.length() > widths[c]) {
                    cell = wrap
                            ? WordUtils.wrap(cell, widths[c], "\n" + " ".repeat(printed.length()), true)
                            : cell.substring(0, widths[c] - 3) + "...";
                }
                String padding = " ".repeat(Math.max(0, widths[c] - cell.length()));
                printed.append(!rows.isEmpty() && rows.get(0).cells.get(c).numeric ? padding + cell : cell + padding)
                        .append("  ");
            }
            text.append(printed.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    static String wrapped(String prose) {
        return WordUtils.wrap(prose, WIDTH);
    }

    private static String rounded(double value) {
        if (value != 0 && Math.abs(value) < 1e-5) {
            return String.format(Locale.ROOT, "%.1e", value);
        }
        return value == Math.rint(value)
                ? Json.number(value)
                : new BigDecimal(value).round(new MathContext(4)).toPlainString();
    }

    /** One line, without the control characters that a name from a spec or a server could steer a terminal with. */
    static String printable(String text) {
        return text.replaceAll("\\s*\\p{Cc}[\\s\\p{Cc}]*", " ").strip();
    }
}
