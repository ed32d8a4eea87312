package org.beambench.analysis.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.analysis.audit.Conclusion.Reading;
import org.beambench.analysis.compare.Comparison;
import org.beambench.analysis.verdict.Judgement;
import org.beambench.measure.Quantities;
import org.beambench.record.experiment.Claim;
import org.beambench.record.experiment.Criterion;
import org.beambench.record.experiment.Tuning;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.logged.LoggedTuning;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Run;
import org.beambench.record.run.WeightsFile;
import org.beambench.support.stats.Estimate;
import org.beambench.support.text.Json;

/** Lists what a store's reader may conclude from some of its runs. */
final class Conclusions {
    /** A long ranking is checked against its best entry, and against this many neighbours of each. */
    private static final int NEIGHBOURS = 30;

    /** A training's curve is noisy from step to step, so it is read in this many stretches. */
    private static final int STRETCHES = 20;

    /**
     * A training's weights and single losses wander more than what its model scores, so they may differ this many times
     * more.
     */
    private static final double TRAINING_SLACK = 100;

    private final LoggedRuns logged;
    private final LoggedRuns rerun;
    private final Set<Run> chosen;
    private final List<Conclusion> all = new ArrayList<>();
    private final Map<Run, Set<String>> experimentsOf = new HashMap<>();

    private final Set<Criterion> criteria = new LinkedHashSet<>(List.of(Criterion.SE));

    private Conclusions(LoggedRuns logged, LoggedRuns rerun, Collection<Run> chosen) {
        this.logged = logged;
        this.rerun = rerun;
        this.chosen = new LinkedHashSet<>(chosen);
    }

    /**
     * All that rests on any of the chosen runs: claims first, then tunings, paired differences and the runs' own
     * values.
     *
     * @param rerun the store with the results of the first rerun
     */
    static List<Conclusion> restingOn(Collection<Run> chosen, LoggedRuns logged, LoggedRuns rerun) {
        Conclusions conclusions = new Conclusions(logged, rerun, chosen);
        if (!chosen.isEmpty()) {
            List<Run> finished =
                    logged.store().ended().stream().filter(Run::finished).toList();
            finished.stream().filter(run -> run.kind() == Run.Kind.EXPERIMENT).forEach(conclusions::experiment);
            finished.stream()
                    .filter(run -> run.kind() == Run.Kind.COMPARISON)
                    .forEach(run -> conclusions.ranksBy(Comparison.criterion(run, name -> logged.artifact(run, name))));
            finished.stream()
                    .filter(run -> run.kind() == Run.Kind.EVALUATION)
                    .collect(Collectors.groupingBy(
                            run -> run.channelSet()
                                    + run.setup().orElseThrow().scenario().snrDb(),
                            TreeMap::new,
                            Collectors.toList()))
                    .values()
                    .forEach(rivals ->
                            conclusions.criteria.forEach(criterion -> conclusions.ranking(rivals, criterion)));
            chosen.forEach(conclusions::values);
        }
        return conclusions.all;
    }

    private void add(
            List<String> topics, String subject, List<Run> runs, String metric, Function<LoggedRuns, Reading> read) {
        if (runs.stream().anyMatch(chosen::contains)) {
            all.add(new Conclusion(topics, subject, runs, metric, read));
        }
    }

    private List<String> shownIn(String what, Run run) {
        return experimentsOf.getOrDefault(run, Set.of(run.experiment())).stream()
                .map(id -> what + id)
                .toList();
    }

    private void ranksBy(Criterion criterion) {
        if (!criterion.score()) {
            criteria.add(criterion);
        }
    }

