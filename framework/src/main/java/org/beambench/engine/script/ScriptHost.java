package org.beambench.engine.script;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.Dimensions;
import org.beambench.Trainer;
import org.beambench.Weights;
import org.beambench.io.InputFiles;
import org.beambench.record.job.Script;
import org.beambench.record.job.Setup;
import org.beambench.record.run.Attachments;
import org.beambench.support.error.ChangedInputException;
import org.beambench.support.error.Suggestions;
import org.beambench.support.text.Json;
import org.beambench.trial.DeclinedException;
import org.jspecify.annotations.Nullable;

/** One script in a folder, with the workers that have loaded it. Safe for several threads. */
final class ScriptHost implements AutoCloseable {
    /** Starting an interpreter and its libraries can take this long, whatever the limit for a design is. */
    private static final Duration MIN_START = Duration.ofSeconds(30);

    /** How many timings may keep a worker alive at once. Each may hold hundreds of megabytes. */
    private static final int MAX_TIMING_WORKERS = 8;

    /** A worker, and what it holds. */
    static final class Session {
        final WorkerProcess process;

        /** The sizes that it has been warmed up for. */
        final Set<Dimensions> warm = new HashSet<>();

        @Nullable
        Weights weights;

        /** What it has loaded, in the form of {@link Attachments#alsoLoaded}. */
        private final SortedMap<String, String> loaded = new TreeMap<>();

        private Session(WorkerProcess process) {
            this.process = process;
        }
    }

    /**
     * What loading the script showed.
     *
     * @param batched whether it designs for several channels in one call
     * @param architectures the hardware that it can design for, the usual one first; empty if it does not say
     * @param trains whether it has a training function
     * @param ignores what that function does not look at
     * @param interpreter the versions of its interpreter and its libraries, in words
     * @param printed what it printed meanwhile
     * @param failure why it could not be loaded
     */
    record Survey(
            Script script,
            boolean batched,
            List<String> architectures,
            boolean trains,
            Set<Trainer.Input> ignores,
            String interpreter,
            Set<String> libraries,
            String printed,
            @Nullable String failure) {}

    private final Path entry;
    private final @Nullable String function;
    private final Path folder;
    private final List<Path> roots;
    private final Language language;
    private final Scripts.Conditions conditions;
    private final ScriptFiles files;
    private final Deque<Session> idle = new ConcurrentLinkedDeque<>();

    /** The workers that each belong to one timing, the last used at the end. */
    private final Deque<Map.Entry<Setup, Session>> timing = new ConcurrentLinkedDeque<>();

    private final Set<WorkerProcess> started = ConcurrentHashMap.newKeySet();
    private final Map<String, String> installed = new ConcurrentHashMap<>();
    private final Survey survey;

    /** All that any of its workers has loaded since the survey. */
    final SortedMap<String, String> loadedByAny = new ConcurrentSkipListMap<>();

    /** Every Python worker runs these, and not what is on the disk by then. So the user can go on editing. */
    private final SortedMap<String, byte[]> sources;

    private volatile boolean closed;

    /** Loads the script once, to see what it rests on. A script that cannot be loaded fails its runs, not this. */
    ScriptHost(
            Path entry,
            @Nullable String function,
            List<Path> roots,
            DeclaredInputs inputs,
            Scripts.Conditions conditions,
            InputFiles known) {
        this.entry = entry;
        this.function = function;
        this.folder = Objects.requireNonNull(entry.getParent());
        this.language = Language.of(entry.toString());
        this.roots = roots;
        this.conditions = conditions;
        this.files = new ScriptFiles(folder, known);
        this.survey = survey(inputs);
        this.sources = files.byPath(survey.script.files());
    }

