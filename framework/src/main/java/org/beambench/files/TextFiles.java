package org.beambench.files;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.beambench.config.BadInputException;
import org.jspecify.annotations.Nullable;

/** Decodes text as editors and spreadsheets save it: UTF-8 or UTF-16, with or without a byte-order mark. */
public final class TextFiles {
    private TextFiles() {}

    /** A whole file, with line feeds as line ends. */
    public static String read(Path file, int maxBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new BadInputException(file + " is larger than the limit of " + maxBytes + " bytes");
            }
            try (BufferedReader reader = open(new ByteArrayInputStream(bytes))) {
                return reader.lines().collect(Collectors.joining("\n", "", "\n"));
            }
        } catch (UncheckedIOException e) {
            throw failure(file, e.getCause());
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    /** A reader past any byte-order mark, which fails on bytes that are not valid rather than guess a code page. */
    static BufferedReader open(InputStream source) throws IOException {
        InputStream in = new BufferedInputStream(source);
        in.mark(2);
        byte[] head = Arrays.copyOf(in.readNBytes(2), 2);
        in.reset();
        Charset charset = StandardCharsets.UTF_8;
        if ((head[0] == (byte) 0xFF && head[1] == (byte) 0xFE) || (head[0] != 0 && head[1] == 0)) {
            charset = StandardCharsets.UTF_16LE;
        } else if ((head[0] == (byte) 0xFE && head[1] == (byte) 0xFF) || (head[0] == 0 && head[1] != 0)) {
            charset = StandardCharsets.UTF_16BE;
        }
        BufferedReader reader = new BufferedReader(
                new InputStreamReader(in, charset.newDecoder().onMalformedInput(CodingErrorAction.REPORT)));
        reader.mark(1);
        if (reader.read() != 0xFEFF) {
            reader.reset();
        }
        return reader;
    }

    static BadInputException failure(Path file, @Nullable IOException cause) {
        return cause == null || cause instanceof CharacterCodingException
                ? new BadInputException(file + " is not UTF-8 or UTF-16 text; save it as UTF-8")
                : BadInputException.forFile("read", file, cause);
    }
}
