package org.beambench.record.mlflow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Run;
import org.beambench.record.run.SealedRun;
import org.beambench.record.store.RunStore;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * Sends a store's runs to a server. A run is tagged with its attempt, looked for before it is created, and terminated
 * last, so a pass can stop anywhere and be repeated.
 */
public final class Sync implements AutoCloseable {
    /**
     * How sending went.
     *
     * @param sent how many runs were completed on the server
     * @param waiting how many it still lacks
     * @param problems why, in words for the user
     */
    public record Outcome(int sent, int waiting, List<String> problems) {}

    private final RunStore store;
    private final Server server;
    private final Function<Run, SortedMap<String, byte[]>> reportOf;
    private final String url;
    private final Map<String, RemoteRun> copies = new ConcurrentHashMap<>();
    private final Map<String, Map<String, Long>> stepsSent = new ConcurrentHashMap<>();
    private final Map<String, String> rejections = new ConcurrentHashMap<>();

    private final AtomicInteger sent = new AtomicInteger();
    private final Set<String> withoutFiles = ConcurrentHashMap.newKeySet();
    private boolean verified;

    /**
     * Prepares to send.
     *
     * @param reportOf makes the report of one finished experiment, by path
     */
    public Sync(RunStore store, ServerAddress address, Function<Run, SortedMap<String, byte[]>> reportOf) {
        this.store = store;
        this.server = new Server(address);
        this.reportOf = reportOf;
        this.url = address.destination();
    }

    /** The address at which the server lists an experiment's runs. The experiment is created if need be. */
    public String page(String experiment) {
        return server.address()
                .page(server.experiments()
                                .computeIfAbsent(experiment, server::createExperiment)
                                .id()
                                .replaceAll("\\W", "")
                        + "/runs");
    }

    /** Sends all that the server lacks, and tries again for a while where it fails. */
    public Outcome all() {
        try {
            Backoff.retry(this::pass, this::sent);
            return outcome(null);
        } catch (MlflowException e) {
            return outcome(e.getMessage());
        }
    }

    int sent() {
        return sent.get();
    }

    TimingGate gate() {
        return server.gate();
    }

    Outcome outcome(@Nullable String failure) {
        List<String> problems = new ArrayList<>(new TreeSet<>(rejections.values()));
        Optional.ofNullable(failure).ifPresent(problems::add);
        if (!withoutFiles.isEmpty()) {
            problems.add("the server would not store all files of " + withoutFiles.size() + " runs. They have their"
                    + " settings and metrics there, but \"pull\" cannot restore them; share a bundle, or log under a"
                    + " new prefix to a server with --serve-artifacts");
        }
        return new Outcome(sent.get(), store.links().waiting(url).size(), problems);
    }

    /** One pass, under a lock that keeps this workspace's other processes from sending at the same time. */
    boolean pass() {
        return store.locks().holding("mlflow " + url, () -> {
            Map<String, Server.RemoteExperiment> experiments = server.experiments();
            for (Map.Entry<String, List<Run>> group :
                    byExperiment(verified ? List.of() : store.all()).entrySet()) {
                guarded(group.getKey(), () -> verify(experiments.get(group.getKey()), group.getValue()));
            }
            verified = true;
            Map<String, List<Run>> waiting = byExperiment(store.links().waiting(url).stream()
                    .filter(Sync::worthSending)
                    .toList());
            waiting.forEach((name, runs) -> guarded(name, () -> {
                Server.RemoteExperiment experiment = experiments.computeIfAbsent(name, server::createExperiment);
                if (experiment.deleted()) {
                    throw new MlflowException(
                            MlflowException.Kind.REJECTED,
                            "it was deleted on the server, and keeps its name. Restore it with"
                                    + " \"mlflow experiments restore -x "
                                    + experiment.id().replaceAll("\\W", "") + "\", or purge it with \"mlflow gc\"");
                }
                place(experiment, runs.stream().filter(Sync::parent).toList());
                place(experiment, runs);
                server.forEach(runs.stream().filter(run -> !parent(run)).toList(), this::fill);
            }));
            // Experiments come last, so that their reports link to every run.
            waiting.forEach((name, runs) -> guarded(
                    name,
                    () -> server.forEach(runs.stream().filter(Sync::parent).toList(), this::fill)));
            store.tags()
                    .all()
                    .forEach((attempt, tags) -> store.byAttempt(attempt)
                            .ifPresent(run -> guarded(run.experiment(), () -> sendTags(attempt, tags))));
            return true;
        });
    }

    private static Map<String, List<Run>> byExperiment(List<Run> runs) {
        return runs.stream().collect(Collectors.groupingBy(Run::experiment, LinkedHashMap::new, Collectors.toList()));
    }

    private static boolean parent(Run run) {
        return run.kind() == Run.Kind.EXPERIMENT;
    }

    /** Other runs have nothing to show until they end. */
    private static boolean worthSending(Run run) {
        return run.status() != Run.Status.RUNNING || parent(run) || run.kind() == Run.Kind.TRAINING;
    }

    /** What the server rejects in one experiment does not hold up the others. */
    private void guarded(String experiment, Runnable work) {
        try {
            if (!rejections.containsKey(experiment)) {
                work.run();
            }
        } catch (MlflowException e) {
            if (e.kind() != MlflowException.Kind.REJECTED) {
                throw e;
            }
            boolean foreign = e.status == 403 || String.valueOf(e.getMessage()).contains("ALREADY_EXISTS");
            rejections.put(
                    experiment,
                    "cannot log to " + server.address().prefix() + experiment + ": " + e.getMessage()
                            + (foreign
                                    ? ". If it is a colleague's, log under a name of your own with"
                                            + " --experiment-prefix NAME or "
                                            + ServerAddress.PREFIX_VARIABLE
                                    : ""));
        }
    }

