package org.beambench.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.beambench.config.BadInputException;

/**
 * Replaces a report on disk. All new files are written beside it first, so a full disk or a kill during the writing
 * leaves the last report as it was. Then they are renamed into place, the page last. A user's own files are left alone.
 */
final class ReportFolder {
    /** Lists the files that the last report wrote, so that those no longer wanted can be removed. */
    private static final String LISTING = ".files";

    private ReportFolder() {}

    static void replace(Path folder, SortedMap<String, byte[]> files) {
        Path staging = folder.resolveSibling(".report-staging");
        try {
            clear(staging);
            List<String> changed = new ArrayList<>();
            Files.createDirectories(staging);
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                Path target = folder.resolve(file.getKey());
                if (!Files.isRegularFile(target) || !Arrays.equals(Files.readAllBytes(target), file.getValue())) {
                    Files.createDirectories(target.getParent());
                    Files.write(staging.resolve(Integer.toString(changed.size())), file.getValue());
                    changed.add(file.getKey());
                }
            }
            Path listing = folder.resolve(LISTING);
            List<String> before = Files.isRegularFile(listing) ? Files.readAllLines(listing) : List.of();
            Files.write(staging.resolve(LISTING), files.keySet());
            for (String path : changed.stream()
                    .sorted(Comparator.comparing(Report.INDEX::equals))
                    .toList()) {
                Files.move(
                        staging.resolve(Integer.toString(changed.indexOf(path))),
                        folder.resolve(path),
                        StandardCopyOption.ATOMIC_MOVE);
            }
            for (String path : before) {
                if (!files.containsKey(path) && path.matches("[a-z]+/\\w[\\w.-]*")) {
                    Files.deleteIfExists(folder.resolve(path));
                }
            }
            Files.move(staging.resolve(LISTING), listing, StandardCopyOption.ATOMIC_MOVE);
            clear(staging);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot write the report in " + folder + ": " + BadInputException.reason(e)
                            + ". The runs are safe; \"beambench report\" tries again",
                    e);
        }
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
