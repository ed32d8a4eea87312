package org.beambench.engine.fingerprint;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.beambench.simd.Twins;

/** The product's own sources, which the build puts into its jars, and which of them each class depends on. */
final class Sources {
    private static final String FOLDER = "/META-INF/beambench/sources/";
    static final String OURS = "org.beambench.";
    private static final Sources BUNDLED = new Sources(Sources::bundledText);

    private final Function<String, Optional<String>> texts;
    private final Map<String, Optional<SourceFile>> files = new ConcurrentHashMap<>();
    private final Properties libraries = new Properties();

    /**
     * Sources from anywhere.
     *
     * @param texts gives a top-level class's source by its full name
     */
    Sources(Function<String, Optional<String>> texts) {
        this.texts = texts;
        try (InputStream in = Sources.class.getResourceAsStream("libraries.properties")) {
            libraries.load(Objects.requireNonNull(in, "libraries.properties is missing; build with Maven"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Sources bundled() {
        return BUNDLED;
    }

    static Optional<String> bundledText(String name) {
        try (InputStream in = Sources.class.getResourceAsStream(FOLDER + name.replace('.', '/') + ".java")) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The hashes of some classes and of all that they use directly or not, and the versions of the libraries among
     * that.
     *
     * @param relevant tells the classes that can matter from those that the job never reaches
     */
    SortedMap<String, String> hashes(Collection<String> roots, Predicate<String> relevant) {
        SortedMap<String, String> hashes = new TreeMap<>();
        Set<String> visited = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            String name = topLevel(open.pop());
            if (!visited.add(name) || !relevant.test(name)) {
                continue;
            }
            if (name.startsWith(OURS)) {
                files.computeIfAbsent(name, key -> texts.apply(key).map(SourceFile::parse))
                        .ifPresent(file -> {
                            hashes.put(name, file.hash());
                            open.addAll(file.references());
                            // A class's vector twin runs in its place, and is loaded by name alone.
                            open.add(Twins.nameOf(name));
                        });
            } else {
                libraries.stringPropertyNames().stream()
                        .filter(name::startsWith)
                        .forEach(library -> hashes.put(library, libraries.getProperty(library)));
            }
        }
        return hashes;
    }

    /** Cuts a nested class's or a member's name down to that of its file. */
    private static String topLevel(String name) {
        int capital = 0;
        while (capital < name.length()
                && !(Character.isUpperCase(name.charAt(capital))
                        && (capital == 0 || name.charAt(capital - 1) == '.'))) {
            capital++;
        }
        int end = capital;
        while (end < name.length() && name.charAt(end) != '.' && name.charAt(end) != '$') {
            end++;
        }
        return name.substring(0, end);
    }
}
