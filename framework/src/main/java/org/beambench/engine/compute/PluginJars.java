package org.beambench.engine.compute;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import org.beambench.Algorithm;
import org.beambench.support.error.BadInputException;
import org.beambench.trial.Parts;

/** Users' jars and class folders, and the libraries that they bring along. */
public final class PluginJars {
    private PluginJars() {}

    /** Refuses a path that offers no service, which is usually a jar that was packed without its META-INF. */
    static void requireService(Path plugin) {
        try (URLClassLoader alone = new URLClassLoader(new URL[] {url(plugin)}, null)) {
            if (Parts.SERVICES.stream()
                    .allMatch(type -> alone.findResource("META-INF/services/" + type.getName()) == null)) {
                throw new BadInputException(plugin + " is not a jar with a file such as META-INF/services/"
                        + Algorithm.class.getName() + ", which must name the plug-in's class");
            }
        } catch (IOException e) {
            throw BadInputException.forFile("read the plug-in", plugin, e);
        }
    }

    static ClassLoader loader(List<Path> plugins) {
        return new URLClassLoader(
                plugins.stream().map(PluginJars::url).toArray(URL[]::new), PluginJars.class.getClassLoader());
    }

    private static URL url(Path plugin) {
        try {
            return plugin.toRealPath().toUri().toURL();
        } catch (IOException e) {
            throw BadInputException.forFile("read the plug-in", plugin, e);
        }
    }

    /**
     * The given jars, and all that their manifests' {@code Class-Path} leads to, in the order that the JVM searches.
     */
    public static List<Path> withLibraries(Collection<Path> jars) {
        Set<Path> found = new LinkedHashSet<>();
        jars.forEach(jar -> collect(jar, found));
        return List.copyOf(found);
    }

    private static void collect(Path path, Set<Path> found) {
        try {
            if (!Files.exists(path) || !found.add(path.toRealPath()) || Files.isDirectory(path)) {
                return;
            }
            for (String entry : classPath(path)) {
                resolve(path.toRealPath(), entry).ifPresent(library -> collect(library, found));
            }
        } catch (IOException e) {
            throw BadInputException.forFile("read the plug-in", path, e);
        }
    }

    private static List<String> classPath(Path jar) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            java.util.jar.Manifest manifest = file.getManifest();
            String entries =
                    manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
            return entries == null || entries.isBlank()
                    ? List.of()
                    : List.of(entries.strip().split("\\s+", -1));
        } catch (ZipException notAJar) {
            return List.of();
        }
    }

    /** An entry is a URL relative to its jar. The JVM skips one that it cannot read, and so does this. */
    private static Optional<Path> resolve(Path jar, String entry) {
        try {
            String plain = URLDecoder.decode(entry.replace("+", "%2B"), StandardCharsets.UTF_8);
            return Optional.of(
                    plain.startsWith("file:")
                            ? Path.of(new URI("file", null, plain.replaceFirst("^file:/+", "/"), null))
                            : jar.resolveSibling(plain));
        } catch (IllegalArgumentException | URISyntaxException unreadable) {
            return Optional.empty();
        }
    }
}
