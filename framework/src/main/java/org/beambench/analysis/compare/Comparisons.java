package org.beambench.analysis.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.Quantity;
import org.beambench.record.experiment.Criterion;
import org.beambench.record.experiment.PointRuns;
import org.beambench.record.logged.Gap;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.Provenance;
import org.beambench.record.run.Results;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Json;
import org.beambench.support.text.Sha256;

/** Pairs the points of two sides, and logs that as a run, so that the report, bundles and MLflow carry it. */
public final class Comparisons {
    private final RunStore store;
    private final LoggedRuns logged;
    private final List<PointRuns.Entry> entries = new ArrayList<>();
    private final List<Gap> gaps = new ArrayList<>();
    private final Map<String, List<Run>> timings;

    private Comparisons(RunStore store) {
        this.store = store;
        this.logged = new LoggedRuns(store);
        this.timings = store.timings().stream().collect(Collectors.groupingBy(Run::design));
    }

    /**
     * Compares what two texts name; see {@link Side#named}. A store that is read-only logs nothing.
     *
     * @param by the key of the quantity to compare
     */
    public static Comparison compare(RunStore store, String baseline, String candidate, String by) {
        return new Comparisons(store).compare(baseline, candidate, by);
    }

    private Comparison compare(String baseline, String candidate, String by) {
        Side a = Side.named(baseline, candidate, logged);
        Side b = Side.named(candidate, baseline, logged);
        if (!a.objective().equals(b.objective())) {
            throw new BadInputException(a.name() + " has the objective " + a.objective() + " and " + b.name() + " has "
                    + b.objective() + ", so their scores cannot be ranked; run both under one objective");
        } else if (!pair(a, b)) {
            throw new BadInputException(
                    a.name() + " and " + b.name() + " have no point in common; compare two of their runs by id");
        }
        Criterion criterion = criterion(by, a, b);
        requireValues(criterion, a, b);
        byte[] points = Json.bytes(new PointRuns(entries, null));
        SortedMap<String, byte[]> files = new TreeMap<>(Map.of(PointRuns.FILE, points));
        if (!gaps.isEmpty()) {
            files.put(Comparison.GAPS_FILE, Json.bytes(gaps));
        }
        if (!criterion.equals(Criterion.SE)) {
            files.put(Comparison.QUANTITY_FILE, Json.bytes(criterion));
        }
        String key = Sha256.of(files.size() == 1 ? points : Json.bytes(Results.hashes(files)));
        Run run = Run.beginComparison(Comparison.name(a.name(), b.name(), criterion), key, Provenance.withoutCode());
        Results results = new Results(List.of(), files, new TreeMap<>(), null);
        if (!store.writable()) {
            return Comparison.of(
                    run.finished(run.id(), results), name -> Objects.requireNonNull(files.get(name)), logged);
        }
        files.values().forEach(store.artifacts()::insert);
        return Comparison.of(
                store.reusable(key).orElseGet(() -> {
                    store.begin(run);
                    return store.finish(run, results);
                }),
                logged);
    }

    /** A side that was run before its measure stated a direction takes the other's. */
    private static Criterion criterion(String key, Side a, Side b) {
        List<Quantity> declared = Stream.concat(b.quantities().stream(), a.quantities().stream())
                .sorted(Comparator.comparing(one -> one.better() == null))
                .toList();
        if (declared.stream()
                        .filter(one -> one.key().equals(key))
                        .map(Quantity::better)
                        .filter(Objects::nonNull)
                        .distinct()
                        .count()
                > 1) {
            throw new BadInputException(a.name() + " and " + b.name() + " disagree on whether a higher " + key
                    + " is better; run both with the same measure");
        }
        try {
            return Criterion.named(key, declared);
        } catch (IllegalArgumentException unfit) {
            throw new BadInputException(String.valueOf(unfit.getMessage()), unfit);
        }
    }

