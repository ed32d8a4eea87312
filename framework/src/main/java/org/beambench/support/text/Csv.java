package org.beambench.support.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Builds and reads the product's own CSV: UTF-8, commas, and line feeds. */
public final class Csv {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9.]+([eE][-+]?[0-9]+)?");

    private final ByteArrayOutputStream content = new ByteArrayOutputStream();

    public Csv(List<String> header) {
        row(header);
    }

    /** Adds a line. A cell that a spreadsheet would take for a formula gets a leading apostrophe. */
    public void row(List<String> cells) {
        try {
            StringBuilder line = new StringBuilder();
            FORMAT.printRecord(line, cells.stream().map(Csv::defuse).toArray());
            content.writeBytes(line.toString().getBytes(StandardCharsets.UTF_8));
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
        return content.toString(StandardCharsets.UTF_8);
    }

    public byte[] bytes() {
        return content.toByteArray();
    }

    /** The lines one by one, the header first. A damaged one throws {@link UncheckedIOException}. */
    public static Iterator<List<String>> lines(byte[] bytes) {
        try {
            return FORMAT.parse(new InputStreamReader(new ByteArrayInputStream(bytes), StandardCharsets.UTF_8)).stream()
                    .map(CSVRecord::toList)
                    .iterator();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
