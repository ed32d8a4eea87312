package org.beambench.engine.script;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.beambench.record.job.Script;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * What a series says that its script rests on, under {@code inputs}.
 *
 * @param files absolute paths
 * @param variables the names of environment variables
 */
public record DeclaredInputs(SortedSet<Path> files, SortedSet<String> variables) {
    public static final DeclaredInputs NONE = new DeclaredInputs(new TreeSet<>(), new TreeSet<>());

    /** Each run's record lists them all. */
    private static final int MAX_FILES = 10_000;

    private static final Pattern VARIABLE = Pattern.compile("(?s)\\$(?:(\\w+)|\\{(\\w+)})([/\\\\].*)?");

    /** Whether an entry starts with a variable, and so is no path from the spec's folder. */
    public static boolean startsWithVariable(String entry) {
        return VARIABLE.matcher(entry).matches();
    }

    /**
     * Adds one entry: a file, a folder, a glob, {@code $NAME}, or a path that starts with {@code $NAME}.
     *
     * @param warnings hears of a glob or folder with no file
     */
    public DeclaredInputs and(String entry, Map<String, String> environment, Consumer<String> warnings) {
        DeclaredInputs more = new DeclaredInputs(new TreeSet<>(files), new TreeSet<>(variables));
        String text = entry;
        Matcher variable = VARIABLE.matcher(entry);
        if (variable.matches()) {
            String name = Objects.requireNonNullElse(variable.group(1), variable.group(2));
            more.variables.add(name);
            if (variable.group(3) == null) {
                return more;
            } else if (!environment.containsKey(name)) {
                throw new BadInputException("the input " + entry + " needs the environment variable " + name);
            }
            text = environment.get(name) + variable.group(3);
        }
        SortedSet<Path> found = new TreeSet<>();
        int glob = globStart(text);
        Path start = Path.of(text.substring(0, glob)).toAbsolutePath();
        try {
            if (glob == text.length() || Files.exists(start)) {
                collect(
                        real(start),
                        Stream.of(text.substring(glob).split("[/\\\\]", -1))
                                .filter(part -> !part.isEmpty())
                                .toList(),
                        found);
            }
        } catch (IOException e) {
            throw BadInputException.forFile("read the input", Path.of(text.substring(0, glob)), e);
        } catch (PatternSyntaxException e) {
            throw new BadInputException("the input " + entry + " is not a valid glob: " + e.getDescription(), e);
        }
        if (found.isEmpty()) {
            warnings.accept("the input " + entry + " matches no file");
        }
        more.files.addAll(found);
        return more;
    }

    /** Where the first name with a wildcard begins, or else the text's length. */
    public static int globStart(String text) {
        Matcher name = Pattern.compile("[^/\\\\]*[*?]").matcher(text);
        return name.find() ? name.start() : text.length();
    }

    /** The script's own folder is known by its real path. A link to a file keeps its name, by which it is opened. */
    private static Path real(Path path) throws IOException {
        Path target = path.toRealPath();
        Path folder = path.getParent();
        return folder == null || (Files.isDirectory(path) && !Files.isSymbolicLink(path))
                ? target
                : folder.toRealPath().resolve(path.getFileName());
    }

    /** Follows the names of a glob. A folder at its end stands for all that it holds. */
    private static void collect(Path path, List<String> names, SortedSet<Path> found) throws IOException {
        if (!Files.isDirectory(path)) {
            if (names.stream().allMatch("**"::equals) && found.add(path) && found.size() > MAX_FILES) {
                throw new IOException("it has more than " + MAX_FILES + " files; pack them into fewer");
            }
            return;
        }
        boolean anyDepth = names.isEmpty() || names.get(0).equals("**");
        List<String> rest = names.subList(Math.min(1, names.size()), names.size());
        if (anyDepth && !rest.isEmpty()) {
            collect(path, rest, found);
        }
        try (DirectoryStream<Path> members = Files.newDirectoryStream(path, anyDepth ? "*" : names.get(0))) {
            for (Path member : members) {
                if (!generated(member)) {
                    collect(member, anyDepth ? names : rest, found);
                }
            }
        }
    }

    /** Folders that change by themselves: Python's and Git's own, and a workspace. */
    private static boolean generated(Path path) {
        return List.of("__pycache__", ".git").contains(String.valueOf(path.getFileName()))
                || Files.exists(path.resolve("runs.db"));
    }

    /** The variables as a run records them. Their values are hashed, since they may be paths or secrets. */
    @Nullable
    SortedMap<String, String> recorded(Map<String, String> environment) {
        SortedMap<String, String> hashes = new TreeMap<>();
        variables.forEach(name -> hashes.put(name, hash(name, environment)));
        return hashes.isEmpty() ? null : hashes;
    }

    static String hash(String variable, Map<String, String> environment) {
        return Optional.ofNullable(environment.get(variable)).map(Sha256::of).orElse(Script.UNSET);
    }
}
