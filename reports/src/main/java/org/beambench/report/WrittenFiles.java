package org.beambench.report;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beambench.draw.Renditions;
import org.beambench.record.run.Build;
import org.beambench.support.text.Sha256;

/**
 * What earlier reports wrote into a folder: its file {@code .files}, with a hash and a path on each line. Any other
 * content there is a user's.
 */
final class WrittenFiles {
    static final String NAME = ".files";

    private static final String FORMAT = "# The files that beambench wrote here, format ";

    /** The first line names the build that wrote the files, and then the Java that drew the pictures. */
    private static final String BUILD = FORMAT + "3; " + Build.current().describe() + "; ";

    private static final String HEADER = BUILD + "Java " + Runtime.version();
    private static final Pattern LINE = Pattern.compile("(?:(\\p{XDigit}{64})  )?(index\\.html|[a-z]+/\\w[\\w.-]*)");

    /** Copying a folder shifts its files' times against each other by less than this. */
    private static final Duration COPYING = Duration.ofMinutes(1);

    private final Path folder;
    private final Predicate<String> stored;
    private final SortedMap<String, Set<String>> hashes = new TreeMap<>();
    private final List<String> listed;

    /**
     * Reads the list.
     *
     * @param stored tells whether the run store has a file with a hash
     */
    WrittenFiles(Path folder, Predicate<String> stored) throws IOException {
        this.folder = folder;
        this.stored = stored;
        this.listed = Files.isRegularFile(folder.resolve(NAME))
                ? Files.readAllLines(folder.resolve(NAME), StandardCharsets.ISO_8859_1)
                : List.of();
        for (String line : listed) {
            Matcher parts = LINE.matcher(line);
            if (parts.matches() && Files.isRegularFile(folder.resolve(parts.group(2)))) {
                Optional.ofNullable(parts.group(1))
                        .or(() -> unedited(parts.group(2)))
                        .ifPresent(hash -> add(parts.group(2), hash));
            }
        }
    }

    /**
     * The hash of a file that the first release listed by name alone, unless it was edited. Specs are in the store to
     * compare with. For the others, only a later time can tell.
     */
    private Optional<String> unedited(String path) {
        File file = folder.resolve(path).toFile();
        long later = file.lastModified() - folder.resolve(NAME).toFile().lastModified();
        return Optional.of(Sha256.ofFile(file.toPath()))
                .filter(hash -> path.startsWith("specs/") ? stored.test(hash) : later < COPYING.toMillis());
    }

    /** Whether the list is in format 1, with names alone, or in format 2, which does not name its build. */
    boolean ofFirstReleases() {
        return namesAlone() || listed.indexOf(FORMAT + 2) == 0;
    }

    private boolean namesAlone() {
        return !listed.isEmpty()
                && listed.stream().map(LINE::matcher).allMatch(line -> line.matches() && line.group(1) == null);
    }

    /** Whether a file is still as another build wrote it, or a picture as another Java drew it. */
    boolean drawnOtherwise(String path) {
        boolean picture = Renditions.FORMATS.stream().anyMatch(format -> path.endsWith("." + format));
        boolean other = listed.stream()
                .limit(1)
                .anyMatch(first -> first.startsWith(FORMAT + "3; ")
                        && !(picture ? first.equals(HEADER) : first.startsWith(BUILD)));
        return namesAlone()
                ? listed.contains(path)
                : (other || ofFirstReleases()) && hashes.containsKey(path) && !foreign(path);
    }

    void add(String path, String hash) {
        hashes.computeIfAbsent(path, key -> new TreeSet<>()).add(hash);
    }

    Set<String> paths() {
        return hashes.keySet();
    }

    /** Whether something that we did not write, or that was changed since, is at this path. */
    boolean foreign(String path) {
        Path file = folder.resolve(path);
        return Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                && !(Files.isRegularFile(file)
                        && hashes.getOrDefault(path, Set.of()).contains(Sha256.ofFile(file)));
    }

    /** The list's lines, with only the entries that pass the test of their path and hash. */
    List<String> lines(BiPredicate<String, String> keep) {
        List<String> lines = new ArrayList<>(List.of(HEADER));
        hashes.forEach((path, all) ->
                all.stream().filter(hash -> keep.test(path, hash)).forEach(hash -> lines.add(hash + "  " + path)));
        return lines;
    }

    /** Whether just one content is listed for a path. */
    boolean settled(String path) {
        return hashes.getOrDefault(path, Set.of()).size() == 1;
    }
}
