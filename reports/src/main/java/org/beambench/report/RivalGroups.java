package org.beambench.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.analysis.verdict.History;
import org.beambench.record.experiment.Criterion;
import org.beambench.record.experiment.Plot;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Run;
import org.beambench.support.text.Json;

/** Sorts a store's results into {@link RivalGroup}s, and chooses the one in which each experiment is judged. */
final class RivalGroups {
    /** The paper's. */
    private static final double USUAL_SNR_DB = 10;

    private final Map<String, RivalGroup> byKey = new HashMap<>();
    private final Set<Criterion> criteria = new LinkedHashSet<>();

    /** Of the runs that are no longer shown, only baselines count. An earlier state of a user's design is no rival. */
    RivalGroups(List<LoggedExperiment> shown, History history, Palette palette) {
        for (LoggedExperiment logged : shown) {
            Criterion criterion = logged.experiment().criterion();
            criteria.add(criterion);
            logged.evaluations()
                    .forEach(point -> byKey.computeIfAbsent(
                            RivalGroup.key(point.run(), criterion), key -> new RivalGroup(criterion)));
        }
        for (RivalGroup.Origin origin : List.of(RivalGroup.Origin.RANKED, RivalGroup.Origin.UNRANKED)) {
            shown.stream()
                    .filter(experiment -> ranked(experiment) == (origin == RivalGroup.Origin.RANKED))
                    .forEach(experiment -> experiment
                            .evaluations()
                            .forEach(point -> admitting(point.run())
                                    .forEach(group -> group.add(
                                            experiment,
                                            point,
                                            origin,
                                            palette.of(experiment.experiment().series(point.series()))))));
        }
        Set<String> seen = shown.stream()
                .flatMap(experiment -> experiment.evaluations().stream())
                .map(point -> point.run().id())
                .collect(Collectors.toCollection(HashSet::new));
        for (LoggedExperiment earlier : history.experiments()) {
            for (LoggedExperiment.Point point : earlier.evaluations()) {
                for (RivalGroup group : seen.add(point.run().id()) ? admitting(point.run()) : List.<RivalGroup>of()) {
                    if (wanted(group, earlier, point)) {
                        group.add(
                                earlier,
                                point,
                                RivalGroup.Origin.EARLIER,
                                palette.of(earlier.experiment().series(point.series())));
                    }
                }
            }
        }
    }

    /** A run competes under every criterion that some experiment uses on its channels. */
    private List<RivalGroup> admitting(Run run) {
        return criteria.stream()
                .flatMap(criterion -> Stream.ofNullable(byKey.get(RivalGroup.key(run, criterion))))
                .distinct()
                .toList();
    }

    /** A baseline that older code ran gives way to the newer run of the same setup. */
    private static boolean wanted(RivalGroup group, LoggedExperiment earlier, LoggedExperiment.Point point) {
        RivalGroup.Author author = RivalGroup.Author.of(earlier, point);
        String setup = Json.write(point.run().setup().orElseThrow());
        return group.entries().stream().anyMatch(entry -> entry.author().compareTo(author) > 0)
                && group.entries().stream()
                        .noneMatch(entry -> Json.write(entry.setup()).equals(setup))
                && earlier.logged()
                        .store()
                        .artifacts()
                        .intact(point.run(), ChannelTable.FILE)
                        .isPresent();
    }

    static boolean ranked(LoggedExperiment logged) {
        Plot plot = logged.experiment().plot();
        return plot.kind() == Plot.Kind.SE && !plot.unranked();
    }

    /** The group in which a shown experiment ranks one of its evaluations. */
    RivalGroup of(LoggedExperiment logged, LoggedExperiment.Point point) {
        return Objects.requireNonNull(
                byKey.get(RivalGroup.key(point.run(), logged.experiment().criterion())));
    }

    /** The evaluations that have a value for what their experiment ranks by. */
    static List<LoggedExperiment.Point> rankable(LoggedExperiment logged) {
        String key = logged.experiment().criterion().key();
        return logged.evaluations().stream()
                .filter(point -> logged.logged().channels(point.run()).has(key))
                .toList();
    }

    /** Names the series that have no such value somewhere. */
    static Optional<String> withoutValue(LoggedExperiment logged) {
        Set<LoggedExperiment.Point> rankable = new HashSet<>(rankable(logged));
        List<String> labels = logged.evaluations().stream()
                .filter(point -> !rankable.contains(point))
                .map(point -> logged.experiment().series(point.series()).style().label())
                .distinct()
                .toList();
        return labels.isEmpty()
                ? Optional.empty()
                : Optional.of("Not ranked, for want of a value for "
                        + logged.experiment().criterion().key() + ": " + String.join("; ", labels) + ".");
    }

    /** The results that an experiment is about: those of the user's code, or else of their settings, or else all. */
    static List<LoggedExperiment.Point> subjects(LoggedExperiment logged) {
        return logged.evaluations().stream()
                .collect(Collectors.groupingBy(
                        point -> RivalGroup.Author.of(logged, point), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .reduce(List.of(), (lower, higher) -> higher);
    }

    /**
     * Where both the headline and the leaderboard of an experiment stand. Among the places of its subjects, that is at
     * the SNR nearest to 10 dB, then where the most designs compete, and then in the middle.
     */
    Optional<RivalGroup> home(LoggedExperiment logged) {
        Map<RivalGroup, Double> distances = new LinkedHashMap<>();
        subjects(logged)
                .forEach(point -> distances.put(
                        of(logged, point),
                        Math.abs(point.run().setup().orElseThrow().scenario().snrDb() - USUAL_SNR_DB)));
        Map<RivalGroup, Integer> sizes = new HashMap<>();
        distances.keySet().forEach(group -> sizes.put(group, group.contenders().size()));
        Comparator<RivalGroup> order = Comparator.<RivalGroup, Boolean>comparing(
                        group -> sizes.getOrDefault(group, 0) < 2)
                .thenComparingDouble(group -> distances.getOrDefault(group, 0.0))
                .thenComparingInt(group -> -sizes.getOrDefault(group, 0));
        return distances.keySet().stream().min(order).map(first -> {
            List<RivalGroup> tied = distances.keySet().stream()
                    .filter(group -> order.compare(group, first) == 0)
                    .toList();
            return tied.get(tied.size() / 2);
        });
    }
}
