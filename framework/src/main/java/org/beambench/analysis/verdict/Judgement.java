package org.beambench.analysis.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.measure.Quantities;
import org.beambench.record.experiment.Claim;
import org.beambench.record.experiment.ClaimScope;
import org.beambench.record.logged.Gap;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.Run;
import org.beambench.support.stats.Estimate;
import org.beambench.support.stats.Values;
import org.beambench.support.stats.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * A claim, measured against logged runs.
 *
 * @param claim the claim
 * @param checks one for each term at each place
 * @param verdict over all of them
 * @param reservation why it cannot hold whatever the values, if that is so: other settings, or missing points
 */
public record Judgement(
        Claim claim,
        List<Check> checks,
        Verdict verdict,
        @Nullable String reservation) {
    /** A training's losses are compared as the means of this many consecutive windows of batches. */
    private static final int LOSS_WINDOWS = 20;

    /**
     * One term at one place.
     *
     * @param term the ids of its one or two series
     * @param x the swept value
     * @param ours what was measured, if it was
     * @param verdict on this part
     * @param run the id of its first series' run, if there is one
     * @param mark the {@link Marks} of its runs
     */
    public record Check(
            List<String> term,
            double x,
            @Nullable Estimate ours,
            Verdict verdict,
            @Nullable String run,
            String mark) {}

    /** Judges each of an experiment's claims. */
    public static List<Judgement> of(LoggedExperiment logged) {
        return logged.experiment().claims().stream()
                .map(claim -> of(claim, logged))
                .toList();
    }

    private static Judgement of(Claim claim, LoggedExperiment logged) {
        ClaimScope scope = logged.experiment().scopeOf(claim);
        Optional<String> reservation = Optional.ofNullable(scope.departure());
        List<Double> places = scope.places();
        List<Check> checks = new ArrayList<>();
        for (List<String> term : claim.terms()) {
            for (double x : places) {
                Estimate ours = measure(claim, logged, term, x);
                Verdict verdict = ours == null || reservation.isPresent() ? Verdict.INCONCLUSIVE : judge(claim, ours);
                checks.add(new Check(
                        term,
                        x,
                        ours,
                        verdict,
                        logged.runAt(term.get(0), x, claim.about(Quantities.TIME))
                                .map(Run::id)
                                .orElse(null),
                        term.stream()
                                .flatMap(id -> logged.runAt(id, x, claim.about(Quantities.TIME)).stream())
                                .map(run -> Marks.of(claim.metric(), run))
                                .distinct()
                                .collect(Collectors.joining())));
            }
        }
        return new Judgement(
                claim,
                checks,
                Verdict.ofAll(checks.stream().map(Check::verdict).toList()),
                reservation.or(() -> missing(claim, places, logged)).orElse(null));
    }

    /** Names the claim's points that have no finished run. */
    private static Optional<String> missing(Claim claim, List<Double> places, LoggedExperiment logged) {
        List<String> gaps = new ArrayList<>();
        for (String series : claim.series()) {
            List<Gap> own = Stream.concat(places.stream(), Stream.ofNullable(claim.minusAt()))
                    .filter(x -> logged.runAt(series, x, claim.about(Quantities.TIME))
                            .isEmpty())
                    .map(x -> logged.gaps().stream()
                            .filter(gap -> gap.series().equals(series) && gap.x() == x)
                            .findFirst()
                            .orElseGet(() -> Gap.notRun(series, x)))
                    .toList();
            gaps.addAll(Gap.describe(series, own));
        }
        return gaps.isEmpty() ? Optional.empty() : Optional.of(String.join(". ", gaps) + ".");
    }

    private static Verdict judge(Claim claim, Estimate ours) {
        double side = claim.below() == null ? 1 : -1;
        return claim.bound()
                .map(bound -> Verdict.ofBound(ours.times(side), side * bound))
                .orElseGet(() -> Verdict.ofValue(
                        ours,
                        claim.equals().get(0),
                        claim.equals().get(claim.equals().size() - 1),
                        Objects.requireNonNull(claim.channels())));
    }

    private static @Nullable Estimate measure(Claim claim, LoggedExperiment logged, List<String> term, double x) {
        Double other = claim.minusAt();
        List<Values> samples = new ArrayList<>();
        for (double place : other == null ? List.of(x) : List.of(x, other)) {
            List<Run> runs = term.stream()
                    .flatMap(series -> logged.runAt(series, place, claim.about(Quantities.TIME)).stream())
                    .toList();
            if (runs.size() < term.size()
                    || runs.stream()
                                    .map(run -> run.channelSet()
                                            + (claim.about(Quantities.TIME) ? run.timingPass() + run.batched() : ""))
                                    .distinct()
                                    .count()
                            > 1) {
                return null;
            }
            runs.forEach(run -> samples.add(sample(claim.metric(), run, logged.logged())));
        }
        Values first = samples.get(0);
        if (first.byChannel().length == 0
                || samples.stream().anyMatch(sample -> sample.byChannel().length != first.byChannel().length)) {
            return null;
        }
        return logged.logged()
                .shown(
                        switch (claim.form()) {
                            case MEAN -> first.mean();
                            case DIFFERENCE -> first.minus(samples.get(1));
                            case RATIO ->
                                other == null
                                        ? first.over(samples.get(1))
                                        : first.overMinus(samples.get(1), samples.get(2), samples.get(3));
                        });
    }

    /** A run's values by channel or by window, or none if it does not have the metric. */
    private static Values sample(String metric, Run run, LoggedRuns logged) {
        if (!metric.equals(Quantities.LOSS.key())) {
            return run.setup().isPresent() && logged.channels(run).has(metric)
                    ? logged.channels(run).measured(metric)
                    : Values.of(new double[0]);
        }
        double[] losses = logged.curve(run, Quantities.LOSS.key());
        int size = losses.length / LOSS_WINDOWS;
        return Values.of(IntStream.range(0, size == 0 ? 0 : LOSS_WINDOWS)
                .mapToDouble(window -> Estimate.ofMean(Arrays.copyOfRange(losses, window * size, (window + 1) * size))
                        .mean())
                .toArray());
    }
}
