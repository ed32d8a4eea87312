package org.beambench.io.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.beambench.io.text.ColumnHeading.Quantity;
import org.beambench.support.error.BadInputException;

/**
 * A CSV file of numbers, as people save it: any of four separators, decimal commas, title and blank rows, a row of
 * units, and columns in any order, case and spacing. Where a number could be read in two ways, it is refused.
 */
public final class NumberCsv {
    /** The columns of a table of ray-traced paths. */
    public static final String PATH_COLUMNS =
            "channel,gain_db,phase_deg,delay_s,tx_azimuth_deg,tx_zenith_deg,rx_azimuth_deg,rx_zenith_deg";

    private static final int MAX_HEADER = 1 << 16;

    private final Path path;
    private final char separator;
    private final int headerLine;
    private final List<ColumnHeading> columns;
    private final Map<Quantity, Integer> places = new EnumMap<>(Quantity.class);
    private final Set<Quantity> repeated = EnumSet.noneOf(Quantity.class);
    private int linesBeforeData;
    private char decimalMark;

    private NumberCsv(Path path, char separator, int headerLine, List<ColumnHeading> columns) {
        this.path = path;
        this.separator = separator;
        this.headerLine = headerLine;
        this.linesBeforeData = headerLine;
        this.columns = new ArrayList<>(columns);
        for (Quantity quantity : Quantity.values()) {
            List<Integer> named = IntStream.range(0, columns.size())
                    .filter(place -> columns.get(place).quantity() == quantity)
                    .boxed()
                    .toList();
            List<Integer> exact =
                    named.stream().filter(place -> columns.get(place).exact()).toList();
            List<Integer> best = exact.isEmpty() ? named : exact;
            best.stream().findFirst().ifPresent(place -> places.put(quantity, place));
            if (best.size() > 1) {
                repeated.add(quantity);
            }
        }
        Optional.ofNullable(places.get(Quantity.USER))
                .ifPresent(place -> places.putIfAbsent(has(Quantity.CHANNEL) ? Quantity.RX : Quantity.CHANNEL, place));
    }

    /** Finds the header: the first line that names two known columns, and has no number. */
    public static Optional<NumberCsv> open(Path path) throws IOException {
        try (BufferedReader reader = TextFiles.open(path)) {
            String line;
            for (int number = 1; number <= TextFiles.MAX_TITLE_ROWS && (line = reader.readLine()) != null; number++) {
                for (char separator : line.length() > MAX_HEADER ? new char[0] : ",;\t|".toCharArray()) {
                    List<ColumnHeading> headings = cells(line, separator).stream()
                            .map(ColumnHeading::of)
                            .toList();
                    if (headings.stream()
                                            .filter(heading -> heading.quantity() != null)
                                            .count()
                                    > 2
                            || headings.stream().filter(ColumnHeading::exact).count() == 2) {
                        NumberCsv csv = new NumberCsv(path, separator, number, headings);
                        csv.readUnits(Objects.toString(reader.readLine(), ""));
                        return Optional.of(csv);
                    }
                }
            }
            return Optional.empty();
        }
    }

    private static List<String> cells(String line, char separator) {
        return List.of(line.split(Pattern.quote("" + separator), -1));
    }

    /** A row of units has a known one, or only dashes and brackets, and no digit but a 1 for "no unit". */
    private void readUnits(String line) {
        List<String> cells = cells(line, separator);
        boolean bracketed =
                line.matches(".*[-\\[(].*") && cells.stream().allMatch(cell -> cell.matches("\\W*|\\W*[\\[(]\\D*"));
        if (cells.stream().anyMatch(cell -> cell.matches(".*[02-9].*"))
                || (!bracketed
                        && cells.stream()
                                .noneMatch(cell -> ColumnHeading.Unit.of(cell).isPresent()))) {
            return;
        }
        linesBeforeData++;
        for (int place = 0; place < Math.min(cells.size(), columns.size()); place++) {
            ColumnHeading heading = columns.get(place);
            ColumnHeading.Unit unit = ColumnHeading.Unit.of(cells.get(place)).orElse(heading.unit());
            if (heading.unit() != null && unit != heading.unit()) {
                throw error(linesBeforeData, "the unit " + quoted(cells.get(place)) + " is not the one in the header");
            }
            columns.set(place, new ColumnHeading(heading.quantity(), unit, heading.exact()));
        }
    }

