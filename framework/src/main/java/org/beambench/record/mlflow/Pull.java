package org.beambench.record.mlflow;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beambench.record.experiment.PointRuns;
import org.beambench.record.run.Run;
import org.beambench.record.run.SealedRun;
import org.beambench.record.store.ExperimentConflict;
import org.beambench.record.store.RunStore;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.Suggestions;
import org.beambench.support.text.Json;

/**
 * Fetches runs from a server. Each is restored from its sealed record and checked against its hashes. All goes into the
 * store's database, so no name that a server sends ever becomes a path.
 */
public final class Pull {
    /**
     * How fetching went.
     *
     * @param added how many runs were new
     * @param known how many the store had
     * @param problems what was left out, and why
     * @param conflicts the experiments that the store had another run of
     */
    public record Outcome(int added, int known, List<String> problems, List<ExperimentConflict> conflicts) {}

    /** How many runs are downloaded side by side before they are added. */
    private static final int BATCH = 32;

    private record Download(SealedRun sealed, Map<String, byte[]> files) {}

    private final Map<String, Download> downloaded = new ConcurrentHashMap<>();
    private final RunStore store;
    private final Server server;
    private final Map<String, RemoteRun> byLocalId = new HashMap<>();

    private final Set<String> visited = new HashSet<>();
    private final List<String> problems = new ArrayList<>();
    private final Map<String, SortedMap<String, String>> tags = new HashMap<>();
    private Collection<Server.RemoteExperiment> searched = List.of();
    private int added;
    private int known;

    private Pull(RunStore store, Server server) {
        this.store = store;
        this.server = server;
    }

    /**
     * Pulls experiments, with every run that they rest on.
     *
     * @param experiments their ids, or none for all
     */
    public static Outcome into(RunStore store, ServerAddress address, List<String> experiments) {
        try (Server server = new Server(address)) {
            return new Pull(store, server).run(experiments);
        }
    }

    private Outcome run(List<String> wanted) {
        Map<String, String> shownBefore = store.reportedIds();
        Map<String, Server.RemoteExperiment> experiments = retried(server::experiments);
        experiments.values().removeIf(Server.RemoteExperiment::deleted);
        for (String name : wanted) {
            if (!experiments.containsKey(name)) {
                List<String> others = retried(() -> server.prefixesOf(name));
                throw new BadInputException(
                        "the server has no experiment " + server.address().prefix() + name + "; "
                                + (others.isEmpty()
                                        ? Suggestions.forName(name, experiments.keySet())
                                        : "it has one with --experiment-prefix " + String.join(" or ", others)));
            }
        }
        List<RemoteRun> chosen = new ArrayList<>();
        searched = experiments.values();
        for (Server.RemoteExperiment experiment : searched) {
            if (wanted.isEmpty() || wanted.contains(experiment.name())) {
                retried(() -> server.runs(experiment, 0)).stream()
                        .filter(this::admit)
                        .forEach(chosen::add);
            }
        }
        for (int from = 0; from < chosen.size(); from += BATCH) {
            List<RemoteRun> batch = chosen.subList(from, Math.min(chosen.size(), from + BATCH));
            server.forEach(
                    batch.stream().filter(run -> !store.has(run.localId())).toList(), this::prefetch);
            batch.forEach(this::fetch);
            downloaded.clear();
        }
        List<Run> offered = chosen.stream()
                .flatMap(run -> store.byId(run.localId()).stream())
                .toList();
        store.tags()
                .adopt(
                        tags.keySet().stream()
                                .flatMap(attempt -> store.byAttempt(attempt).stream())
                                .toList(),
                        tags);
        return new Outcome(added, known, problems, ExperimentConflict.after(store, shownBefore, offered));
    }

    /** Takes note of a whole run, and tells whether it is the first with its id. */
    private boolean admit(RemoteRun run) {
        if (!run.tags().isEmpty()) {
            tags.put(run.attempt(), run.tags());
        }
        return run.ended() && !run.deleted() && byLocalId.putIfAbsent(run.localId(), run) == null;
    }

    /** A run that another experiment was the first to need is looked for by its id. */
    private Stream<RemoteRun> needed(String id) {
        if (!byLocalId.containsKey(id) && !store.has(id)) {
            retried(() -> server.copiesOf(id, searched)).forEach(this::admit);
        }
        return Stream.ofNullable(byLocalId.get(id));
    }

    /** Adds a run after those that it needs. One that is damaged is left out, with all that rests on it. */
    private void fetch(RemoteRun remote) {
        if (!visited.add(remote.localId())) {
            return;
        } else if (store.has(remote.localId())) {
            known++;
            return;
        }
        try {
            Download download = Objects.requireNonNullElseGet(downloaded.remove(remote.id()), () -> download(remote));
            SealedRun sealed = download.sealed;
            Run run = sealed.run();
            Function<String, byte[]> file = name -> download.files.getOrDefault(name, new byte[0]);
            PointRuns.dependencies(run, file).stream().flatMap(this::needed).forEach(this::fetch);
            added += store.transfer().add(List.of(sealed), (unused, name) -> file.apply(name));
            store.links()
                    .link(server.address().destination(), run, server.address().page(remote), true);
        } catch (BadInputException | MlflowException e) {
            rethrowUnlessAboutOneRun(e);
            problems.add("left out " + server.address().page(remote) + ": "
                    + server.address().scrub(String.valueOf(e.getMessage())));
        }
    }

    private Download download(RemoteRun remote) {
        SealedRun sealed =
                Json.read(retried(() -> server.download(remote, Server.RECORD_FILE)), SealedRun.class, "its record");
        Map<String, byte[]> files = new HashMap<>();
        sealed.verified()
                .artifacts()
                .keySet()
                .forEach(name -> files.put(name, retried(() -> server.download(remote, name))));
        return new Download(sealed, files);
    }

    /** A run that is at fault is not kept, so that {@link #fetch} meets the fault again and reports it. */
    private void prefetch(RemoteRun remote) {
        try {
            downloaded.put(remote.id(), download(remote));
        } catch (BadInputException | MlflowException e) {
            rethrowUnlessAboutOneRun(e);
        }
    }

    private static void rethrowUnlessAboutOneRun(RuntimeException fault) {
        if (fault instanceof MlflowException call && call.kind() != MlflowException.Kind.REJECTED) {
            throw fault;
        }
    }

    private static <T> T retried(Supplier<T> call) {
        return Backoff.retry(call, () -> 0);
    }
}
