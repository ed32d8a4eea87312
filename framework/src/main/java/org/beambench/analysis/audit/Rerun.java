package org.beambench.analysis.audit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.engine.fingerprint.Code;
import org.beambench.engine.plan.Progress;
import org.beambench.measure.Quantities;
import org.beambench.record.job.Job;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.Attachments;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Notes;
import org.beambench.record.run.Results;
import org.beambench.record.run.Run;
import org.beambench.record.run.WeightsFile;
import org.beambench.record.store.RunStore;

/**
 * Computes runs again from their logged configuration alone. A built-in design from the same code must be identical,
 * bit for bit. For any other run that is not, every {@link Conclusion} that rests on it is drawn again from the rerun's
 * values. Models are trained anew, and nothing is written to the store.
 */
public final class Rerun {
    public static final String CHECK = "rerun";

    private final RunStore store;
    private final Code code;
    private final int threads;
    private final Progress progress;
    private final Findings findings;

    public Rerun(RunStore store, Code code, int threads, Progress progress, Findings findings) {
        this.store = store;
        this.code = code;
        this.threads = threads;
        this.progress = progress;
        this.findings = findings;
    }

    /** Reruns some runs, and all that they rest on. */
    public void check(List<Run> chosen) {
        Map<String, List<Run>> skipped = new TreeMap<>();
        List<Run> runs = new ArrayList<>();
        Collection<Run> all = withDependencies(chosen);
        Set<String> shown = store.reported().stream()
                .flatMap(run -> store.artifacts().dependencies(run).stream())
                .collect(Collectors.toSet());
        all.stream()
                .sorted(Comparator.comparingLong(Run::startedMillis).reversed())
                .forEach(code::expect);
        for (Run run : all) {
            Job job = run.job();
            if (job != null && (run.finished() || shown.contains(run.id()))) {
                Optional<String> reason = !run.finished()
                        ? Optional.of(
                                "they are logged as " + (run.status() == Run.Status.DECLINED ? "declined" : "failures")
                                        + ", and would otherwise " + "have competed")
                        : job.timed()
                                ? Optional.of("a timing is never the same twice")
                                : code.obstacle(job, alsoLoaded(run));
                reason.map(text -> skipped.computeIfAbsent(text, key -> new ArrayList<>()))
                        .orElse(runs)
                        .add(run);
            }
        }
        if (runs.isEmpty()) {
            findings.fail(CHECK, "none of these runs could be recomputed");
        }
        Rejudgement again = new Rejudgement(new LoggedRuns(store), compare(runs), this::disturbed, findings);
        again.judge();
        skipped.forEach((reason, group) -> again.notRerun(group, reason));
    }

    private Recomputation disturbed(int turn, List<Run> runs) {
        runs.forEach(run -> run.scripts().forEach(code.resources().scripts()::restart));
        return new Recomputation(
                "Rerun " + (turn + 1) + ", for the spread of",
                runs,
                store,
                code.resources().disturbed(turn),
                threads,
                progress);
    }

    /** Returns the runs that came out otherwise and may have, with their new results. */
    private Map<Run, Results> compare(List<Run> runs) {
        Map<Run, Results> differing = new LinkedHashMap<>();
        Recomputation first = new Recomputation("Recomputing", runs, store, code.resources(), threads, progress);
        List<Run> identical = new ArrayList<>();
        for (Run run : runs) {
            findings.one(CHECK, Findings.place(run), () -> {
                Results fresh = first.of(run).orElse(null);
                if (fresh == null) {
                    return Optional.of("it fails now: " + first.failure(run));
                }
                boolean exact = run.scripts().isEmpty()
                        && code.provenance(Objects.requireNonNull(run.job())).sameCode(run.provenance());
                Optional<String> difference = difference(run, fresh)
                        .or(() -> Stream.of(Notes.CAVEAT, Notes.TRUE_PATHS)
                                .filter(note -> exact
                                        && fresh.notes().containsKey(note)
                                        && !run.notes().containsKey(note))
                                .map(note -> "it lacks its note \"" + note + "\"")
                                .findFirst());
                if (difference.isEmpty()) {
                    identical.add(run);
                } else if (!exact) {
                    differing.put(run, fresh);
                }
                return difference.filter(text -> exact).map(text -> "it differs: " + text);
            });
        }
        if (!identical.isEmpty()) {
            findings.pass(CHECK, identical.size(), "runs came out identical, bit for bit");
        }
        return differing;
    }

    /** The files and libraries that a run's script, or its model's, loaded only while it ran. */
    private Map<String, String> alsoLoaded(Run run) {
        Map<String, String> loaded = new TreeMap<>(Attachments.alsoLoaded(run.notes()));
        Optional.ofNullable(run.model())
                .flatMap(store::byId)
                .ifPresent(model -> loaded.putAll(Attachments.alsoLoaded(model.notes())));
        return loaded;
    }

    /** Stored files are read whatever their hashes, so as to say where a changed one differs. */
    private byte[] stored(Run run, String name) {
        return store.artifacts().blob(run.artifacts().getOrDefault(name, "")).orElse(new byte[0]);
    }

    private Collection<Run> withDependencies(List<Run> chosen) {
        Map<String, Run> all = new LinkedHashMap<>();
        Deque<Run> open = new ArrayDeque<>(chosen);
        while (!open.isEmpty()) {
            Run run = open.pop();
            if (all.put(run.id(), run) == null) {
                store.artifacts().dependencies(run).forEach(id -> store.byId(id).ifPresent(open::add));
            }
        }
        return all.values();
    }

    private Optional<String> difference(Run run, Results fresh) {
        return Optional.ofNullable(fresh.artifacts().get(ChannelTable.FILE))
                .flatMap(table -> Differences.tables(
                        ChannelTable.fromCsv(stored(run, ChannelTable.FILE)), ChannelTable.fromCsv(table)))
                // A trial's other metrics follow from its table, which the plain audit checks.
                .or(() -> Differences.metrics(curves(run, store.metrics(run)), curves(run, fresh.metrics())))
                .or(() -> run.kind() == Run.Kind.TRAINING
                        ? Differences.weights(
                                WeightsFile.read(stored(run, WeightsFile.FILE)), Recomputation.weights(fresh))
                        : Optional.empty());
    }

    /** The metrics that no column of the run's table stands behind. */
    static List<Metric> curves(Run run, List<Metric> metrics) {
        return metrics.stream()
                .filter(metric -> run.setup().isEmpty() || Quantities.inBeamPattern(metric.key()))
                .toList();
    }
}
