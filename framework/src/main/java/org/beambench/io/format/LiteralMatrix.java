package org.beambench.io.format;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.io.array.ByteSpool;
import org.beambench.io.array.Item;
import org.beambench.io.array.MappedBytes;
import org.beambench.io.array.Variable;
import org.beambench.io.text.NumberCsv;
import org.beambench.io.text.NumberLiterals;
import org.beambench.io.text.TextFiles;
import org.beambench.support.error.BadInputException;

/**
 * Reads one matrix of real or complex literals, as {@code writematrix}, {@code savetxt} and {@code to_csv} write it.
 */
final class LiteralMatrix {
    /** In the order in which they are tried. With the first three, a comma is a decimal mark. */
    private static final List<Pattern> SEPARATORS = Stream.of(";", "\t", "\\|", ",", "(?<![-+\\s])\\s++(?![-+]\\s)")
            .map(Pattern::compile)
            .toList();

    private final ByteSpool spool;
    private int separator = -1;
    private int columns;
    private long rows;
    private boolean labelled;
    private boolean complex;

    private LiteralMatrix(ByteSpool spool) {
        this.spool = spool;
    }

    /** The matrix, unless none of the first lines is a row of numbers. */
    static Optional<Item> read(Path path) throws IOException {
        try (BufferedReader reader = TextFiles.open(path);
                ByteSpool spool = new ByteSpool()) {
            LiteralMatrix matrix = new LiteralMatrix(spool);
            long skipped = 0;
            String line;
            for (long number = 1; (line = reader.readLine()) != null; number++) {
                String text = NumberLiterals.plain(line);
                boolean data = !text.matches("[,;\\s|]*+|[#%].*") && (matrix.separator >= 0 || matrix.start(text));
                skipped = data ? 0 : skipped + 1;
                if (matrix.separator < 0 && skipped > TextFiles.MAX_TITLE_ROWS) {
                    break;
                } else if (skipped > TextFiles.MAX_BLANK_ROWS) {
                    throw new IOException("it has more than " + TextFiles.MAX_BLANK_ROWS + " empty lines in a row");
                } else if (data) {
                    matrix.add(text, path + ":" + number);
                }
            }
            MappedBytes bytes = spool.bytes();
            return matrix.rows == 0
                    ? Optional.empty()
                    : Optional.of(Variable.of(
                            List.of(matrix.rows, (long) matrix.columns),
                            false,
                            matrix.complex ? Variable.Type.COMPLEX : Variable.Type.REAL,
                            () -> Variable.Values.doubles(bytes, 0, true)));
        }
    }

    private static List<String> cells(String line, int separator) {
        return Arrays.stream(SEPARATORS.get(separator).split(line))
                .map(cell -> cell.strip().replace("\"", ""))
                .map(cell -> separator < 3 ? cell.replace(',', '.') : cell)
                .toList();
    }

    /** Settles the separator if this line has one, and says whether the line is data. */
    private boolean start(String line) {
        for (int tried = 0; tried < SEPARATORS.size(); tried++) {
            List<String> cells = cells(line, tried);
            if (cells.size() < 2 && tried < SEPARATORS.size() - 1) {
                continue;
            }
            // pandas numbers the columns in a first row, and leaves its first cell empty above the rows' labels.
            int first = !cells.isEmpty() && cells.get(0).isEmpty() ? 1 : 0;
            boolean numbering = cells.size() > 1
                    && IntStream.range(first, cells.size())
                            .allMatch(place -> cells.get(place).equals("" + (place - first)));
            if (numbering
                    || cells.stream()
                            .allMatch(cell -> NumberLiterals.complex(cell).isPresent() && !cell.matches("[ij]"))) {
                separator = tried;
                labelled = first == 1;
                columns = cells.size() - first;
                return !numbering;
            } else if (cells.stream()
                    .anyMatch(cell -> cell.matches(".*\\d[ij]\\)?")
                            && NumberLiterals.complex(cell).isPresent())) {
                // A faulty first row must not pass for a title.
                separator = tried;
                columns = cells.size();
                return true;
            }
        }
        return false;
    }

    private void add(String line, String place) {
        List<String> cells =
                cells(line, separator).stream().skip(labelled ? 1 : 0).toList();
        if (cells.size() != columns) {
            throw new BadInputException(
                    place + ": this row has " + cells.size() + " numbers, and the first has " + columns);
        }
        for (String cell : cells) {
            NumberLiterals.Complex value = NumberLiterals.complex(cell)
                    .orElseThrow(
                            () -> new BadInputException(place + ": " + NumberCsv.quoted(cell) + " is not a number"));
            complex |= value.imaginary();
            spool.add(value.re());
            spool.add(value.im());
        }
        rows++;
    }
}
