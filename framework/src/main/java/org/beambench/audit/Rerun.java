package org.beambench.audit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.beambench.compute.Failures;
import org.beambench.config.Job;
import org.beambench.error.BadInputException;
import org.beambench.fingerprint.Code;
import org.beambench.plan.Costs;
import org.beambench.plan.Progress;
import org.beambench.plan.TaskExecutor;
import org.beambench.run.Attachments;
import org.beambench.run.ChannelTable;
import org.beambench.run.Results;
import org.beambench.run.Run;
import org.beambench.run.WeightsFile;
import org.beambench.store.RunStore;

/**
 * Computes runs again from their logged configuration alone, and compares them. With the same code they must be
 * identical, bit for bit; with other code they may also just {@link Agreement agree}. Models are trained anew, and
 * nothing is written to the store.
 */
public final class Rerun {
    public static final String CHECK = "rerun";

    private final RunStore store;
    private final TaskExecutor executor;
    private final Progress progress;

    private final Code code;
    private final Costs costs;

    public Rerun(RunStore store, Code code, TaskExecutor executor, Progress progress) {
        this.store = store;
        this.code = code;
        this.costs = new Costs(code.tools());
        this.executor = executor;
        this.progress = progress;
    }

    /** Reruns some runs, and all that they rest on. */
    public void check(List<Run> chosen, Findings findings) {
        Map<String, List<Run>> skipped = new TreeMap<>();
        List<Run> runs = new ArrayList<>();
        Collection<Run> all = withDependencies(chosen);
        all.stream()
                .sorted(Comparator.comparingLong(Run::startedMillis).reversed())
                .forEach(code::expect);
        for (Run run : all) {
            Job job = run.job();
            if (job != null && run.finished()) {
                Optional<String> reason = job.timed()
                        ? Optional.of("a timing is never the same twice")
                        : code.obstacle(job, alsoLoaded(run));
                reason.map(text -> skipped.computeIfAbsent(text, key -> new ArrayList<>()))
                        .orElse(runs)
                        .add(run);
            }
        }
        Recomputation first = new Recomputation(runs, executor, costs, progress);
        List<Run> erratic = unrepeatable(runs, first);
        judge(runs.stream().filter(run -> !erratic.contains(run)).toList(), first, findings);
        if (!erratic.isEmpty()) {
            findings.flag(
                    CHECK,
                    erratic.size() + " runs, such as " + Findings.place(erratic.get(0))
                            + ", come from a script that does not"
                            + " repeat itself: two reruns differ from each other. That is no sign of tampering,"
                            + " but these"
                            + " runs cannot be confirmed");
        }
        skipped.forEach((reason, group) -> findings.flag(
                CHECK, group.size() + " runs, such as " + group.get(0).id() + ", were not rerun: " + reason));
        if (runs.isEmpty()) {
            findings.fail(CHECK, "none of these runs could be recomputed");
        }
    }

    /** The files and libraries that a run's script, or its model's, loaded only while it ran. */
    private Map<String, String> alsoLoaded(Run run) {
        Map<String, String> loaded = new TreeMap<>(Attachments.alsoLoaded(run.notes()));
        Optional.ofNullable(run.model())
                .flatMap(store::byId)
                .ifPresent(model -> loaded.putAll(Attachments.alsoLoaded(model.notes())));
        return loaded;
    }

    /** Runs each script whose result differs a second time, in new workers, and returns those that differ again. */
    private List<Run> unrepeatable(List<Run> runs, Recomputation first) {
        Function<Supplier<Boolean>, Boolean> unlessItFails = test -> {
            try {
                return test.get();
            } catch (CompletionException | BadInputException judgedLater) {
                return false;
            }
        };
        List<Run> differing = runs.stream()
                .filter(run -> run.provenance().interpreter() != null)
                .filter(run ->
                        unlessItFails.apply(() -> difference(run, first.of(run)).isPresent()))
                .toList();
        if (differing.isEmpty()) {
            return differing;
        }
        differing.forEach(run -> Objects.requireNonNull(run.job())
                .usersScript()
                .ifPresent(code.tools().scripts()::restart));
        Recomputation second = new Recomputation(differing, executor, costs, progress);
        return differing.stream()
                .filter(run -> unlessItFails.apply(() -> !numbers(first.of(run)).equals(numbers(second.of(run)))))
                .toList();
    }

    /** A result without its log, which may well hold the time of day. */
    private static String numbers(Results results) {
        SortedMap<String, String> hashes = Results.hashes(results.artifacts());
        hashes.keySet().retainAll(List.of(ChannelTable.FILE, WeightsFile.FILE));
        return Results.id("", hashes, results.metrics(), 0);
    }

    private void judge(List<Run> runs, Recomputation recomputed, Findings findings) {
        OtherCode other = new OtherCode(store, code, recomputed);
        List<Run> identical = new ArrayList<>();
        Map<Run, Agreement> agreeing = new LinkedHashMap<>();
        for (Run run : runs) {
            findings.one(CHECK, Findings.place(run), () -> {
                Job job = Objects.requireNonNull(run.job());
                Results fresh;
                try {
                    fresh = recomputed.of(run);
                } catch (CompletionException e) {
                    return Optional.of(
                            "it fails now: " + Failures.describe(Objects.requireNonNullElse(e.getCause(), e)));
                }
                Optional<String> difference = difference(run, fresh);
                if (difference.isEmpty()) {
                    identical.add(run);
                } else if (!code.provenance(job).sameCode(run.provenance())) {
                    Agreement agreement = other.agreement(run);
                    Optional<String> part = agreement.fault().flatMap(fault -> other.partOf(run));
                    if (agreement.fault().isEmpty()) {
                        agreeing.put(run, agreement);
                    } else if (part.isPresent()) {
                        findings.passInPart(
                                CHECK,
                                Findings.place(run) + " was made by other code, and is confirmed only in part: "
                                        + agreement.fault().get() + ". "
                                        + part.get());
                        return Optional.empty();
                    }
                    return agreement.fault().map(text -> "it was made by other code, and differs: " + text);
                }
                return difference.map(text -> "it differs: " + text);
            });
        }
        if (!identical.isEmpty()) {
            findings.pass(CHECK, identical.size(), "runs came out identical, bit for bit");
        }
        agreeing.entrySet().stream()
                .max(Comparator.comparingDouble(entry -> entry.getValue().largest()))
                .ifPresent(worst -> findings.pass(
                        CHECK,
                        agreeing.size(),
                        String.format(
                                Locale.ROOT,
                                "runs were made by other code, and each agrees: every mean within %.0e, relative. The"
                                        + " largest difference on a channel or in a curve is %.1e%s",
                                Agreement.TOLERANCE,
                                worst.getValue().largest(),
                                worst.getValue().place().isEmpty()
                                        ? ""
                                        : ", in " + worst.getValue().place() + " of "
                                                + Findings.place(worst.getKey()))));
    }

    /** Stored files are read whatever their hashes, so as to say where a changed one differs. */
    static byte[] stored(RunStore store, Run run, String name) {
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
                        ChannelTable.fromCsv(stored(store, run, ChannelTable.FILE)), ChannelTable.fromCsv(table)))
                .or(() -> Differences.metrics(store.metrics(run), fresh.metrics()))
                .or(() -> run.kind() == Run.Kind.TRAINING
                        ? Differences.weights(
                                WeightsFile.read(stored(store, run, WeightsFile.FILE)), Recomputation.weights(fresh))
                        : Optional.empty());
    }
}
