package org.beambench.audit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.beambench.audit.Conclusion.Reading;
import org.beambench.config.Job;
import org.beambench.error.BadInputException;
import org.beambench.fingerprint.Code;
import org.beambench.logged.LoggedRuns;
import org.beambench.measure.Quantities;
import org.beambench.plan.Progress;
import org.beambench.run.Attachments;
import org.beambench.run.ChannelTable;
import org.beambench.run.Metric;
import org.beambench.run.Results;
import org.beambench.run.Run;
import org.beambench.run.WeightsFile;
import org.beambench.store.RunStore;

/**
 * Computes runs again from their logged configuration alone. A built-in design from the same code must be identical,
 * bit for bit. For any other run that is not, every {@link Conclusion} that rests on it is drawn again from the rerun's
 * values. Models are trained anew, and nothing is written to the store.
 */
public final class Rerun {
    public static final String CHECK = "rerun";

    /**
     * How many reruns give the spread. The second number is tried before a failure, since a few can miss a rare
     * outcome.
     */
    private static final int[] RERUNS = {8, 24};

    private final RunStore store;
    private final LoggedRuns logged;
    private final Code code;
    private final int threads;
    private final Progress progress;
    private final Findings findings;

    /** The runs that came out otherwise and may have, with the first rerun's results. */
    private final Map<Run, Results> differing = new LinkedHashMap<>();

