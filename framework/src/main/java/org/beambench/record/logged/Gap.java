package org.beambench.record.logged;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.beambench.support.text.Json;

/**
 * A point at which a series has no result.
 *
 * @param series its id
 * @param x the swept value
 * @param kind what happened
 * @param reason the error, or why it declined; empty if it was not run
 */
public record Gap(String series, double x, Kind kind, String reason) {
    /** Why there is no result. */
    public enum Kind {
        FAILED("failed"),
        DECLINED("declined"),
        NOT_RUN("was not run");

        private final String words;

        Kind(String words) {
            this.words = words;
        }
    }

    public static Gap notRun(String series, double x) {
        return new Gap(series, x, Kind.NOT_RUN, "");
    }

    /** The same gap, under the name or at the place that a comparison gives it. */
    public Gap as(String name, double place) {
        return new Gap(name, place, kind, reason);
    }

    /**
     * One phrase for each kind among a series' gaps, such as "mine failed at 0, 10: REASON", with the first's reason.
     */
    public static List<String> describe(String name, List<Gap> gaps) {
        Map<Kind, List<Gap>> byKind =
                gaps.stream().collect(Collectors.groupingBy(Gap::kind, TreeMap::new, Collectors.toList()));
        return byKind.values().stream()
                .map(group -> name + " " + group.get(0).kind.words + " at "
                        + places(group.stream().map(Gap::x).toList())
                        + (group.get(0).reason.isEmpty() ? "" : ": " + group.get(0).reason))
                .toList();
    }

    /** Some swept values in words, and at most twelve of them. */
    public static String places(List<Double> values) {
        List<String> distinct = values.stream().distinct().map(Json::number).toList();
        return String.join(", ", distinct.subList(0, Math.min(12, distinct.size())))
                + (distinct.size() > 12 ? " and " + (distinct.size() - 12) + " more" : "");
    }
}
