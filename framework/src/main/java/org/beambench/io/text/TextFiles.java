package org.beambench.io.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.beambench.io.array.MappedBytes;
import org.beambench.support.error.BadInputException;

/** Decodes text as editors and spreadsheets save it: UTF-8, UTF-16 or a code page, and perhaps gzipped. */
public final class TextFiles {
    /** How many lines may come before a file's content. */
    public static final int MAX_TITLE_ROWS = 100;

    /** How many empty lines may follow each other. A spreadsheet writes no more. */
    public static final int MAX_BLANK_ROWS = 1 << 20;

    private static final int MAX_LINE = 1 << 24;
    private static final int SAMPLE_BYTES = 1 << 16;
    private static final Charset CODE_PAGE = Charset.forName("windows-1252");

    /**
     * A whole file.
     *
     * @param content its text, with line feeds as line ends
     * @param guessed whether it is not Unicode, and was taken for Windows-1252
     */
    public record Text(String content, boolean guessed) {}

    private TextFiles() {}

    public static Text read(Path file, int maxBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new BadInputException(file + " is larger than the limit of " + maxBytes + " bytes");
            }
            Charset charset = charset(bytes, true);
            try (BufferedReader reader = reader(new ByteArrayInputStream(bytes), charset)) {
                return new Text(reader.lines().collect(Collectors.joining("\n", "", "\n")), charset.equals(CODE_PAGE));
            }
        } catch (IOException e) {
            throw BadInputException.forFile("read", file, e);
        }
    }

    /** A reader for a file of numbers, which come out right in any code page. */
    public static BufferedReader open(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        try {
            byte[] head = peek(in);
            if (gzipped(head)) {
                in = new BufferedInputStream(new GZIPInputStream(in, SAMPLE_BYTES));
                head = peek(in);
                if (new String(head, StandardCharsets.ISO_8859_1)
                        .matches("(?s)(\223NUMPY|MATLAB|\211HDF|PK\3|Octave-1|.{257}ustar).*")) {
                    throw new IOException("only text is read through gzip; unpack it first");
                }
            }
            return reader(in, charset(head, head.length < SAMPLE_BYTES));
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private static boolean gzipped(byte[] head) {
        return head.length > 1 && head[0] == 0x1F && head[1] == (byte) 0x8B;
    }

    /** Whether the last line has no line end. Gzip marks its own end, and fails if that is missing. */
    public static boolean endsWithinALine(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] head = in.readNBytes(2);
            if (gzipped(head) || Files.size(file) < 4) {
                return !gzipped(head);
            }
            in.skipNBytes(Files.size(file) - 4);
            // UTF-16 may put a zero after the line end, and DOS ends a file with Ctrl-Z.
            return !new String(in.readNBytes(2), StandardCharsets.ISO_8859_1)
                    .matches("(?s).[\\n\\r\\x1A]|[\\n\\r]\\x00");
        }
    }

    private static byte[] peek(InputStream in) throws IOException {
        in.mark(SAMPLE_BYTES);
        byte[] head = in.readNBytes(SAMPLE_BYTES);
        in.reset();
        return head;
    }

    private static Charset charset(byte[] start, boolean whole) {
        byte[] head = Arrays.copyOf(start, 2);
        if ((head[0] == (byte) 0xFF && head[1] == (byte) 0xFE) || (start.length > 1 && head[0] != 0 && head[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        } else if ((head[0] == (byte) 0xFE && head[1] == (byte) 0xFF) || (head[0] == 0 && head[1] != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        boolean invalid = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), whole)
                .isError();
        return invalid ? CODE_PAGE : StandardCharsets.UTF_8;
    }

    /** A reader past any byte-order mark. */
    private static BufferedReader reader(InputStream in, Charset charset) throws IOException {
        BufferedReader reader = new BufferedReader(bounded(new InputStreamReader(in, charset)));
        reader.mark(1);
        if (reader.read() != 0xFEFF) {
            reader.reset();
        }
        return reader;
    }

    /** Fails on a line so long that holding it could exhaust the heap, and on text that unpacks without end. */
    private static Reader bounded(Reader source) {
        return new FilterReader(source) {
            private int length;
            private long total;

            @Override
            public int read(char[] buffer, int offset, int count) throws IOException {
                int read = super.read(buffer, offset, count);
                total += Math.max(0, read);
                MappedBytes.requireWithinLimit(total);
                for (int i = offset; i < offset + read; i++) {
                    length = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : length + 1;
                    if (length > MAX_LINE) {
                        throw new IOException("a line is over the limit of " + MAX_LINE + " characters");
                    }
                }
                return read;
            }
        };
    }

    /** A text file has no other mark of its end, so its last number may lack digits. */
    public static String openEndWarning(String line) {
        return line + " has no line end, so the file may be cut short; if it is whole, add one";
    }
}
