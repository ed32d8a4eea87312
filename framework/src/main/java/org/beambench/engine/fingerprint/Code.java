package org.beambench.engine.fingerprint;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.Algorithms;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.compute.Worker;
import org.beambench.engine.script.Scripts;
import org.beambench.record.job.Job;
import org.beambench.record.job.Script;
import org.beambench.record.run.Attachments;
import org.beambench.record.run.Build;
import org.beambench.record.run.JvmOptions;
import org.beambench.record.run.Machine;
import org.beambench.record.run.Provenance;
import org.beambench.record.run.Run;
import org.beambench.record.run.RunKey;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Json;
import org.beambench.support.text.Sha256;

/** Tells which code and machine a job would run with, and from that the key under which its run is reused. */
public final class Code {
    private record Roots(Set<String> names, Scope scope) {}

    private final Resources resources;
    private final Sources sources;
    private final Map<Class<?>, PluginCode.Basis> bases = new ConcurrentHashMap<>();
    private final Map<Roots, String> fingerprints = new ConcurrentHashMap<>();

    public Code(Resources resources) {
        this(resources, Sources.bundled());
    }

    Code(Resources resources, Sources sources) {
        this.resources = resources;
        this.sources = sources;
    }

    public Resources resources() {
        return resources;
    }

    /**
     * The code behind a job: how its kind is computed, its parts, and all that those use.
     *
     * @throws IllegalArgumentException if one of its parts is not here
     */
    public Provenance provenance(Job job) {
        List<Class<?>> design = designOf(job);
        List<Class<?>> measures = job.furtherMeasures().stream()
                .<Class<?>>map(choice ->
                        resources.measure(choice, job.trial().orElseThrow()).getClass())
                .toList();
        List<Script> scripts = scriptsOf(job, false);
        List<Script> measuring = scriptsOf(job, true);
        String own = fingerprint(rootsOf(job, design));
        return new Provenance(
                Build.current().withFingerprint(scripts.isEmpty() ? own : Sha256.of(own + Scripts.workerHash(scripts))),
                plugins(design).isEmpty() ? null : plugins(design),
                Machine.current(),
                job.timed() ? JvmOptions.current() : null,
                measures.isEmpty()
                        ? null
                        : Sha256.of(
                                fingerprint(new Roots(builtIn(measures), new Scope(false, !measuring.isEmpty(), true)))
                                        + plugins(measures)
                                        + Scripts.workerHash(measuring)
                                        + resources.scripts().interpreters(measuring)),
                scripts.isEmpty() ? null : resources.scripts().interpreters(scripts));
    }

    /** Measures are kept apart, so that an evaluation and a timing of one design have one fingerprint. */
    private static List<Script> scriptsOf(Job job, boolean measures) {
        return job.scripts().stream()
                .filter(script -> Script.MEASURE.equals(script.function()) == measures)
                .toList();
    }

    /** The classes and libraries that a job's fingerprint spans. */
    Set<String> span(Job job) {
        Roots roots = rootsOf(job, designOf(job));
        return sources.hashes(roots.names, roots.scope::counts).keySet();
    }

    private List<Class<?>> designOf(Job job) {
        List<Class<?>> design = new ArrayList<>();
        resources.partsOf(job).forEach(part -> design.add(part.getClass()));
        job.trainingBehind()
                .ifPresent(training -> Json.flatten(training.settings())
                        .values()
                        .forEach(value -> classNamed(value).ifPresent(design::add)));
        return design;
    }

    private Roots rootsOf(Job job, List<Class<?>> design) {
        List<Job> jobs =
                Stream.concat(Stream.of(job), job.prerequisite().stream()).toList();
        Set<String> names = builtIn(design);
        for (Job one : jobs) {
            names.add(one.getClass().getName());
            names.add(Worker.computation(one).getClass().getName());
        }
        return new Roots(
                names,
                new Scope(
                        jobs.stream().anyMatch(one -> !one.files().isEmpty()),
                        !scriptsOf(job, false).isEmpty(),
                        job.trainingBehind().isPresent()
                                || job.loggedModel().isPresent()
                                || !plugins(design).isEmpty()));
    }

    /** A plug-in that looks algorithms up by name may run any of them. */
    private Set<String> builtIn(List<Class<?>> types) {
        Set<String> names = new HashSet<>();
        types.forEach(type -> names.addAll(basisOf(type).builtIn()));
        if (names.contains(Algorithms.class.getName())) {
            Algorithms.load()
                    .all()
                    .forEach(algorithm -> names.add(algorithm.getClass().getName()));
        }
        return names;
    }

    private String plugins(List<Class<?>> types) {
        return types.stream()
                .flatMap(type -> basisOf(type).hash().stream())
                .distinct()
                .collect(Collectors.joining("+"));
    }

    private PluginCode.Basis basisOf(Class<?> type) {
        return bases.computeIfAbsent(type, PluginCode::basisOf);
    }

    private String fingerprint(Roots roots) {
        return fingerprints.computeIfAbsent(
                roots,
                key -> Sha256.of(
                        sources.hashes(roots.names, roots.scope::counts).toString()));
    }

    /** A setting can name a class, as {@code optimiser} does. */
    private static Optional<Class<?>> classNamed(String setting) {
        try {
            return setting.matches("([a-z]\\w*\\.)*[A-Z][\\w$]*")
                    ? Optional.of(Class.forName(setting, false, Code.class.getClassLoader()))
                    : Optional.empty();
        } catch (ClassNotFoundException | LinkageError notAClass) {
            return Optional.empty();
        }
    }

    /** The code that a logged job would run with here, if all its parts are here. */
    public Optional<Provenance> available(Job job) {
        try {
            return Optional.of(provenance(job));
        } catch (IllegalArgumentException | BadInputException missing) {
            return Optional.empty();
        }
    }

    /**
     * Why a logged job cannot be run with the parts and files at hand, if it cannot.
     *
     * @param alsoLoaded what its script loaded late when it was logged
     */
    public Optional<String> obstacle(Job job, Map<String, String> alsoLoaded) {
        Optional<String> script = job.scripts().stream()
                .flatMap(one -> resources.scripts().obstacle(one, alsoLoaded).stream())
                .findFirst();
        if (script.isPresent()) {
            return script;
        } else if (available(job).isEmpty()) {
            return Optional.of("a plug-in is not here; name its jar with --plugin");
        }
        return job.files().stream()
                .filter(file -> !resources.files().has(file))
                .map(file -> file.name() + " is not here, or has changed; for an audit, name it with --file")
                .findFirst();
    }

    public String key(Job job) {
        return RunKey.of(job, provenance(job));
    }

    /**
     * Has the copy of a logged run's script made with the files that it loaded late. The first run to name a path
     * counts.
     */
    public void expect(Run run) {
        run.scripts().forEach(script -> resources.scripts().expect(script, Attachments.alsoLoaded(run.notes())));
    }
}
