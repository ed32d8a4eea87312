package org.beambench.io.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.io.array.MappedBytes;
import org.beambench.io.array.Selector;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Sha256;

/** A folder with one file for each channel, or for each batch of them. */
public final class DataFolder {
    private static final int MAX_FILES = 100_000;
    private static final int NAMES_SHOWN = 3;
    private static final Pattern DATA = Pattern.compile("(?i)npy|npz|mat|h5|hdf5?|csv|gz");

    private final Path folder;
    private final List<Path> files;
    private final List<String> others;

    private DataFolder(Path folder, List<Path> files, List<String> others) {
        this.folder = folder;
        this.files = files;
        this.others = others;
    }

    /**
     * Its visible files with the commonest ending, in natural order. The endings of arrays go before all others, so
     * that notes beside the data do not count.
     */
    public static List<Path> files(Path folder) throws IOException {
        return of(folder).files;
    }

    /** Refuses a file that is chosen but cannot be read, since leaving it out would renumber the later channels. */
    static DataFolder of(Path folder) throws IOException {
        List<String> names;
        try (Stream<Path> all = Files.list(folder)) {
            names = Selector.sorted(all.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> !name.startsWith("."))
                    .limit(MAX_FILES + 1L));
        }
        if (names.size() > MAX_FILES) {
            throw new IOException("the folder has more than " + MAX_FILES + " files");
        }
        List<String> chosen = names.stream()
                .filter(name -> !Files.isDirectory(folder.resolve(name)))
                .collect(Collectors.groupingBy(DataFolder::ending, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .max(Comparator.<Map.Entry<String, List<String>>, Boolean>comparing(
                                kind -> DATA.matcher(kind.getKey()).matches())
                        .thenComparing(kind -> kind.getValue().size()))
                .orElseThrow(() -> new IOException(
                        "the folder has no files" + (names.isEmpty() ? "" : ", and folders within it are not read")))
                .getValue();
        List<Path> files = chosen.stream().map(folder::resolve).toList();
        for (Path file : files) {
            requireReadable(file);
        }
        Set<String> read = Set.copyOf(chosen);
        return new DataFolder(
                folder,
                files,
                names.stream().filter(name -> !read.contains(name)).toList());
    }

    private static void requireReadable(Path file) throws IOException {
        boolean plain;
        try {
            plain = Files.readAttributes(file, BasicFileAttributes.class).isRegularFile();
        } catch (IOException e) {
            throw new IOException(
                    file.getFileName()
                            + (e instanceof NoSuchFileException && Files.isSymbolicLink(file)
                                    ? " is a broken link to " + Files.readSymbolicLink(file) + "; mend or remove it"
                                    : ": " + BadInputException.reason(e)),
                    e);
        }
        if (!plain || !Files.isReadable(file)) {
            throw new IOException(file.getFileName() + (plain ? ": permission denied" : " is not a plain file"));
        }
    }

    /** The files that are read. */
    List<Path> chosen() {
        return files;
    }

    /** The names of all else in it, unless there is nothing. */
    Optional<String> leftOut() {
        return Optional.of(others).filter(names -> !names.isEmpty()).map(DataFolder::some);
    }

    /** Names what is left out and could hold channels: other arrays, unfinished copies, folders and broken links. */
    Optional<String> warning() {
        return Optional.of(others.stream()
                        .filter(name -> !Files.isRegularFile(folder.resolve(name))
                                || Stream.of(name.split("\\.", -1)).skip(1).anyMatch(DATA.asMatchPredicate()))
                        .toList())
                .filter(names -> !names.isEmpty())
                .map(names -> "only the files like " + files.get(0).getFileName() + " are read, and not " + some(names)
                        + "; if that leaves out channels, save them alike and in the same folder");
    }

    /** The first of some names, for a message. */
    static String some(List<String> names) {
        return names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "))
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
    }

    private static String ending(String name) {
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    /** Hashes its files' content, in their order. */
    public static String hash(Path folder) throws IOException {
        List<Path> files = files(folder);
        if (files.stream().mapToLong(file -> file.toFile().length()).sum() > MappedBytes.MAX_BYTES) {
            throw new IOException("the folder holds more than " + (MappedBytes.MAX_BYTES >> 30) + " GB");
        }
        return Sha256.of(files.stream().map(Sha256::ofFile).collect(Collectors.joining("\n", "folder\n", "")));
    }
}
