package org.beambench.engine.fingerprint;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.beambench.Algorithm;
import org.beambench.engine.compute.PluginJars;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Sha256;

/**
 * Finds the users' code that a class rests on: its own jar, the jars of all classes that it refers to, directly or not,
 * and every jar on those jars' {@code Class-Path}.
 */
final class PluginCode {
    private static final Path OWN = containerOf(Algorithm.class);

    private final ClassLoader loader;
    private final Set<String> visited = new HashSet<>();
    private final Set<Path> reached = new LinkedHashSet<>();

    private final Set<String> builtIn = new HashSet<>();

    private PluginCode(Class<?> root) {
        this.loader = root.getClassLoader();
        reached.add(containerOf(root));
        Deque<String> open = new ArrayDeque<>(List.of(root.getName().replace('.', '/')));
        while (!open.isEmpty()) {
            String name = open.pop();
            if (visited.add(name)) {
                open.addAll(visit(name));
            }
        }
    }

    /**
     * The code that a plug-in's class depends on.
     *
     * @param builtIn the names of the product's own classes that it is or that it uses directly
     * @param hash of the users' code, if there is any. For a lone jar it is that file's SHA-256.
     */
    record Basis(Set<String> builtIn, Optional<String> hash) {}

    static Basis basisOf(Class<?> type) {
        if (type.getProtectionDomain().getCodeSource() == null
                || containerOf(type).equals(OWN)) {
            return new Basis(Set.of(type.getName()), Optional.empty());
        }
        PluginCode code = new PluginCode(type);
        return new Basis(code.builtIn, Optional.of(hash(code.reached)));
    }

    private static String hash(Set<Path> reached) {
        // "Class-Path: ." names a folder that may hold anything, results too, so only its classes in use count.
        List<String> hashes = PluginJars.withLibraries(reached).stream()
                .filter(path -> !path.equals(OWN))
                .filter(path -> reached.contains(path) || !Files.isDirectory(path) || !holdsAJar(path, reached))
                .flatMap(path -> hashes(path).stream())
                .toList();
        return hashes.size() == 1 ? hashes.get(0) : Sha256.of(hashes.toString());
    }

    private static boolean holdsAJar(Path folder, Set<Path> reached) {
        return reached.stream()
                .anyMatch(path -> path.startsWith(folder) && path.toString().endsWith(".jar"));
    }

    /** Notes where a class lies, and returns the names in it that may be those of further classes. */
    private List<String> visit(String name) {
        URL url = loader.getResource(name + ".class");
        if (url == null || !List.of("jar", "file").contains(url.getProtocol())) {
            return List.of();
        }
        try {
            URLConnection connection = url.openConnection();
            connection.setUseCaches(false);
            Path place = Path.of((connection instanceof JarURLConnection jar ? jar.getJarFileURL() : url).toURI())
                    .toRealPath();
            if (place.startsWith(OWN)) {
                builtIn.add(name.replace('/', '.'));
                return List.of();
            } else if (reached.stream().noneMatch(place::startsWith)) {
                reached.add(place);
            }
            try (InputStream in = connection.getInputStream()) {
                return ClassFile.referencedNames(in);
            }
        } catch (IOException | URISyntaxException e) {
            throw new BadInputException("cannot read the plug-in's class " + name + ": " + e.getMessage(), e);
        }
    }

    private static List<String> hashes(Path source) {
        try (Stream<Path> files = Files.walk(source)) {
            return files.filter(Files::isRegularFile)
                    .sorted()
                    .map(Sha256::ofFile)
                    .toList();
        } catch (IOException e) {
            throw BadInputException.forFile("read", source, e);
        }
    }

    private static Path containerOf(Class<?> type) {
        try {
            return Path.of(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toRealPath();
        } catch (URISyntaxException | IOException e) {
            throw new IllegalStateException("cannot find the code of " + type.getName(), e);
        }
    }
}