    /** Sends the tags that differ from those that the run's copy had when it was found. */
    private void sendTags(String attempt, Map<String, String> tags) {
        RemoteRun copy = copies.get(attempt);
        tags.forEach((key, value) -> {
            if (copy != null && !copy.deleted() && !value.equals(copy.tags().getOrDefault(key, ""))) {
                if (value.isEmpty()) {
                    server.deleteTag(copy, key);
                } else {
                    server.log(copy, List.of(), Map.of(), Map.of(key, value));
                }
                copy.tags().put(key, value);
            }
        });
    }

    /** Brings what we believe of an experiment in line with the server, which may have been wiped or replaced. */
    private void verify(Server.@Nullable RemoteExperiment experiment, List<Run> runs) {
        if (experiment != null && experiment.deleted()) {
            return;
        } else if (experiment != null) {
            survey(experiment, runs);
        }
        store.links()
                .forget(
                        url,
                        runs.stream()
                                .filter(run -> !copies.containsKey(run.attempt()))
                                .toList());
    }

    /** Makes sure that each run has exactly one copy on the server. */
    private void place(Server.RemoteExperiment experiment, List<Run> runs) {
        Supplier<List<Run>> unplaced = () ->
                runs.stream().filter(run -> !copies.containsKey(run.attempt())).toList();
        survey(experiment, unplaced.get());
        List<Run> missing = unplaced.get();
        server.forEach(
                missing,
                run -> server.createRun(
                        experiment, RunLabels.name(run), run.startedMillis(), RunLabels.tags(run, parentCopy(run))));
        survey(experiment, missing);
        if (!unplaced.get().isEmpty()) {
            throw new MlflowException(
                    MlflowException.Kind.TRANSIENT, "MLflow at " + url + " does not list the runs that it accepted");
        }
    }

    /**
     * Finds the runs' copies. Where a late request or another machine made a second, every client keeps the same one.
     */
    private void survey(Server.RemoteExperiment experiment, List<Run> runs) {
        if (runs.isEmpty()) {
            return;
        }
        long since = runs.stream().mapToLong(Run::startedMillis).min().orElseThrow();
        Map<String, List<RemoteRun>> found = server.runs(experiment, since).stream()
                .sorted(Comparator.comparing(RemoteRun::deleted)
                        .thenComparing(copy -> !copy.ended())
                        .thenComparing(RemoteRun::id))
                .collect(Collectors.groupingBy(RemoteRun::attempt));
        for (Run run : runs) {
            List<RemoteRun> candidates = found.getOrDefault(run.attempt(), List.of());
            if (!candidates.isEmpty()) {
                RemoteRun kept = candidates.get(0);
                candidates.stream().skip(1).filter(copy -> !copy.deleted()).forEach(server::deleteRun);
                copies.put(run.attempt(), kept);
                store.links().link(url, run, server.address().page(kept), kept.ended() || kept.deleted());
            }
        }
    }

    private @Nullable RemoteRun parentCopy(Run run) {
        return run.parent() == null ? null : copies.get(run.parent());
    }

    /** Sends what a run has so far, and completes its copy if it has ended. */
    private void fill(Run run) {
        RemoteRun copy = Objects.requireNonNull(copies.get(run.attempt()));
        if (copy.ended() || copy.deleted()) {
            return;
        } else if (run.status() == Run.Status.RUNNING) {
            List<Metric> points = unsent(run, run.kind() == Run.Kind.TRAINING ? store.metrics(run) : List.of());
            server.log(
                    copy,
                    points,
                    stepsSent.containsKey(run.attempt()) ? Map.of() : RunLabels.params(run, store),
                    Map.of());
            Map<String, Long> steps = stepsSent.computeIfAbsent(run.attempt(), key -> new ConcurrentHashMap<>());
            points.forEach(point -> steps.merge(point.key(), point.step(), Math::max));
            return;
        }
        SealedRun sealed = store.transfer().sealed(run);
        Map<String, String> tags = new TreeMap<>(RunLabels.tags(run, parentCopy(run)));
        boolean figure = parent(run) && run.finished();
        tags.putAll(figure ? RunLabels.description(run, store, server.address().prefix()) : Map.of());
        server.log(copy, unsent(run, sealed.metrics()), RunLabels.params(run, store), tags);
        RunLabels.dataset(run).ifPresent(dataset -> server.logDataset(copy, dataset));
        boolean whole = true;
        for (String name : run.artifacts().keySet()) {
            whole &= server.upload(copy, name, store.artifacts().read(run, name));
        }
        if (figure && whole) {
            reportOf.apply(run).forEach((path, content) -> server.upload(copy, "report/" + path, content));
        }
        if (!whole || !server.upload(copy, Server.RECORD_FILE, Json.bytes(sealed))) {
            withoutFiles.add(run.attempt());
        }
        server.terminate(copy, run);
        store.links().link(url, run, server.address().page(copy), true);
        sent.incrementAndGet();
    }

    /** The points that come after the last step that was sent of their curve. */
    private List<Metric> unsent(Run run, List<Metric> metrics) {
        Map<String, Long> steps = stepsSent.getOrDefault(run.attempt(), Map.of());
        return metrics.stream()
                .filter(point -> !steps.containsKey(point.key()) || point.step() > steps.get(point.key()))
                .toList();
    }

    @Override
    public void close() {
        server.close();
    }
}