    private Survey survey(DeclaredInputs inputs) {
        String name = String.valueOf(entry.getFileName());
        SortedMap<String, String> own = new TreeMap<>(Map.of(name, files.hash(entry)));
        SortedMap<String, String> variables = inputs.recorded(conditions.environment());
        inputs.files().forEach(file -> own.put(files.relative(file), files.hash(file)));
        files.watch(inputs.files(), List.of());
        try {
            // MATLAB's files are hashed before it reads any.
            Collection<Path> called = List.of();
            if (language == Language.MATLAB) {
                MatlabSources found = MatlabSources.of(entry, matlabPath());
                called = found.files();
                files.watch(called, found.written());
            }
            Session session = new Session(start());
            WorkerProcess.Answer answer = load(session, files.byPath(Map.of(name, files.hash(entry))));
            idle.push(session);
            Reply reply = answer.reply();
            files.watch(reply);
            Stream.concat(called.stream(), reply.files().stream().map(Path::of))
                    .forEach(file -> own.put(files.relative(file), files.hash(file)));
            List<String> usedRoots = (language == Language.PYTHON
                            ? reply.roots().stream().map(folder::resolve)
                            : matlabPath().stream())
                    .map(files::relative)
                    .filter(root ->
                            !root.isEmpty() && own.keySet().stream().anyMatch(file -> file.startsWith(root + "/")))
                    .distinct()
                    .toList();
            String versions = new TreeMap<>(reply.libraries())
                    .entrySet().stream()
                            .map(one -> ", " + one.getKey() + " " + one.getValue())
                            .collect(Collectors.joining());
            return new Survey(
                    new Script(name, own, usedRoots, reply.pythonPackage(), variables, null, function, files.code(own)),
                    reply.batched(),
                    reply.architectures(),
                    reply.trains(),
                    ignored(reply.ignores()),
                    reply.interpreter() + versions,
                    reply.libraries().keySet(),
                    answer.printed(),
                    null);
        } catch (ScriptException | ChangedInputException e) {
            return new Survey(
                    new Script(name, own, List.of(), null, variables, null, function, null),
                    false,
                    List.of(),
                    false,
                    Set.of(),
                    "not started",
                    Set.of(),
                    "",
                    name + ": " + e.getMessage());
        }
    }

    /** A script is never told the digital stage. */
    private static Set<Trainer.Input> ignored(List<String> words) {
        Map<String, Trainer.Input> known = new LinkedHashMap<>();
        EnumSet.complementOf(EnumSet.of(Trainer.Input.DIGITAL_STAGE))
                .forEach(input -> known.put(Json.word(input), input));
        Set<Trainer.Input> inputs = EnumSet.of(Trainer.Input.DIGITAL_STAGE);
        for (String word : words) {
            inputs.add(Optional.ofNullable(known.get(word))
                    .orElseThrow(() -> new ScriptException(
                            "TRAIN_IGNORES names \"" + word + "\"; " + Suggestions.forName(word, known.keySet()))));
        }
        return inputs;
    }

    private List<Path> matlabPath() {
        Stream<Path> given = Stream.of("MATLABPATH", "OCTAVE_PATH")
                .flatMap(name -> Stream.of(
                        conditions.environment().getOrDefault(name, "").split(File.pathSeparator, -1)))
                .filter(path -> !path.isEmpty())
                .map(path -> Path.of(path).toAbsolutePath().normalize());
        return Stream.concat(roots.stream(), given).toList();
    }

    Survey surveyed() {
        return survey;
    }

    Duration limit() {
        return conditions.limit();
    }

    ScriptFiles files() {
        return files;
    }

    Path entry() {
        return entry;
    }

    private WorkerProcess start() {
        WorkerProcess process =
                new WorkerProcess(language, conditions.environment(), language.interpreter(conditions.environment()));
        started.add(process);
        if (closed) {
            close();
            throw new CancellationException("interrupted");
        }
        return process;
    }

    private WorkerProcess.Answer load(Session session, Map<String, byte[]> texts) {
        Duration limit = Collections.max(List.of(MIN_START, limit()));
        Request request = Request.load(entry, function, roots, language == Language.PYTHON ? texts : Map.of());
        return session.process.call(request, Mailbox.Body.NONE, limit, () -> false);
    }

