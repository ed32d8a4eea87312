package org.beambench.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.SortedMap;
import org.beambench.draw.Renditions;
import org.beambench.error.BadInputException;

/**
 * Adds each figure's PDF and PNG to a report's files. Drawing them takes far longer than the rest, so those of the last
 * report are kept wherever the SVG is the same and nobody has changed them.
 */
final class PrintedFigures {
    private static final String SVG = "svg";

    private PrintedFigures() {}

    static void add(SortedMap<String, byte[]> files, Path folder) {
        if (!Renditions.available()) {
            return;
        }
        try {
            WrittenFiles written = new WrittenFiles(folder, hash -> false);
            Renditions renditions = new Renditions();
            for (String path : files.keySet().stream()
                    .filter(one -> one.endsWith("." + SVG))
                    .toList()) {
                byte[] svg = Objects.requireNonNull(files.get(path));
                boolean same =
                        ours(written, folder, path) && Arrays.equals(Files.readAllBytes(folder.resolve(path)), svg);
                for (String format : Renditions.FORMATS) {
                    String other = path.substring(0, path.length() - SVG.length()) + format;
                    files.put(
                            other,
                            same && ours(written, folder, other)
                                    ? Files.readAllBytes(folder.resolve(other))
                                    : renditions.render(new String(svg, StandardCharsets.UTF_8), format));
                }
            }
        } catch (IOException e) {
            throw BadInputException.forFile("read", folder, e);
        }
    }

    /** A report that was stopped halfway lists two hashes for a file, and its files may not belong together. */
    private static boolean ours(WrittenFiles written, Path folder, String path) {
        return Files.isRegularFile(folder.resolve(path)) && written.settled(path) && !written.foreign(path);
    }
}
