package org.beambench.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beambench.record.run.Results;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Sha256;

/**
 * Replaces a report on disk. All new files are written beside it first, so a full disk or a kill during the writing
 * leaves the last report as it was. Then they are renamed into place, the page last. Only what an earlier report wrote
 * is replaced or removed, and only if nobody has changed it.
 */
final class ReportFolder {
    private ReportFolder() {}

    /** Refuses a folder whose page is not ours, since the report has no other place to go. */
    static void requireOurPage(Path folder, Predicate<String> stored) {
        try {
            if (Files.exists(folder) && !Files.isDirectory(folder)) {
                throw inTheWay(folder);
            } else if (new WrittenFiles(folder, stored).foreign(Report.INDEX)) {
                throw inTheWay(folder.resolve(Report.INDEX));
            }
        } catch (IOException e) {
            throw BadInputException.forFile("read", folder, e);
        }
    }

    private static BadInputException inTheWay(Path path) {
        return new BadInputException("the report would replace " + path + ", which beambench did not write or which was"
                + " edited; move it away, or use another --workspace");
    }

    /**
     * Writes the files, and returns those that were left as a user made them.
     *
     * @param stored tells whether the run store has a file with a hash
     */
    static List<Path> replace(Path folder, SortedMap<String, byte[]> files, Predicate<String> stored) {
        Path staging = folder.resolveSibling(".report-staging");
        try {
            clear(staging);
            WrittenFiles written = new WrittenFiles(folder, stored);
            Map<String, String> hashes = Results.hashes(files);
            List<String> changed = new ArrayList<>();
            List<Path> kept = new ArrayList<>();
            for (Map.Entry<String, String> file : hashes.entrySet()) {
                Path target = folder.resolve(file.getKey());
                if (Files.isRegularFile(target) && Sha256.ofFile(target).equals(file.getValue())) {
                    written.add(file.getKey(), file.getValue());
                } else if (written.foreign(file.getKey())) {
                    kept.add(target);
                } else {
                    changed.add(file.getKey());
                    written.add(file.getKey(), file.getValue());
                }
            }
            if (kept.contains(folder.resolve(Report.INDEX))) {
                throw inTheWay(folder.resolve(Report.INDEX));
            }
            changed.sort(Comparator.comparing(Report.INDEX::equals));
            Files.createDirectories(staging);
            for (int i = 0; i < changed.size(); i++) {
                Files.createDirectories(folder.resolve(changed.get(i)).getParent());
                Files.write(staging.resolve(Integer.toString(i)), files.get(changed.get(i)));
            }
            // While files are being renamed, both the old and the new content is ours.
            Files.write(staging.resolve("during"), written.lines((path, hash) -> true));
            Files.write(staging.resolve("after"), written.lines((path, hash) -> hash.equals(hashes.get(path))));
            rename(staging.resolve("during"), folder.resolve(WrittenFiles.NAME));
            for (int i = 0; i < changed.size(); i++) {
                rename(staging.resolve(Integer.toString(i)), folder.resolve(changed.get(i)));
            }
            for (String path : written.paths()) {
                if (!files.containsKey(path) && !written.foreign(path)) {
                    Files.deleteIfExists(folder.resolve(path));
                }
            }
            rename(staging.resolve("after"), folder.resolve(WrittenFiles.NAME));
            clear(staging);
            return kept;
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot write the report in " + folder + ": " + BadInputException.reason(e)
                            + ". The runs are safe; \"beambench report\" tries again",
                    e);
        }
    }

    /** Removes our files, and leaves the user's. */
    static List<Path> remove(Path folder, Predicate<String> stored) {
        requireOurPage(folder, stored);
        folder.resolve(Report.INDEX).toFile().delete();
        return Files.isDirectory(folder) ? replace(folder, new TreeMap<>(), stored) : List.of();
    }

    private static void rename(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }

    private static void clear(Path staging) throws IOException {
        if (Files.isDirectory(staging)) {
            try (Stream<Path> files = Files.list(staging)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(staging);
        }
    }
}
