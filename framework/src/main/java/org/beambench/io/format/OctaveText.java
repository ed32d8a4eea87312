package org.beambench.io.format;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beambench.io.array.ArrayFile;
import org.beambench.io.array.ByteSpool;
import org.beambench.io.array.Item;
import org.beambench.io.array.Variable;
import org.beambench.io.text.NumberLiterals;
import org.beambench.io.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * Reads what Octave's plain {@code save} writes: lines such as {@code # type: matrix}, each block followed by numbers.
 */
final class OctaveText {
    private static final Pattern KEY = Pattern.compile("[#%] ?(\\w+): ?(.*)");
    private static final Pattern NUMBERS = Pattern.compile("(?:float |(u?int\\d+) )?(complex )?(?:matrix|scalar)");
    private static final Pattern GAPS = Pattern.compile("[\\s(),]+");
    private static final int MAX_ITEMS = 2 * Item.Cells.MAX_COUNT;

    private final BufferedReader reader;
    private final ByteSpool spool;
    private @Nullable String line;
    private long number;
    private int items;

    private OctaveText(BufferedReader reader, ByteSpool spool) {
        this.reader = reader;
        this.spool = spool;
    }

    /** Reads the file, unless it does not start as Octave's do. */
    static Optional<ArrayFile> open(Path path) throws IOException {
        try (BufferedReader reader = TextFiles.open(path);
                ByteSpool spool = new ByteSpool()) {
            OctaveText text = new OctaveText(reader, spool);
            text.advance();
            while (text.line != null
                    && text.line.matches("[#%](?! ?name:).*")
                    && text.number < TextFiles.MAX_TITLE_ROWS) {
                text.advance();
            }
            reader.mark(64);
            char[] next = new char[7];
            if (text.value("name").isEmpty()
                    || reader.read(next) < next.length
                    || !new String(next).matches("[#%] type:")) {
                return Optional.empty();
            }
            reader.reset();
            if (TextFiles.endsWithinALine(path)) {
                throw new IOException("it is cut short: Octave ends every line, and the last one here has no end");
            }
            Item.Group root = Item.Group.of(text.members(Integer.MAX_VALUE, 0));
            spool.bytes();
            return Optional.of(new ArrayFile(true, root));
        }
    }

    private void advance() throws IOException {
        int blank = 0;
        do {
            line = reader.readLine();
            number++;
        } while (line != null && line.isBlank() && ++blank < TextFiles.MAX_BLANK_ROWS);
    }

    private IOException fault(String what) {
        return new IOException("line " + number + " of this text from Octave should have " + what
                + (line == null ? "; is it cut short?" : ""));
    }

    private Optional<String> value(String key) {
        Matcher parts = KEY.matcher(Objects.toString(line, ""));
        return parts.matches() && parts.group(1).equals(key)
                ? Optional.of(parts.group(2).strip())
                : Optional.empty();
    }

    private String take(String key) throws IOException {
        String value = value(key).orElseThrow(() -> fault("# " + key));
        advance();
        return value;
    }

    private long count(String text) throws IOException {
        if (!text.matches("\\d{1,15}")) {
            throw fault("a size");
        }
        return Long.parseLong(text);
    }

    private Map<String, Item> members(long count, int depth) throws IOException {
        Map<String, Item> members = new LinkedHashMap<>();
        for (long done = 0; done < count && (depth > 0 || line != null); done++) {
            members.put(take("name"), item(depth));
        }
        return members;
    }

    private Item item(int depth) throws IOException {
        if (depth > ArrayFile.MAX_DEPTH || ++items > MAX_ITEMS) {
            throw new IOException(
                    "it is over the limit of " + ArrayFile.MAX_DEPTH + " levels or " + MAX_ITEMS + " arrays");
        }
        String type = take("type").replaceFirst("^global ", "");
        Matcher numbers = NUMBERS.matcher(type);
        if (!numbers.matches() && !type.matches("cell|(scalar )?struct")) {
            while (line != null && value("name").isEmpty()) {
                advance();
            }
            return type.endsWith("null_matrix")
                    ? Item.EMPTY
                    : new Item.Other(type.endsWith("string") ? "text" : type + ", which is not read");
        }
        // A matrix that gives its rows is written row by row, and everything else column by column.
        boolean byRows = value("rows").isPresent();
        List<Long> shape = shape(byRows);
        if (numbers.matches()) {
            return array(
                    shape,
                    !byRows,
                    numbers.group(2) != null
                            ? Variable.Type.COMPLEX
                            : numbers.group(1) != null ? Variable.Type.INTEGER : Variable.Type.REAL);
        } else if (!type.equals("cell")) {
            Item.Group fields = Item.Group.of(members(count(take("length")), depth + 1));
            return type.equals("struct") ? Item.Cells.ofFields(fields) : fields;
        }
        List<Item> cells = new ArrayList<>();
        for (long left = Variable.elements(shape); left > 0; left--) {
            take("name");
            cells.add(item(depth + 1));
        }
        return Item.Cells.of(shape, true, cells::get);
    }

    private List<Long> shape(boolean byRows) throws IOException {
        if (byRows) {
            return List.of(count(take("rows")), count(take("columns")));
        } else if (value("ndims").isEmpty()) {
            return List.of(1L, 1L);
        }
        take("ndims");
        List<Long> shape = new ArrayList<>();
        for (String length : GAPS.split(Objects.toString(line, "").strip(), -1)) {
            shape.add(count(length));
        }
        advance();
        return List.copyOf(shape);
    }

    private Item array(List<Long> shape, boolean columnMajor, Variable.Type type) throws IOException {
        boolean complex = type == Variable.Type.COMPLEX;
        long start = spool.size();
        long end = start + Variable.elements(shape) * (complex ? 16 : 8);
        for (; spool.size() < end; advance()) {
            if (line == null) {
                throw fault("more numbers");
            }
            for (String word : GAPS.split(line, -1)) {
                if (!word.isEmpty()) {
                    spool.add(NumberLiterals.real(word).orElseThrow(() -> fault("numbers")));
                }
            }
        }
        if (spool.size() != end) {
            throw fault("fewer numbers before it");
        }
        return Variable.of(shape, columnMajor, type, () -> Variable.Values.doubles(spool.bytes(), start, complex));
    }
}