    public Rerun(RunStore store, Code code, int threads, Progress progress, Findings findings) {
        this.store = store;
        this.logged = new LoggedRuns(store);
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
        Set<String> shown = all.stream()
                .flatMap(run -> store.artifacts().dependencies(run).stream())
                .collect(Collectors.toSet());
        all.stream()
                .sorted(Comparator.comparingLong(Run::startedMillis).reversed())
                .forEach(code::expect);
        for (Run run : all) {
            Job job = run.job();
            if (job != null && (run.finished() || shown.contains(run.id()))) {
                Optional<String> reason = !run.finished()
                        ? Optional.of("they are logged as failures, and would otherwise have competed")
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
        compare(runs);
        judge();
        skipped.forEach((reason, group) -> unconfirmed(
                group.size() + " runs, such as " + group.get(0).id() + ", were not rerun: " + reason,
                Conclusions.restingOn(group, logged, logged)));
    }

    private void compare(List<Run> runs) {
        Recomputation first = new Recomputation("Recomputing", runs, code.tools(), threads, progress);
        List<Run> identical = new ArrayList<>();
        for (Run run : runs) {
            findings.one(CHECK, Findings.place(run), () -> {
                Results fresh = first.of(run).orElse(null);
                if (fresh == null) {
                    return Optional.of("it fails now: " + first.failure(run));
                }
                Optional<String> difference = difference(run, fresh);
                if (difference.isEmpty()) {
                    identical.add(run);
                } else if (otherCode(run) || run.provenance().interpreter() != null) {
                    differing.put(run, fresh);
                    return Optional.empty();
                }
                return difference.map(text -> "it differs: " + text);
            });
        }
        if (!identical.isEmpty()) {
            findings.pass(CHECK, identical.size(), "runs came out identical, bit for bit");
        }
    }

    private boolean otherCode(Run run) {
        return !code.provenance(Objects.requireNonNull(run.job())).sameCode(run.provenance());
    }

    private void judge() {
        List<LoggedRuns> reruns = new ArrayList<>(
                List.of(view(logged, differing.keySet(), run -> Optional.ofNullable(differing.get(run)))));
        List<Conclusion> changed =
                unexplained(Conclusions.restingOn(differing.keySet(), logged, reruns.get(0)), reruns);
        Map<Boolean, List<Conclusion>> counted = changed.stream()
                .collect(Collectors.partitioningBy(one -> one.metric().startsWith(Quantities.FLOPS_COUNTED.key())));
        List<Conclusion> moved = counted.getOrDefault(false, List.of());
        List<Conclusion> wrong = moved;
        for (int count : RERUNS) {
            List<Run> behind = runsOf(wrong);
            while (!behind.isEmpty() && reruns.size() < count) {
                behind.forEach(run -> Objects.requireNonNull(run.job())
                        .usersScript()
                        .ifPresent(code.tools().scripts()::restart));
                Recomputation again = new Recomputation(
                        "Rerun " + (reruns.size() + 1) + ", for the spread of",
                        behind,
                        code.tools().disturbed(reruns.size()),
                        threads,
                        progress);
                reruns.add(view(reruns.get(0), behind, again::of));
            }
            wrong = unexplained(wrong, reruns);
        }
        Function<Conclusion, String> change = one -> one.subject() + " is logged as " + describe(one, logged)
                + ", but comes out as " + describe(one, reruns.get(0));
        // One altered run changes every pair that it is in, so of each topic only one is named, and of a run's own
        // values each.
        Set<String> named = new HashSet<>();
        Predicate<Conclusion> newVerdict = one -> !verdict(one, logged).equals(verdict(one, reruns.get(0)));
        Comparator<Conclusion> verdictsFirst = Comparator.comparing(newVerdict.negate()::test);
        wrong.stream()
                .sorted(verdictsFirst)
                .filter(one -> named.add(one.topic()
                        + (one.runs().size() == 1 ? one.runs().get(0).id() : "")))
                .forEach(one -> findings.fail(
                        CHECK, change.apply(one) + ", which " + reruns.size() + " reruns do not explain"));
        Set<Conclusion> failed = new HashSet<>(wrong);
        List<Conclusion> spread = moved.stream()
                .filter(one -> !failed.contains(one))
                .sorted(verdictsFirst)
                .toList();
        spread.stream()
                .findFirst()
                .ifPresent(one -> unconfirmed(
                        "some results agree only within the reruns' own spread, since they amplify rounding or their script does not repeat itself."
                                + " For example, " + change.apply(one),
                        spread));
        counted.getOrDefault(true, List.of()).stream()
                .findFirst()
                .ifPresent(one -> unconfirmed(
                        "other code counted other operations, which only its own commit can confirm. For example, "
                                + change.apply(one),
                        counted.getOrDefault(true, List.of())));
        int agreeing = differing.size() - runsOf(changed).size();
        if (agreeing > 0) {
            findings.pass(
                    CHECK,
                    agreeing,
                    "runs were made by other code, and each agrees: all that rests on it is the same to 1 in 10,000");
        }
        findings.passInPart(CHECK, runsOf(changed).size() - runsOf(wrong).size());
    }

    private List<Run> runsOf(List<Conclusion> conclusions) {
        return conclusions.stream()
                .flatMap(one -> one.runs().stream())
                .filter(differing::containsKey)
                .distinct()
                .toList();
    }

    /** A rerun that fails leaves the earlier results, which adds nothing to the spread. */
    private static LoggedRuns view(LoggedRuns base, Collection<Run> runs, Function<Run, Optional<Results>> results) {
        Map<String, Results> byId = new HashMap<>();
        runs.forEach(run -> results.apply(run).ifPresent(fresh -> byId.put(run.id(), fresh)));
        return base.with(byId);
    }

    private List<Conclusion> unexplained(List<Conclusion> conclusions, List<LoggedRuns> reruns) {
        return conclusions.stream()
                .filter(one -> {
                    List<Reading> again = reruns.stream()
                            .flatMap(view -> read(one, view).stream())
                            .toList();
                    return again.isEmpty()
                            || read(one, logged)
                                    .filter(own -> own.explainedBy(again))
                                    .isEmpty();
                })
                .toList();
    }

    /** Nothing where the results lack a column, or have other sizes. */
    private static Optional<Reading> read(Conclusion conclusion, LoggedRuns view) {
        try {
            return Optional.of(conclusion.read().apply(view));
        } catch (BadInputException | IllegalArgumentException | NoSuchElementException misfit) {
            return Optional.empty();
        }
    }

    private static String describe(Conclusion conclusion, LoggedRuns view) {
        return read(conclusion, view).map(Reading::toString).orElse("missing, or of another size");
    }

    private static String verdict(Conclusion conclusion, LoggedRuns view) {
        return read(conclusion, view).map(Reading::verdict).orElse("");
    }

    private void unconfirmed(String what, List<Conclusion> resting) {
        findings.unconfirmed(
                CHECK,
                what
                        + resting.stream()
                                .map(Conclusion::topic)
                                .distinct()
                                .collect(Collectors.joining("; ", ". On this rest: ", "")));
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
