package org.beambench.spec;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The bundled experiments, one YAML file each, and the defaults that every spec is laid over. */
public final class Registry {
    static final String DEFAULTS = "defaults.yaml";
    private static final String SUFFIX = ".yaml";

    private final SortedMap<String, String> files;

    /** A registry of the given texts, by file name. */
    public Registry(Map<String, String> files) {
        this.files = new TreeMap<>(files);
    }

    /** Reads every YAML file beside the resource {@code defaults.yaml} in the given folder. */
    public static Registry bundled(Class<?> anchor, String folder) {
        URL defaults = Objects.requireNonNull(anchor.getResource(folder + "/" + DEFAULTS), "the registry is missing");
        try {
            if (!(defaults.openConnection() instanceof java.net.JarURLConnection jar)) {
                return read(Path.of(defaults.toURI()));
            }
            try (FileSystem archive =
                    FileSystems.newFileSystem(Path.of(jar.getJarFileURL().toURI()))) {
                return read(archive.getPath("/" + jar.getEntryName()));
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("cannot read the bundled experiments", e);
        }
    }

    private static Registry read(Path defaults) throws IOException {
        Map<String, String> files = new HashMap<>();
        try (Stream<Path> siblings = Files.list(defaults.getParent())) {
            for (Path file :
                    siblings.filter(path -> path.toString().endsWith(SUFFIX)).toList()) {
                files.put(file.getFileName().toString(), Files.readString(file));
            }
        }
        return new Registry(files);
    }

    public List<String> ids() {
        return files.keySet().stream()
                .filter(name -> !name.equals(DEFAULTS))
                .map(name -> name.replace(SUFFIX, ""))
                .toList();
    }

    /** Whether a file of this name is bundled. */
    boolean has(String fileName) {
        return files.containsKey(fileName);
    }

    String defaults() {
        return Objects.requireNonNull(files.get(DEFAULTS));
    }

    Optional<String> text(String id) {
        return ids().contains(id) ? Optional.ofNullable(files.get(id + SUFFIX)) : Optional.empty();
    }
}
