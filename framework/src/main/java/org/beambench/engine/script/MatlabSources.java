package org.beambench.engine.script;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.support.error.BadInputException;

/**
 * Finds the local files that a MATLAB function can call or read. Neither MATLAB nor Octave tells, so this goes by
 * names: a function file counts if its name stands in a source that counts, and a data file if a line that reads
 * something names it.
 */
final class MatlabSources {
    private static final int MAX_DEPTH = 5;
    private static final int MAX_FILES = 50_000;
    private static final Pattern COMMENT = Pattern.compile("(?m)^\\s*[%#].*$|[%#][^'\"\\n]*$");
    private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w*");
    private static final Pattern TEXT = Pattern.compile("(?=['\"]([^'\"\\n]{1,250})['\"])");
    private static final Pattern READS = Pattern.compile("\\b(load|matfile|importdata|\\w*read\\w*)\\b");
    private static final Pattern WRITES = Pattern.compile("\\b(save|\\w*write\\w*)\\b");

    /** Functions such as eval, through which a source can call a function that it does not name. */
    private static final Pattern CALLS_ANYTHING = Pattern.compile("\\b(feval|str2func|eval|evalin|evalc|run)\\s*\\(");

    private final Path home;
    private final Set<Path> searched = new HashSet<>();
    private final Set<Path> candidates = new TreeSet<>();
    private final Set<Path> found = new TreeSet<>();
    private final Set<String> words = new HashSet<>();
    private final Set<String> readWords = new HashSet<>();
    private final Set<String> writtenWords = new HashSet<>();
    private boolean callsAnything;

    private MatlabSources(Path home) {
        this.home = home;
    }

    /**
     * The function's own file, its training's, and all that they lead to.
     *
     * @param roots further folders on the interpreter's path
     */
    static MatlabSources of(Path entry, List<Path> roots) {
        MatlabSources sources = new MatlabSources(Objects.requireNonNull(entry.getParent()));
        Stream.concat(Stream.of(sources.home), roots.stream()).forEach(sources::search);
        sources.words.addAll(List.of(stem(entry), stem(entry) + "_train"));
        for (List<Path> next = sources.reachable(); !next.isEmpty(); next = sources.reachable()) {
            sources.found.addAll(next);
            next.stream().filter(MatlabSources::function).forEach(sources::read);
        }
        return sources;
    }

    Set<Path> files() {
        return found;
    }

    /** The data files among them that a line which writes something names too. */
    List<Path> written() {
        return found.stream()
                .filter(file -> !function(file) && named(file, writtenWords))
                .toList();
    }

    private static boolean named(Path file, Set<String> words) {
        return words.contains(String.valueOf(file.getFileName()))
                || (file.toString().endsWith(".mat") && words.contains(stem(file)));
    }

    private List<Path> reachable() {
        return candidates.stream()
                .filter(file -> !found.contains(file))
                .filter(file -> (function(file) || file.toString().matches("(?s).*\\.(p|oct|mex\\w*)"))
                        ? callsAnything || words.contains(stem(file))
                        : named(file, readWords))
                .toList();
    }

    private void read(Path source) {
        String code;
        try {
            code = COMMENT.matcher(new String(Files.readAllBytes(source), StandardCharsets.UTF_8))
                    .replaceAll("");
        } catch (IOException e) {
            throw BadInputException.forFile("read", source, e);
        }
        callsAnything |= CALLS_ANYTHING.matcher(code).find();
        for (String line : code.lines().toList()) {
            List<String> names =
                    WORD.matcher(line).results().map(MatchResult::group).toList();
            List<String> texts =
                    TEXT.matcher(line).results().map(text -> text.group(1)).toList();
            words.addAll(names);
            List<String> fileNames = Stream.concat(
                            names.stream(), texts.stream().map(text -> text.substring(text.lastIndexOf('/') + 1)))
                    .toList();
            if (WRITES.matcher(line).find()) {
                writtenWords.addAll(fileNames);
            }
            if (READS.matcher(line).find()) {
                readWords.addAll(fileNames);
                texts.stream()
                        .flatMap(text -> path(text).stream())
                        .filter(Files::isRegularFile)
                        .forEach(candidates::add);
            }
            if (names.contains("addpath")) {
                // The folder may be written whole, or in pieces for fullfile.
                Stream.concat(texts.stream(), Stream.of(joined(texts)))
                        .flatMap(text -> path(text).stream())
                        .forEach(this::search);
            }
        }
    }

    private static String joined(List<String> texts) {
        return texts.stream()
                .filter(text -> text.matches("[\\w.][\\w. /-]*") && !text.equals("fullpath"))
                .collect(Collectors.joining("/"));
    }

    private Optional<Path> path(String text) {
        try {
            return Optional.of(home.resolve(text).normalize());
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }

    private void search(Path root) {
        search(root, MAX_DEPTH);
    }

    /** Hidden folders hold no code. */
    private void search(Path folder, int depth) {
        if (depth == 0 || candidates.size() > MAX_FILES || !searched.add(folder)) {
            return;
        }
        File[] entries = Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]);
        Stream.of(entries).filter(File::isFile).forEach(file -> candidates.add(file.toPath()));
        Stream.of(entries)
                .filter(entry -> entry.isDirectory() && !entry.getName().startsWith("."))
                .sorted()
                .forEach(inner -> search(inner.toPath(), depth - 1));
    }

    private static boolean function(Path file) {
        return file.toString().endsWith(".m");
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    }
}
