package org.beambench.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.LongStream;
import org.beambench.draw.Renditions;
import org.beambench.support.error.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Adds each figure's PDF and PNG to a report's files. Drawing them takes far longer than the rest, so those of the last
 * report are kept wherever the SVG is the same and nobody has changed them.
 */
final class PrintedFigures {
    private static final String SVG = "svg";

    /** A further thread is used for each such part of the heap, of which a picture needs about a tenth. */
    private static final long HEAP_A_THREAD = 256 << 20;

    private record Missing(String path, String svg, String format) {}

    private PrintedFigures() {}

    /**
     * Adds them, and returns the files.
     *
     * @param last the folder of the last report; null to draw all anew
     */
    static SortedMap<String, byte[]> add(SortedMap<String, byte[]> files, @Nullable Path last) {
        if (!Renditions.available()) {
            return files;
        }
        Path folder = Objects.requireNonNullElse(last, Path.of(""));
        try {
            WrittenFiles written = new WrittenFiles(folder, hash -> false);
            List<Missing> missing = new ArrayList<>();
            for (String path : files.keySet().stream()
                    .filter(one -> one.endsWith("." + SVG))
                    .toList()) {
                byte[] svg = Objects.requireNonNull(files.get(path));
                boolean same = last != null
                        && ours(written, folder, path)
                        && Arrays.equals(Files.readAllBytes(folder.resolve(path)), svg);
                for (String format : Renditions.FORMATS) {
                    String other = path.substring(0, path.length() - SVG.length()) + format;
                    if (same && ours(written, folder, other)) {
                        files.put(other, Files.readAllBytes(folder.resolve(other)));
                    } else {
                        missing.add(new Missing(other, new String(svg, StandardCharsets.UTF_8), format));
                    }
                }
            }
            files.putAll(draw(missing));
            return files;
        } catch (IOException e) {
            throw BadInputException.forFile("read", folder, e);
        }
    }

    private static Map<String, byte[]> draw(List<Missing> missing) {
        Runtime runtime = Runtime.getRuntime();
        long threads = Math.min(runtime.availableProcessors(), 1 + runtime.maxMemory() / HEAP_A_THREAD);
        Queue<Missing> open = new ConcurrentLinkedQueue<>(missing);
        Map<String, byte[]> drawn = new ConcurrentHashMap<>();
        LongStream.range(0, threads).parallel().forEach(thread -> {
            Renditions renditions = new Renditions();
            for (Missing next = open.poll(); next != null; next = open.poll()) {
                drawn.put(next.path, renditions.render(next.svg, next.format));
            }
        });
        return drawn;
    }

    /** A report that was stopped halfway lists two hashes for a file, and its files may not belong together. */
    private static boolean ours(WrittenFiles written, Path folder, String path) {
        return Files.isRegularFile(folder.resolve(path))
                && written.settled(path)
                && !written.foreign(path)
                && !written.drawnOtherwise(path);
    }
}
