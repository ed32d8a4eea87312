package org.beambench.support.text;

import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps a user's folders out of what is logged, since runs are shared. */
public final class LocalPaths {
    /** The folders of an absolute path that starts a word, and whose names may hold single spaces. */
    private static final Pattern FOLDERS = Pattern.compile(
            "(?<=^|[\\s\"'=(\\[])(?:~?/|[A-Za-z]:[\\\\/])(?:[^\\s/\\\\\"',:][^\\n/\\\\\"',:#]{0,254}[/\\\\]){1,64}");

    /** Stands in a logged command for folders outside the one that it was typed in. */
    public static final String ELSEWHERE = ".../";

    private LocalPaths() {}

    /** Cuts each absolute path in a text down to its file's name. */
    public static String strip(String text) {
        return FOLDERS.matcher(text).replaceAll("");
    }

    /** A path for a logged command: as it was typed if that was relative, and else from the working folder. */
    public static String typed(Path path) {
        Path here = Path.of("").toAbsolutePath();
        if (path.isAbsolute() && (here.getParent() == null || !path.normalize().startsWith(here))) {
            return ELSEWHERE + Objects.toString(path.getFileName(), "");
        }
        String text = slashed(path.isAbsolute() ? here.relativize(path.normalize()) : path);
        return text.matches("(?s)[-@].*|") ? "./" + text : text;
    }

    /** Does the same to each absolute path in a text. */
    public static String typedIn(String text) {
        return FOLDERS.matcher(text).replaceAll(folders -> {
            String shown = folders.group().startsWith("~") ? ELSEWHERE : typed(Path.of(folders.group(), "_"));
            return Matcher.quoteReplacement(shown.replaceFirst("_$", ""));
        });
    }

    /** The way from a folder to a path, or just the path's name if the way would give away other folders' names. */
    public static Path from(Path folder, Path path) {
        if (path.startsWith(folder)) {
            return path.equals(folder) ? Path.of("") : path.subpath(folder.getNameCount(), path.getNameCount());
        }
        Path start = folder.toAbsolutePath().normalize();
        Path end = path.toAbsolutePath().normalize();
        boolean typedNearby = !path.isAbsolute() && start.startsWith(Path.of("").toAbsolutePath());
        return typedNearby || (start.getParent() != null && end.startsWith(start))
                ? start.relativize(end)
                : Objects.requireNonNullElse(path.getFileName(), path);
    }

    private static String slashed(Path path) {
        return path.toString().replace(File.separatorChar, '/');
    }
}