    /**
     * Lends a worker. One whose call failed is not used again, since the script may have left it in any state.
     *
     * @param timed the setup that is being timed, if one is. It gets a worker that no other work has been through, so
     *     that the script cannot answer from a cache.
     */
    <T> T withWorker(@Nullable Setup timed, Function<Session, T> work) {
        if (survey.failure != null) {
            throw new ScriptException(survey.failure);
        }
        Session session = timed == null ? idle.poll() : takeWorkerOf(timed);
        boolean fresh = session == null;
        session = session == null ? new Session(start()) : session;
        try {
            if (fresh) {
                alsoLoaded(session, load(session, sources).reply());
            }
            T result = work.apply(session);
            if (timed == null) {
                idle.push(session);
            } else {
                timing.addLast(Map.entry(timed, session));
            }
            return result;
        } catch (DeclinedException e) {
            idle.push(session);
            throw e;
        } catch (ScriptException e) {
            stop(session.process);
            throw new ScriptException(survey.script.entry() + ": " + e.getMessage());
        } catch (RuntimeException | Error e) {
            stop(session.process);
            throw e;
        }
    }

    /** Timings take turns, so the worker to give up for a new one is the last used: its turn is furthest away. */
    private @Nullable Session takeWorkerOf(Setup timed) {
        Optional<Map.Entry<Setup, Session>> kept =
                timing.stream().filter(one -> one.getKey().equals(timed)).findFirst();
        if (kept.isPresent() && timing.remove(kept.get())) {
            return kept.get().getValue();
        }
        if (timing.size() >= MAX_TIMING_WORKERS) {
            stop(timing.removeLast().getValue().process);
        }
        return null;
    }

    /** All that a worker has loaded since the survey, given its latest reply. */
    SortedMap<String, String> alsoLoaded(Session session, Reply reply) {
        if (!reply.files().isEmpty()) {
            files.watch(reply);
            Set<String> current = reply.files().stream()
                    .map(file -> files.relative(Path.of(file)))
                    .collect(Collectors.toSet());
            session.loaded.keySet().removeIf(name -> !current.contains(name));
            current.stream()
                    .filter(path -> !survey.script.files().containsKey(path))
                    .forEach(path -> session.loaded.computeIfAbsent(path, key -> files.hash(folder.resolve(path))));
            reply.libraries().forEach((name, version) -> {
                if (!survey.libraries.contains(name)) {
                    session.loaded.put(Attachments.LIBRARY + name, version);
                }
            });
        }
        loadedByAny.putAll(session.loaded);
        return session.loaded;
    }

    /** Whether all that an earlier run loaded late is still what it would load now. */
    boolean stillHas(Map<String, String> alsoLoaded) {
        return survey.failure == null
                && files.has(Attachments.filesOf(survey.script, alsoLoaded))
                && Attachments.loadedBy(survey.script, alsoLoaded).entrySet().stream()
                        .filter(one -> one.getKey().startsWith(Attachments.LIBRARY))
                        .allMatch(one -> versionOf(one.getKey().substring(Attachments.LIBRARY.length()))
                                .equals(one.getValue()));
    }

    private String versionOf(String library) {
        return installed.computeIfAbsent(
                library,
                name -> withWorker(
                        null,
                        session -> session.process
                                .call(Request.versions(List.of(name)), Mailbox.Body.NONE, MIN_START, () -> false)
                                .reply()
                                .versions()
                                .getOrDefault(name, "")));
    }

    private void stop(WorkerProcess process) {
        if (started.remove(process)) {
            process.close();
        }
    }

    /** Ends the workers. Later calls start new ones. */
    void restart() {
        idle.clear();
        timing.clear();
        started.forEach(this::stop);
    }

    @Override
    public void close() {
        closed = true;
        restart();
    }
}