    private void experiment(Run run) {
        LoggedExperiment experiment = logged.experiment(run);
        ranksBy(experiment.experiment().criterion());
        experiment
                .runs()
                .forEach(one -> experimentsOf
                        .computeIfAbsent(one, key -> new TreeSet<>())
                        .add(run.experiment()));
        Map<LoggedRuns, List<Judgement>> judged = new HashMap<>();
        Function<LoggedRuns, List<Judgement>> judge =
                view -> judged.computeIfAbsent(view, key -> Judgement.of(view.experiment(run)));
        for (int c = 0; c < judge.apply(logged).size(); c++) {
            int index = c;
            claim(experiment, view -> judge.apply(view).get(index));
        }
        for (LoggedTuning tuned : experiment.tunings()) {
            String topic = "the tuning of " + tuned.series().id() + " in " + run.experiment();
            add(
                    List.of(topic),
                    topic + " at " + Json.number(tuned.point().x()) + ": its winner",
                    List.copyOf(tuned.runs().values()),
                    tuned.tuning().criterion().key(),
                    view -> winner(tuned, view));
        }
    }

    private void claim(LoggedExperiment experiment, Function<LoggedRuns, Judgement> judge) {
        Claim claim = judge.apply(logged).claim();
        String topic = "the claim \"" + claim.text() + "\" of "
                + experiment.experiment().id();
        for (int i = 0; i < judge.apply(logged).checks().size(); i++) {
            int index = i;
            Judgement.Check check = judge.apply(logged).checks().get(i);
            List<Run> runs = Stream.concat(Stream.of(check.x()), Stream.ofNullable(claim.minusAt()))
                    .flatMap(x -> check.term().stream()
                            .flatMap(id -> experiment.runAt(id, x, claim.about(Quantities.TIME)).stream()))
                    .toList();
            if (check.ours() != null) {
                add(
                        List.of(topic),
                        topic + ": " + claim.form().write(check.term()) + " at " + Json.number(check.x()),
                        runs,
                        claim.metric(),
                        view -> {
                            Judgement.Check own = judge.apply(view).checks().get(index);
                            Estimate ours = Optional.ofNullable(own.ours()).orElseThrow();
                            double size = claim.form() == Claim.Form.RATIO
                                    ? Math.max(1, Math.abs(ours.mean()))
                                    : size(
                                            claim.about(Quantities.LOSS)
                                                    ? view.curve(runs.get(0), claim.metric())
                                                    : view.channels(runs.get(0)).column(claim.metric()));
                            return Reading.of(ours, size, own.verdict().words());
                        });
            }
        }
    }

    /** The best candidate, and the lead of the one that is shown over the best of the others. */
    private static Reading winner(LoggedTuning tuned, LoggedRuns view) {
        Tuning tuning = tuned.tuning();
        Function<Tuning.Candidate, Optional<Double>> score = candidate ->
                tuned.mean(candidate, view).map(mean -> tuning.criterion().merit(mean.mean()));
        Optional<Tuning.Candidate> shown = Optional.ofNullable(tuning.winner()).map(tuning.candidates()::get);
        double own = shown.flatMap(score).orElse(0.0);
        double lead = own
                - tuning.candidates().stream()
                        .filter(candidate -> !shown.equals(Optional.of(candidate)))
                        .flatMap(candidate -> score.apply(candidate).stream())
                        .max(Double::compare)
                        .orElse(own);
        return new Reading(
                new double[] {lead},
                Math.abs(own),
                tuned.best(view)
                        .map(best -> tuning.candidates().get(best).describe())
                        .orElse(""),
                "a lead of " + Conclusion.brief(lead) + " for the one shown");
    }

    /** Runs on the same channels at one SNR can meet on a leaderboard, in a headline or in a plot of leads. */
    private void ranking(List<Run> rivals, Criterion criterion) {
        if (rivals.stream().anyMatch(chosen::contains)) {
            List<Run> order = rivals.stream()
                    .filter(run -> logged.channels(run).has(criterion.key()))
                    .sorted(Comparator.comparingDouble(run -> -criterion.merit(
                            logged.mean(run, criterion.quantity()).orElseThrow().mean())))
                    .toList();
            for (int i = 0; i < order.size(); i++) {
                for (int j = i + 1; j < order.size() && (i == 0 || j - i <= NEIGHBOURS); j++) {
                    Run own = order.get(chosen.contains(order.get(i)) ? i : j);
                    pair(shownIn("the rankings of ", own), order.get(i), order.get(j), criterion);
                }
            }
        }
    }

