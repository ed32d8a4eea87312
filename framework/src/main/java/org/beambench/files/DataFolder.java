package org.beambench.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.text.Sha256;

/** A folder with one file for each channel, or for each batch of them. */
public final class DataFolder {
    private static final int MAX_FILES = 100_000;
    private static final Pattern DATA = Pattern.compile("(?i)npy|npz|mat|h5|hdf5?|csv|gz");

    private DataFolder() {}

    /**
     * Its visible files with the commonest ending, in natural order. The endings of arrays go before all others, so
     * that notes beside the data do not count.
     */
    public static List<Path> files(Path folder) throws IOException {
        List<String> names;
        try (Stream<Path> all = Files.list(folder)) {
            names = all.filter(Files::isRegularFile)
                    .map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> !name.startsWith("."))
                    .limit(MAX_FILES + 1L)
                    .toList();
        }
        if (names.size() > MAX_FILES) {
            throw new IOException("the folder has more than " + MAX_FILES + " files");
        }
        List<String> chosen = names.stream()
                .collect(Collectors.groupingBy(DataFolder::ending, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .max(Comparator.<Map.Entry<String, List<String>>, Boolean>comparing(
                                kind -> DATA.matcher(kind.getKey()).matches())
                        .thenComparing(kind -> kind.getValue().size()))
                .orElseThrow(() -> new IOException("the folder has no files"))
                .getValue();
        return Selector.sorted(chosen.stream()).stream().map(folder::resolve).toList();
    }

    private static String ending(String name) {
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    /** Hashes its files' content, in their order. */
    static String hash(Path folder) throws IOException {
        List<Path> files = files(folder);
        if (files.stream().mapToLong(file -> file.toFile().length()).sum() > MappedBytes.MAX_BYTES) {
            throw new IOException("the folder holds more than " + (MappedBytes.MAX_BYTES >> 30) + " GB");
        }
        return Sha256.of(files.stream().map(Sha256::ofFile).collect(Collectors.joining("\n", "folder\n", "")));
    }
}