    /** Signs that rows are missing. */
    public List<String> warnings() throws IOException {
        return TextFiles.endsWithinALine(path) ? List.of(TextFiles.openEndWarning("the last line")) : List.of();
    }

    public boolean has(Quantity quantity) {
        return places.containsKey(quantity);
    }

    public Optional<ColumnHeading.Unit> unit(Quantity quantity) {
        return Optional.ofNullable(places.get(quantity))
                .map(place -> columns.get(place).unit());
    }

    /**
     * Refuses a header that does not have these once each.
     *
     * @param example a header that would do
     */
    public void require(String example, Quantity... needed) {
        for (Quantity quantity : needed) {
            if (!has(quantity) || repeated.contains(quantity)) {
                throw headerError("the column " + quantity.word()
                        + (has(quantity) ? " is there twice, under this name or another" : " is missing")
                        + "; this table needs " + example);
            }
        }
    }

    public BadInputException headerError(String message) {
        return error(headerLine, message);
    }

    public BadInputException error(long line, String message) {
        return new BadInputException(path + ":" + line + ": " + message);
    }

    public static String quoted(String cell) {
        return "\"" + (cell.length() > 60 ? cell.substring(0, 60) + "..." : cell) + "\"";
    }

    /** Reads every row that is not blank. */
    public void forEach(Consumer<Row> action) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setIgnoreEmptyLines(false)
                .get();
        try (BufferedReader reader = TextFiles.open(path)) {
            for (int line = 0; line < linesBeforeData; line++) {
                reader.readLine();
            }
            long filled = linesBeforeData;
            for (CSVRecord record : format.parse(reader)) {
                long line = linesBeforeData + record.getRecordNumber();
                if (record.stream().skip(columns.size()).anyMatch(cell -> !cell.isBlank())) {
                    throw error(
                            line,
                            "this row has more cells than the header; with decimal commas, separate cells by"
                                    + " semicolons");
                } else if (!record.stream().allMatch(String::isBlank)) {
                    filled = line;
                    action.accept(new Row(record, line));
                } else if (line - filled > TextFiles.MAX_BLANK_ROWS) {
                    throw error(line, "more than " + TextFiles.MAX_BLANK_ROWS + " empty rows follow each other");
                }
            }
        }
    }

    /** One line of data. */
    public final class Row {
        private final CSVRecord record;
        public final long line;

        private Row(CSVRecord record, long line) {
            this.record = record;
            this.line = line;
        }

        public String cell(Quantity column) {
            int place = Objects.requireNonNull(places.get(column));
            if (place >= record.size()) {
                throw error(line, "this row ends before its " + column.word());
            }
            return NumberLiterals.plain(record.get(place));
        }

        /** The cell with a point as its decimal mark. */
        private String withPoints(String text) {
            char mark = text.indexOf(',') >= 0 ? ',' : text.indexOf('.') >= 0 ? '.' : decimalMark;
            if (decimalMark != 0 && mark != decimalMark) {
                throw error(
                        line,
                        quoted(text)
                                + " mixes decimal commas with points or thousands separators; use one decimal mark");
            }
            decimalMark = mark;
            return separator == ',' ? text : text.replace(',', '.');
        }

        /** An empty cell is NaN, as pandas and spreadsheets write it. */
        public double number(Quantity column) {
            String text = cell(column);
            OptionalDouble value = NumberLiterals.real(withPoints(text));
            if (value.isEmpty() && !text.matches("(?i)|na|#?n/a")) {
                throw error(line, column.word() + " must be a plain number, not " + quoted(text));
            }
            return value.orElse(Double.NaN);
        }

        public NumberLiterals.Complex complex(Quantity column) {
            String text = cell(column);
            return NumberLiterals.complex(withPoints(text))
                    .orElseThrow(
                            () -> error(line, column.word() + " must be a number such as 1+2j, not " + quoted(text)));
        }

        /** A column of whole numbers, which is 0 throughout if the table does not have it. */
        public int index(Quantity column) {
            double value = has(column) ? number(column) : 0;
            if (!(value >= 0 && value <= Integer.MAX_VALUE && value == Math.rint(value))) {
                throw error(line, column.word() + " must be a whole number from 0 or 1, not " + quoted(cell(column)));
            }
            return (int) value;
        }
    }
}
