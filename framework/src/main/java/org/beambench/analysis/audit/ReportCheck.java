package org.beambench.analysis.audit;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beambench.support.error.BadInputException;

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

    private static final Pattern VERDICT = Pattern.compile("class=\"verdict[^\"]*\">([^<]*)<");

    /** A file so named would be taken for one of the report's results. */
    private static final Pattern LIKE_A_RESULT =
            Pattern.compile("index\\.html|(data|runs)/[^/]+\\.csv|figures/[^/]+\\.(svg|tex|pdf|png)");

    private ReportCheck() {}

    /**
     * Checks each file that the report should have, and looks for others.
     *
     * @param fresh gives the report's files by path, or none if the store has no experiment
     * @param drawnOtherwise tells the files that another build wrote, which may differ in form. Of those, only the rows
     *     of tables and the page's verdicts can be checked.
     */
    public static void check(
            Path folder,
            Supplier<SortedMap<String, byte[]>> fresh,
            Predicate<String> drawnOtherwise,
            Findings findings) {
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
        List<String> present = filesIn(folder, findings);
        // Another build's report lacks the files that it did not know yet.
        if (drawnOtherwise.test(PAGE)) {
            expected.keySet().retainAll(present);
        }
        boolean otherForm = present.stream().anyMatch(path -> path.endsWith(".csv") && drawnOtherwise.test(path));
        List<String> unchecked = new ArrayList<>();
        List<String> checked = new ArrayList<>();
        for (String path : expected.keySet()) {
            boolean differs = drawnOtherwise.test(path)
                    && compare(folder, path, expected, false).isPresent();
            if (differs && !path.endsWith(".csv")) {
                unchecked.add(path);
                findings.one(CHECK, "report/" + path, () -> compare(folder, path, expected, true));
            } else {
                checked.add(path);
            }
        }
        findings.each(
                CHECK,
                checked,
                "files agree with the store, every mean, interval and verdict computed anew",
                path -> "report/" + path,
                path -> compare(folder, path, expected, path.endsWith(".csv") && drawnOtherwise.test(path))
                        // Where the form differs too, the first difference would point at an innocent line.
                        .map(fault -> otherForm && !drawnOtherwise.test(path)
                                ? "it was changed after another build wrote it"
                                : fault));
        for (String path :
                present.stream().filter(one -> !expected.containsKey(one)).toList()) {
            if (drawnOtherwise.test(path) && !path.startsWith("data/")) {
                unchecked.add(path);
            } else if (LIKE_A_RESULT.matcher(path).matches()) {
                findings.fail(CHECK, "report/" + path + ": no run in the store stands behind it");
            } else {
                findings.flag(CHECK, "report/" + path + " is not part of the report, and was not checked");
            }
        }
        if (!unchecked.isEmpty()) {
            findings.unconfirmed(
                    CHECK,
                    "another build or Java wrote the report, so "
                            + (unchecked.contains(PAGE) ? "its page and figures" : "some figures")
                            + " were not checked (" + unchecked.size()
                            + " files); read them only after \"beambench report\" has drawn them anew");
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

    private static Optional<String> compare(Path folder, String path, Map<String, byte[]> all, boolean loosely) {
        Path file = folder.resolve(path);
        byte[] expected = Objects.requireNonNull(all.get(path));
        try {
            byte[] found = Files.readAllBytes(file);
            Function<byte[], String> text = bytes -> MLFLOW_LINK
                    .matcher(new String(bytes, StandardCharsets.UTF_8))
                    .replaceAll("");
            if (loosely) {
                return path.endsWith(".csv")
                        ? Differences.olderTable(text.apply(found), text.apply(expected))
                        : Optional.of("its verdicts are not those that the store gives")
                                .filter(fault -> !verdicts(text.apply(found)).equals(verdicts(text.apply(expected))));
            } else if (!Arrays.equals(found, expected) && file.toString().matches("(?s).*\\.(pdf|png)")) {
                return Optional.of("it is not the picture that its SVG gives");
            }
            return Arrays.equals(found, expected)
                    ? Optional.empty()
                    : Differences.texts(text.apply(found), text.apply(expected));
        } catch (IOException e) {
            return Optional.of(BadInputException.reason(e));
        }
    }

    private static List<String> verdicts(String page) {
        return VERDICT.matcher(page)
                .results()
                .map(cell -> cell.group(1))
                .sorted()
                .toList();
    }
}