    private void requireValues(Criterion criterion, Side a, Side b) {
        for (PointRuns.Entry entry : entries) {
            String place = " at " + Json.number(entry.x());
            if (criterion.timed()) {
                if (entries.stream()
                        .noneMatch(other ->
                                other.x() == entry.x() && other.series().endsWith(Comparison.TIMED))) {
                    throw new BadInputException(
                            a.name() + " and " + b.name() + " have no times that can be ranked" + place
                                    + ". Either only one designs in batches, "
                                    + "or they were not both timed on one kind of machine"
                                    + " under the same JVM options; for that, run them with --set plot.timed=true");
                }
            } else if (!entry.series().endsWith(Comparison.TIMED)
                    && !logged.channels(logged.byId(entry.run())).has(criterion.key())) {
                throw new BadInputException((entry.series().equals(Comparison.A) ? a : b).name() + " has no value for "
                        + criterion.key() + place
                        + "; its spec does not ask for that measure, or it does not apply to this design");
            }
        }
    }

    /** The side with more points gives the places. Returns whether any two points belong together. */
    private boolean pair(Side a, Side b) {
        boolean byA = a.points().size() >= b.points().size();
        Side leading = byA ? a : b;
        Side other = byA ? b : a;
        BiConsumer<Boolean, Double> notRun = (inA, x) -> {
            if (!(inA ? a : b).singleRun()) {
                gaps.add(Gap.notRun(inA ? Comparison.A : Comparison.B, x));
            }
        };
        Set<Double> met = new HashSet<>();
        leading.points().forEach((x, point) -> {
            Optional<Double> partner = other.partnerOf(x, leading);
            partner.ifPresent(met::add);
            partner.map(other.points()::get)
                    .ifPresentOrElse(match -> add(x, byA ? point : match, byA ? match : point), () -> {
                        notRun.accept(!byA, x);
                        alone(point, byA, x, other);
                    });
        });
        other.points().forEach((x, point) -> {
            if (!met.contains(x)) {
                notRun.accept(byA, x);
                alone(point, !byA, x, leading);
            }
        });
        return !met.isEmpty();
    }

    /** A point without a partner still counts if it failed, unless the user asked for just one other point. */
    private void alone(Side.Point point, boolean inA, double x, Side other) {
        Optional.ofNullable(point.gap())
                .filter(gap -> !other.singleRun())
                .ifPresent(gap -> gaps.add(gap.as(inA ? Comparison.A : Comparison.B, x)));
    }

    private void add(double x, Side.Point a, Side.Point b) {
        Optional.ofNullable(a.gap()).ifPresent(gap -> gaps.add(gap.as(Comparison.A, x)));
        Optional.ofNullable(b.gap()).ifPresent(gap -> gaps.add(gap.as(Comparison.B, x)));
        Run first = a.run();
        Run second = b.run();
        if (first != null && second != null) {
            entries.add(new PointRuns.Entry(Comparison.A, x, first.id()));
            entries.add(new PointRuns.Entry(Comparison.B, x, second.id()));
            addTimings(x, first, second);
        }
    }

    /** Adds the newest two timings from one pass, or else the newest two that were taken under equal conditions. */
    private void addTimings(double x, Run a, Run b) {
        List<Function<Run, String>> likenesses =
                List.of(Run::timingPass, run -> run.provenance().timingConditions());
        for (Function<Run, String> likeness : likenesses) {
            for (Run first : timings.getOrDefault(a.design(), List.of())) {
                for (Run second : timings.getOrDefault(b.design(), List.of())) {
                    if (likeness.apply(first).equals(likeness.apply(second)) && first.batched() == second.batched()) {
                        entries.add(new PointRuns.Entry(Comparison.A + Comparison.TIMED, x, first.id()));
                        entries.add(new PointRuns.Entry(Comparison.B + Comparison.TIMED, x, second.id()));
                        return;
                    }
                }
            }
        }
    }
}
