package org.beambench.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.beambench.analysis.verdict.History;
import org.beambench.record.experiment.Plot;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Run;
import org.beambench.support.text.Json;

/** Sorts a store's results into {@link Field}s, and chooses the one in which each experiment is judged. */
final class Fields {
    /** The paper's. */
    private static final double USUAL_SNR_DB = 10;

    private final Map<String, Field> byConditions = new HashMap<>();

    /** Of the runs that are no longer shown, only baselines count. An earlier state of a user's design is no rival. */
    Fields(List<LoggedExperiment> shown, History history, Palette palette) {
        for (Field.Origin origin : List.of(Field.Origin.RANKED, Field.Origin.UNRANKED)) {
            shown.stream()
                    .filter(experiment -> ranked(experiment) == (origin == Field.Origin.RANKED))
                    .forEach(experiment -> experiment
                            .evaluations()
                            .forEach(point -> byConditions
                                    .computeIfAbsent(Field.conditions(point.run()), key -> new Field())
                                    .add(
                                            experiment,
                                            point,
                                            origin,
                                            palette.of(experiment.experiment().series(point.series())))));
        }
        Set<String> seen = shown.stream()
                .flatMap(experiment -> experiment.evaluations().stream())
                .map(point -> point.run().id())
                .collect(Collectors.toCollection(HashSet::new));
        for (LoggedExperiment earlier : history.experiments()) {
            for (LoggedExperiment.Point point : earlier.evaluations()) {
                Field field = seen.add(point.run().id()) ? byConditions.get(Field.conditions(point.run())) : null;
                if (field != null && wanted(field, earlier, point)) {
                    field.add(
                            earlier,
                            point,
                            Field.Origin.EARLIER,
                            palette.of(earlier.experiment().series(point.series())));
                }
            }
        }
    }

    /** A baseline that older code ran gives way to the newer run of the same setup. */
    private static boolean wanted(Field field, LoggedExperiment earlier, LoggedExperiment.Point point) {
        Field.Author author = Field.Author.of(earlier, point);
        String setup = Json.write(point.run().setup().orElseThrow());
        return field.entries().stream().anyMatch(entry -> entry.author().compareTo(author) > 0)
                && field.entries().stream()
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

    /** The field of a shown experiment's evaluation. */
    Field of(Run run) {
        return Objects.requireNonNull(byConditions.get(Field.conditions(run)));
    }

    /** The results that an experiment is about: those of the user's code, or else of their settings, or else all. */
    static List<LoggedExperiment.Point> subjects(LoggedExperiment logged) {
        return logged.evaluations().stream()
                .collect(Collectors.groupingBy(
                        point -> Field.Author.of(logged, point), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .reduce(List.of(), (lower, higher) -> higher);
    }

    /**
     * Where both the headline and the leaderboard of an experiment stand. Among the places of its subjects, that is at
     * the SNR nearest to 10 dB, then where the most designs compete, and then in the middle.
     */
    Optional<Field> home(LoggedExperiment logged) {
        Map<Field, Double> distances = new LinkedHashMap<>();
        subjects(logged)
                .forEach(point -> distances.put(
                        of(point.run()),
                        Math.abs(point.run().setup().orElseThrow().scenario().snrDb() - USUAL_SNR_DB)));
        Map<Field, Integer> sizes = new HashMap<>();
        distances.keySet().forEach(field -> sizes.put(field, field.contenders().size()));
        Comparator<Field> order = Comparator.<Field, Boolean>comparing(field -> sizes.getOrDefault(field, 0) < 2)
                .thenComparingDouble(field -> distances.getOrDefault(field, 0.0))
                .thenComparingInt(field -> -sizes.getOrDefault(field, 0));
        return distances.keySet().stream().min(order).map(first -> {
            List<Field> tied = distances.keySet().stream()
                    .filter(field -> order.compare(field, first) == 0)
                    .toList();
            return tied.get(tied.size() / 2);
        });
    }
}
