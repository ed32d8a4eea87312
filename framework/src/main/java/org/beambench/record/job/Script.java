package org.beambench.record.job;

import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A user's Python or MATLAB script, as runs record it: by content, with paths from its own folder.
 *
 * @param entry the name of the file that has its function
 * @param files the SHA-256 of that file, and of each local file that it was found to import, call or read, or that its
 *     series lists under {@code inputs}
 * @param roots further folders in which its modules are looked for
 * @param pythonPackage the package that its folder is, if it imports from that
 * @param variables the SHA-256 of each environment variable that it was said to read, or {@link #UNSET}; null for none
 * @param twin 2 for a command's second script with this very content but in another folder, and so on. Each may read
 *     other files as it runs, so they are not one script.
 * @param function {@link #DRAW} or {@link #MEASURE}; null for a design
 * @param code a hash of the same files, in which the sources' comments do not count. The first two releases have none.
 */
public record Script(
        String entry,
        SortedMap<String, String> files,
        List<String> roots,
        @Nullable String pythonPackage,
        @Nullable SortedMap<String, String> variables,
        @Nullable Integer twin,
        @Nullable String function,
        @Nullable String code) {
    public static final String UNSET = "unset";

    /** The function of a channel model. */
    public static final String DRAW = "draw";

    /** The function of a measure. */
    public static final String MEASURE = "measure";

    /** Records also come from bundles and servers, and these paths are written to when a script is rerun. */
    public Script {
        Stream.concat(files.keySet().stream(), roots.stream()).forEach(Script::requireRelative);
        if (!files.containsKey(entry) || entry.contains("/") || !named(entry)) {
            throw new IllegalArgumentException("\"" + entry + "\" is not a script's name");
        } else if (pythonPackage != null && !pythonPackage.matches("(?U)\\w+(\\.\\w+){0,63}")) {
            throw new IllegalArgumentException("\"" + pythonPackage + "\" is not a package's name");
        }
    }

    public Script asTwin(int number) {
        return new Script(entry, files, roots, pythonPackage, variables, number, function, code);
    }

    /** Whether a file's name is that of a script. */
    public static boolean named(String file) {
        return file.matches("(?s).+\\.(py|m)");
    }

    /** A path may climb out of the script's folder only at its start. */
    public static void requireRelative(String path) {
        String rest = path.replaceFirst("^(\\.\\.(/|$)){1,64}", "");
        if (path.startsWith("/")
                || rest.startsWith("/")
                || List.of(rest.split("[/\\\\]", -1)).contains("..")) {
            throw new IllegalArgumentException("\"" + path + "\" is not a path from a script's folder");
        }
    }

    /**
     * What a script's training depends on besides its settings, since its function can read these too.
     *
     * @param script the script
     * @param options its series' options
     * @param architecture the name of its series' hardware
     */
    public record Use(Script script, Settings options, String architecture) {}
}