    private void pair(List<String> topics, Run a, Run b, Criterion criterion) {
        String key = criterion.key();
        String subject = "the lead of " + Findings.place(a) + " over " + Findings.place(b)
                + (criterion.score() ? "" : " in " + key);
        add(topics, subject, List.of(a, b), key, view -> {
            Estimate lead = criterion.merit(
                    view.channels(a).measured(key).minus(view.channels(b).measured(key)));
            String verdict = (lead.mean() >= 0 ? "ahead" : "behind")
                    + (lead.low() > 0 || lead.high() < 0 ? "" : ", but not significantly");
            return Reading.of(lead, size(view.channels(a).column(key)), verdict);
        });
    }

    private void values(Run run) {
        List<String> topics = shownIn("the values of ", run);
        BiConsumer<String, Function<LoggedRuns, Reading>> value =
                (metric, read) -> add(topics, Findings.place(run) + ": its " + metric, List.of(run), metric, read);
        if (!run.finished() || run.kind() == Run.Kind.TIMING) {
            value.accept(Quantities.TIME.key(), view -> Reading.of(Estimate.single(0), 0, ""));
            return;
        }
        for (String column : run.setup().isPresent() ? logged.channels(run).columns() : List.<String>of()) {
            value.accept(column, view -> vector(view, one -> one.channels(run).column(column), 1));
        }
        Stream.of(logged, rerun)
                .flatMap(view -> Rerun.curves(run, view.metrics(run)).stream())
                .map(Metric::key)
                .distinct()
                .forEach(key ->
                        value.accept(key, view -> curve(view.curve(run, key), run.kind() == Run.Kind.TRAINING)));
        if (run.kind() == Run.Kind.TRAINING) {
            value.accept("weights", view -> vector(view, one -> weights(one, run), TRAINING_SLACK));
        }
    }

    /**
     * The mean, and how far the single values are from the first rerun's. A mean alone would hide a change of spread.
     */
    private Reading vector(LoggedRuns view, Function<LoggedRuns, double[]> values, double slack) {
        double[] own = values.apply(view);
        double mean = Estimate.ofMean(own).mean();
        double distance =
                Arrays.stream(Estimate.minus(own, 1, values.apply(rerun))).reduce(0, Math::hypot)
                        / Math.sqrt(own.length);
        return new Reading(
                own.length == 0 ? own : new double[] {mean, distance},
                slack * size(own),
                "",
                Conclusion.brief(mean) + " in the mean"
                        + (distance == 0
                                ? ""
                                : " (with single values off by " + Conclusion.brief(distance) + ", root mean square)"));
    }

    private static Reading curve(double[] values, boolean noisy) {
        int n = values.length;
        DoubleStream points = !noisy || n == 0
                ? Arrays.stream(values)
                : IntStream.range(0, STRETCHES).mapToDouble(part -> {
                    int from = (int) ((long) part * n / STRETCHES);
                    int to = (int) ((part + 1L) * n / STRETCHES);
                    return Estimate.ofMean(Arrays.copyOfRange(values, from, Math.max(from + 1, to)))
                            .mean();
                });
        return new Reading(
                DoubleStream.concat(DoubleStream.of(n), points).toArray(),
                (noisy ? TRAINING_SLACK : 1) * size(values),
                "",
                n == 0
                        ? "no points"
                        : n + " points that average "
                                + Conclusion.brief(Estimate.ofMean(values).mean()) + " and end at "
                                + Conclusion.brief(values[n - 1]));
    }

    private static double[] weights(LoggedRuns view, Run training) {
        return WeightsFile.read(view.artifact(training, WeightsFile.FILE)).tensors().values().stream()
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static double size(double[] values) {
        return Arrays.stream(values).map(Math::abs).average().orElse(0);
    }
}
