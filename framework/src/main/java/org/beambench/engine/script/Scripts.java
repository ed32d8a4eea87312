package org.beambench.engine.script;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.Trainer;
import org.beambench.io.InputFiles;
import org.beambench.record.job.Script;
import org.beambench.record.run.Attachments;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Sha256;
import org.jspecify.annotations.Nullable;

/** The scripts that a command may run. Closing it ends all their workers. */
public final class Scripts implements AutoCloseable {
    /** The default for how long a design may take, or a training between two points of a curve. */
    public static final int DEFAULT_LIMIT_SECONDS = 600;

    /**
     * How scripts are run. Neither is part of a run's key.
     *
     * @param environment chooses the interpreters, and is handed on to them
     * @param limit how long a script may go without an answer
     */
    public record Conditions(Map<String, String> environment, Duration limit) {
        public static Conditions usual() {
            return new Conditions(System.getenv(), Duration.ofSeconds(DEFAULT_LIMIT_SECONDS));
        }
    }

    private record Registration(Path entry, @Nullable String function, DeclaredInputs inputs) {}

    private static final Map<String, String> WORKER_HASHES = new ConcurrentHashMap<>();

    private final InputFiles files;
    private final Conditions conditions;
    private final Map<Registration, Script> registered = new HashMap<>();
    private final Map<Script, ScriptHost> hosts = new HashMap<>();
    private final Map<Script, Map<String, String>> storedFiles = new HashMap<>();
    private final List<Path> copies = new ArrayList<>();
    private @Nullable Function<String, Optional<byte[]>> stored;

    public Scripts(InputFiles files, Conditions conditions) {
        this.files = files;
        this.conditions = conditions;
    }

    public Conditions conditions() {
        return conditions;
    }

    /** Loads a user's script, which runs its top level, and returns its record. */
    public synchronized Script register(Path path, @Nullable String function, DeclaredInputs inputs) {
        String name = String.valueOf(path.getFileName());
        if (!Script.named(name)) {
            throw new BadInputException(path + " is not a script; its name must end in .py or .m");
        } else if (name.endsWith(".m") && !name.matches("[A-Za-z]\\w{0,55}\\.m")) {
            throw new BadInputException(
                    path + " cannot hold a MATLAB function, whose name takes letters, digits and _");
        }
        Path entry;
        try {
            entry = Objects.requireNonNull(path.toAbsolutePath().getParent())
                    .toRealPath()
                    .resolve(name);
        } catch (IOException e) {
            throw BadInputException.forFile("read", path, e);
        }
        return registered.computeIfAbsent(new Registration(entry, function, inputs), this::load);
    }

    private Script load(Registration given) {
        ScriptHost host = new ScriptHost(given.entry, given.function, List.of(), given.inputs, conditions, files);
        Script script = host.surveyed().script();
        for (int twin = 2; hosts.containsKey(script); twin++) {
            if (host(script).entry().equals(given.entry)) {
                host.close();
                return script;
            }
            script = script.asTwin(twin);
        }
        hosts.put(script, host);
        return script;
    }

    /** The values of the environment variables that the scripts so far were said to read. */
    public synchronized Map<String, String> declaredVariables() {
        Map<String, String> values = new TreeMap<>(conditions.environment);
        values.keySet()
                .removeIf(name -> hosts.keySet().stream()
                        .noneMatch(script ->
                                script.variables() != null && script.variables().containsKey(name)));
        return values;
    }

    /** Says so if an environment variable does not have the value that a script's record stands for. */
    public Optional<String> otherVariable(Script script) {
        return Stream.ofNullable(script.variables())
                .flatMap(variables -> variables.entrySet().stream())
                .filter(one -> !DeclaredInputs.hash(one.getKey(), conditions.environment)
                        .equals(one.getValue()))
                .map(one -> script.entry() + " ran with "
                        + (one.getValue().equals(Script.UNSET) ? "no" : "another value of the")
                        + " environment variable " + one.getKey())
                .findFirst();
    }

    /** Refuses a script whose workers may have read a file after it was saved again. */
    public void requireUnchanged(Script script) {
        host(script).files().requireUnchanged();
    }

    /**
     * Allows scripts that were not registered to be run, from copies of their files. That executes code from a store.
     *
     * @param blobs gives a file by its hash, where it is not among the users' files
     */
    public synchronized void allowStored(Function<String, Optional<byte[]>> blobs) {
        stored = blobs;
    }

    /**
     * Tells of files that a logged run's script loaded late, so that its copy has them. The first word on a path
     * counts.
     */
    public synchronized void expect(Script script, Map<String, String> alsoLoaded) {
        Attachments.filesOf(script, alsoLoaded)
                .forEach(storedFiles.computeIfAbsent(script, key -> new TreeMap<>())::putIfAbsent);
    }

