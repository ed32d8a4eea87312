package org.beambench.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.beambench.config.BadInputException;

/** Builds and reads the product's own CSV: UTF-8, commas, and line feeds. */
public final class Csv {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9.]+([eE][-+]?[0-9]+)?");

    private final StringBuilder text = new StringBuilder();

    public Csv(List<String> header) {
        row(header);
    }

    /** Adds a line. A cell that a spreadsheet would take for a formula gets a leading apostrophe. */
    public void row(List<String> cells) {
        try {
            FORMAT.printRecord(text, cells.stream().map(Csv::defuse).toArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String defuse(String cell) {
        boolean formula = !cell.isEmpty()
                && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0
                && !NUMBER.matcher(cell).matches();
        return formula ? "'" + cell : cell;
    }

    public String text() {
        return text.toString();
    }

    public byte[] bytes() {
        return text().getBytes(StandardCharsets.UTF_8);
    }

    /** All lines, the header first. */
    public static List<List<String>> parse(byte[] bytes) {
        try (CSVParser parser = CSVParser.parse(new String(bytes, StandardCharsets.UTF_8), FORMAT)) {
            return parser.stream().map(CSVRecord::toList).toList();
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException("a CSV file is damaged: " + e.getMessage(), e);
        }
    }
}
