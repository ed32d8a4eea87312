package org.beambench.engine.script;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.beambench.Trainer;

/** Follows the file to which a training appends its curves' points, and passes each on as it comes. */
final class CurveReader {
    private final Path file;
    private final Trainer.Log log;
    private long position;

    CurveReader(Path file, Trainer.Log log) {
        this.file = file;
        this.log = log;
        this.position = file.toFile().length();
    }

    /** Reads the lines that are whole by now, and tells whether there were any. */
    boolean advance() {
        if (file.toFile().length() <= position) {
            return false;
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(position);
            bytes = in.readAllBytes();
        } catch (IOException e) {
            throw Folders.failure(e);
        }
        int end = bytes.length;
        while (end > 0 && bytes[end - 1] != '\n') {
            end--;
        }
        position += end;
        new String(bytes, 0, end, StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.split(" ", 2))
                .forEach(parts -> log.curve(parts.length == 2 ? parts[1] : "", Double.parseDouble(parts[0])));
        return end > 0;
    }
}