    /** Why a logged script cannot be run, if it cannot. Without {@link #allowStored} this runs nothing. */
    public synchronized Optional<String> obstacle(Script script, Map<String, String> alsoLoaded) {
        if (!hosts.containsKey(script) && stored == null) {
            return Optional.of("that would execute the stored script " + script.entry() + "; read it in the report, and"
                    + " add --run-scripts if you trust it");
        }
        Map<String, String> needed = Attachments.filesOf(script, alsoLoaded);
        return needed.entrySet().stream()
                .filter(file -> !files.paths().containsKey(file.getValue())
                        && blob(file.getValue()).isEmpty())
                .map(file -> file.getKey() + " is not here, or has changed; for an audit, name it with --file")
                .findFirst()
                .or(() -> otherVariable(script))
                .or(() -> Optional.ofNullable(host(script).surveyed().failure())
                        .map(failure -> failure.lines().findFirst().orElse("")))
                .or(() -> host(script).files().has(needed)
                        ? Optional.empty()
                        : Optional.of("a later run of " + script.entry() + " loaded other files; name this run alone"));
    }

    private Optional<byte[]> blob(String hash) {
        return Optional.ofNullable(stored).flatMap(blobs -> blobs.apply(hash));
    }

    synchronized ScriptHost host(Script script) {
        if (!hosts.containsKey(script)) {
            if (stored == null) {
                throw new IllegalArgumentException("the script " + script.entry() + " is not here");
            }
            Path folder = copy(script);
            hosts.put(
                    script,
                    new ScriptHost(
                            folder.resolve(script.entry()),
                            script.function(),
                            script.roots().stream()
                                    .map(root -> folder.resolve(root).normalize())
                                    .toList(),
                            new DeclaredInputs(
                                    script.files().keySet().stream()
                                            .map(path -> folder.resolve(path).normalize())
                                            .filter(Files::exists)
                                            .collect(Collectors.toCollection(TreeSet::new)),
                                    new TreeSet<>()),
                            conditions,
                            files));
        }
        return Objects.requireNonNull(hosts.get(script));
    }

    /** Lays the files out as they were, deep enough in a new folder that every path stays within it. */
    private Path copy(Script script) {
        Map<String, String> wanted = storedFiles.getOrDefault(script, script.files());
        wanted.keySet().forEach(Script::requireRelative);
        try {
            Path top = Folders.create().toRealPath();
            copies.add(top);
            int depth = wanted.keySet().stream()
                    .mapToInt(path -> Collections.frequency(List.of(path.split("/", -1)), ".."))
                    .max()
                    .orElse(0);
            String inner =
                    Objects.requireNonNullElse(script.pythonPackage(), "script").replace('.', '/');
            Path folder = Files.createDirectories(top.resolve("script/".repeat(depth) + inner));
            for (Map.Entry<String, String> file : wanted.entrySet()) {
                Path target = folder.resolve(file.getKey()).normalize();
                Path source = files.paths().get(file.getValue());
                Optional<byte[]> content = blob(file.getValue());
                if (!target.startsWith(top)) {
                    throw new IllegalArgumentException(file.getKey() + " is not a path from a script's folder");
                }
                Files.createDirectories(target.getParent());
                if (content.isPresent()) {
                    Files.write(target, content.get());
                } else if (source != null) {
                    Files.copy(source, target);
                }
            }
            return folder;
        } catch (IOException e) {
            throw Folders.failure(e);
        }
    }

    /** Whether the script has a training function; empty if it could not be loaded. */
    public Optional<Boolean> trains(Script script) {
        ScriptHost.Survey survey = host(script).surveyed();
        return Optional.of(survey.trains()).filter(unused -> survey.failure() == null);
    }

    /** What the script's training function says that it does not look at. */
    public Set<Trainer.Input> trainingIgnores(Script script) {
        return host(script).surveyed().ignores();
    }

    /** Where the script lies on this machine. */
    public Path entry(Script script) {
        return host(script).entry();
    }

    /** The versions of some scripts' interpreters and libraries, in words. */
    public String interpreters(List<Script> scripts) {
        return scripts.stream()
                .map(script -> host(script).surveyed().interpreter())
                .distinct()
                .collect(Collectors.joining("; "));
    }

    /** The hardware that the script says that it can design for, the usual one first. */
    public List<String> architectures(Script script) {
        return host(script).surveyed().architectures();
    }

    /** A hash of our own code in some scripts' languages; empty for no script. */
    public static String workerHash(List<Script> scripts) {
        return scripts.stream()
                .flatMap(script -> Language.of(script.entry()).workerFiles.stream())
                .distinct()
                .map(file -> WORKER_HASHES.computeIfAbsent(file, key -> Sha256.of(Language.source(file))))
                .collect(Collectors.joining());
    }

    /** Whether all that a logged run's script loaded late is still what it would load now. */
    public boolean stillHas(Script script, Map<String, String> alsoLoaded) {
        return alsoLoaded.isEmpty() || host(script).stillHas(alsoLoaded);
    }

    /** Ends a script's workers, so that later calls meet nothing that it kept from earlier ones. */
    public void restart(Script script) {
        host(script).restart();
    }

    @Override
    public synchronized void close() {
        hosts.values().forEach(ScriptHost::close);
        copies.forEach(Folders::remove);
    }
}
