package org.beambench.audit;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beambench.error.BadInputException;

/**
 * Checks a report on disk against the one that the store gives, in which every mean, interval and verdict has just been
 * computed from the channels' results.
 */
public final class ReportCheck {
    public static final String CHECK = "report";

    private static final String PAGE = "index.html";

    /** The page's links to a tracking server depend on when it was last synced, not on the results. */
    private static final Pattern MLFLOW_LINK =
            Pattern.compile("<a class=\"mlflow\" href=\"[^\"<>]*\">Open in MLflow</a>");

    /** A file so named would be taken for one of the report's results. */
    private static final Pattern LIKE_A_RESULT =
            Pattern.compile("index\\.html|(data|runs)/[^/]+\\.csv|figures/[^/]+\\.(svg|tex|pdf|png)");

    private ReportCheck() {}

    /**
     * Checks each file that the report should have, and looks for others.
     *
     * @param fresh gives the report's files by path, or none if the store has no experiment
     * @param older whether an older release wrote the report, so that only its tables can be checked
     */
    public static void check(Path folder, Supplier<SortedMap<String, byte[]>> fresh, boolean older, Findings findings) {
        SortedMap<String, byte[]> expected;
        try {
            expected = fresh.get();
        } catch (RuntimeException e) {
            findings.fail(CHECK, "it cannot be rebuilt: " + e.getMessage());
            return;
        }
        // The page is written last and removed first. Files that are left without it must still be right.
        if (Files.isDirectory(folder) && !Files.exists(folder.resolve(PAGE))) {
            findings.flag(CHECK, "it has no page; \"beambench report\" writes it");
            expected.keySet().removeIf(path -> !Files.exists(folder.resolve(path)));
        } else if (!Files.isDirectory(folder)) {
            findings.flag(
                    CHECK, "there is none to check" + (expected.isEmpty() ? "" : "; \"beambench report\" writes it"));
            return;
        }
        if (older) {
            findings.flag(
                    CHECK,
                    "an older release wrote it, so its page and figures were not checked; \"beambench report\""
                            + " draws them anew");
        }
        findings.each(
                CHECK,
                expected.entrySet().stream()
                        .filter(file -> !older
                                || (file.getKey().endsWith(".csv") && Files.exists(folder.resolve(file.getKey()))))
                        .toList(),
                "files agree with the store, every mean, interval and verdict computed anew",
                file -> "report/" + file.getKey(),
                file -> compare(folder.resolve(file.getKey()), file.getValue(), older));
        for (String path : filesIn(folder, findings)) {
            if (!expected.containsKey(path) && LIKE_A_RESULT.matcher(path).matches()) {
                findings.fail(CHECK, "report/" + path + ": no run in the store stands behind it");
            } else if (!expected.containsKey(path)) {
                findings.flag(CHECK, "report/" + path + " is not part of the report, and was not checked");
            }
        }
    }

    /** The paths of all files but the hidden ones. */
    private static List<String> filesIn(Path folder, Findings findings) {
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> Files.isRegularFile(file)
                            && !file.toFile().getName().startsWith("."))
                    .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            findings.fail(CHECK, "its files cannot be listed: " + e.getMessage());
            return List.of();
        }
    }

    private static Optional<String> compare(Path file, byte[] expected, boolean older) {
        try {
            byte[] found = Files.readAllBytes(file);
            if (older) {
                return Differences.olderTable(
                        new String(found, StandardCharsets.UTF_8), new String(expected, StandardCharsets.UTF_8));
            }
            Function<byte[], String> text = bytes -> MLFLOW_LINK
                    .matcher(new String(bytes, StandardCharsets.UTF_8))
                    .replaceAll("");
            if (!Arrays.equals(found, expected) && file.toString().matches("(?s).*\\.(pdf|png)")) {
                return Optional.of("it is not the picture that its SVG gives");
            }
            return Arrays.equals(found, expected)
                    ? Optional.empty()
                    : Differences.texts(text.apply(found), text.apply(expected));
        } catch (IOException e) {
            return Optional.of(BadInputException.reason(e));
        }
    }
}
