package org.beambench.analysis.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Run;

/**
 * A logged comparison whose names now stand for other results, as after a script was edited and run again.
 *
 * @param changed those names, each as {@code EXPERIMENT:SERIES}
 * @param again the two arguments of {@code compare} that give the present results; empty if a side has none
 */
public record Outdated(List<String> changed, List<String> again) {
    /** A side that was named by a run's id stands for that run for good, and is never out of date. */
    public static Optional<Outdated> of(Comparison comparison, List<LoggedExperiment> shown) {
        List<String> changed = new ArrayList<>();
        List<String> again = new ArrayList<>();
        List<String> sides = comparison.sides();
        for (int side = 0; side < sides.size(); side++) {
            String name = sides.get(side);
            Optional<List<LoggedExperiment.Point>> now = shown.stream()
                    .filter(experiment ->
                            name.startsWith(experiment.experiment().id() + ":"))
                    .findFirst()
                    .map(experiment -> experiment.evaluations().stream()
                            .filter(point -> name.equals(experiment.experiment().id() + ":" + point.series()))
                            .toList());
            if (now.isPresent() && differs(comparison, side == 0, now.get())) {
                changed.add(name);
            }
            if (now.map(points -> !points.isEmpty()).orElse(true)) {
                again.add(name.substring(name.lastIndexOf(' ') + 1));
            }
        }
        return changed.isEmpty()
                ? Optional.empty()
                : Optional.of(new Outdated(changed, again.size() == 2 ? again : List.of()));
    }

    /** Results are compared, and not ids, since a run that is forced again has a new id and the same results. */
    private static boolean differs(Comparison comparison, boolean inA, List<LoggedExperiment.Point> now) {
        Function<Run, String> results = run -> String.valueOf(run.artifacts().get(ChannelTable.FILE));
        Set<String> current =
                now.stream().map(point -> results.apply(point.run())).collect(Collectors.toSet());
        return comparison.rows().stream().anyMatch(row -> !current.contains(results.apply(inA ? row.a() : row.b())))
                || comparison.gaps().stream()
                        .filter(gap -> gap.series().equals(inA ? Comparison.A : Comparison.B))
                        .anyMatch(gap -> now.stream().anyMatch(point -> point.x() == gap.x()));
    }
}
