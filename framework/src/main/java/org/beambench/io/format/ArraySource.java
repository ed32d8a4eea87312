package org.beambench.io.format;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.beambench.io.array.ArrayFile;
import org.beambench.io.array.Matches;
import org.beambench.io.array.OptionMismatchException;
import org.beambench.io.array.ReadErrors;
import org.beambench.io.array.Selector;
import org.beambench.io.text.TextFiles;

/** A file of arrays, or a folder of such files, whose matches follow each other. */
public final class ArraySource implements Closeable {
    /** A transmitter in a file's name: DeepMIMO's {@code t001_tx000}, or a word such as {@code BS2}. */
    private static final Pattern TRANSMITTER = Pattern.compile("(?i)(?<![a-z\\d])(t\\d+_tx|tx_?|bs_?)\\d+");

    private final Path path;
    private final Optional<DataFolder> folder;
    private final List<Path> files;
    private final ArrayFile first;

    /** The names of the files from which each variable was gathered. */
    private final Map<String, List<String>> holders = new HashMap<>();

    private final Set<String> openEnded = new LinkedHashSet<>();

    private ArraySource(Path path, Optional<DataFolder> folder, List<Path> files, ArrayFile first) {
        this.path = path;
        this.folder = folder;
        this.files = files;
        this.first = first;
    }

    public static ArraySource open(Path path) throws IOException {
        Optional<DataFolder> folder = Files.isDirectory(path) ? Optional.of(DataFolder.of(path)) : Optional.empty();
        List<Path> files = folder.map(DataFolder::chosen).orElse(List.of(path));
        return new ArraySource(
                path, folder, files, ReadErrors.guarded(files.get(0), () -> ArrayFormats.open(files.get(0))));
    }

    public static ArraySource of(Path path, ArrayFile opened) {
        return new ArraySource(path, Optional.empty(), List.of(path), opened);
    }

    /** Which of a folder's files are read, as the start of a description. */
    public String describe() {
        Optional<String> leftOut = leftOut();
        return files.size() == 1 && leftOut.isEmpty()
                ? ""
                : (files.size() == 1
                                ? files.get(0).getFileName()
                                : files.size() + " files from " + files.get(0).getFileName() + " on")
                        + leftOut.map(names -> " (not " + names + ")").orElse("") + ", with ";
    }

    /** What else the folder holds. */
    public Optional<String> leftOut() {
        return folder.flatMap(DataFolder::leftOut);
    }

    /** Signs that what has been gathered is less or more than the user meant. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        folder.flatMap(DataFolder::warning).ifPresent(warnings::add);
        List<String> transmitters = Selector.sorted(holders.values().stream()
                .flatMap(List::stream)
                .flatMap(name -> TRANSMITTER.matcher(name).results().limit(1))
                .map(MatchResult::group)
                .distinct());
        if (transmitters.size() > 1) {
            warnings.add("the channels of " + transmitters.size() + " transmitters (" + DataFolder.some(transmitters)
                    + ") are pooled, in the order of their files; to read one, give its files a folder of their own");
        }
        if (!openEnded.isEmpty()) {
            warnings.add(TextFiles.openEndWarning(
                    "the last line" + (folder.isEmpty() ? "" : " of " + DataFolder.some(List.copyOf(openEnded)))));
        }
        return warnings;
    }

    /** The names of the files from which these were gathered. */
    public List<String> holders(Matches gathered) {
        return Objects.requireNonNull(holders.get(gathered.name()));
    }

    /** The file, or the folder's first. */
    public ArrayFile first() {
        return first;
    }

    /** The folder's files. */
    public List<Path> files() {
        return files;
    }

    /** Gathers the matches of a name, which may be another in each file. */
    public Matches gather(Function<ArrayFile, String> naming) throws IOException {
        return gather(naming.apply(first), file -> Optional.of(naming.apply(file)));
    }

    /** Gathers a name's matches from the files that have it. */
    public Matches wherever(String name) throws IOException {
        return gather(
                name,
                file -> Optional.of(name)
                        .filter(one -> files.size() == 1 || file.root().names().contains(one)));
    }

    private Matches gather(String shown, Function<ArrayFile, Optional<String>> naming) throws IOException {
        List<String> names = new ArrayList<>();
        holders.put(shown, names);
        try (Matches.Collector collector = new Matches.Collector()) {
            for (Path one : files) {
                String prefix = one.equals(path) ? "" : one.getFileName() + ": ";
                try (ArrayFile other =
                        one.equals(files.get(0)) ? null : ReadErrors.guarded(one, () -> ArrayFormats.open(one))) {
                    ArrayFile file = other == null ? first : other;
                    naming.apply(file).ifPresent(name -> {
                        Selector.forEach(file.root(), name, (match, item) -> collector.add(prefix + match, item));
                        names.add(String.valueOf(one.getFileName()));
                    });
                    if (file.openEnded()) {
                        openEnded.add(String.valueOf(one.getFileName()));
                    }
                } catch (OptionMismatchException e) {
                    throw new OptionMismatchException(
                            String.valueOf(e.getMessage()).startsWith(prefix)
                                    ? String.valueOf(e.getMessage())
                                    : prefix + e.getMessage());
                } catch (UncheckedIOException e) {
                    throw ReadErrors.unreadable(one, Objects.requireNonNull(e.getCause()));
                }
            }
            return collector.finish(shown, first.matlab());
        }
    }

    @Override
    public void close() throws IOException {
        first.close();
    }
}
