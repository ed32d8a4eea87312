package org.beambench.record.experiment;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a run of an experiment relates to one of its claims. A claim is about its spec as written, so overrides can take
 * a run away from it.
 *
 * @param places the swept values that the claim is about
 * @param departure why these runs cannot decide it, if they cannot
 */
public record ClaimScope(List<Double> places, @Nullable String departure) {
    /** Another sample of channels, or another training seed, measures the same thing. */
    private static final Pattern SAME_MEASUREMENT =
            Pattern.compile("kind|measures|test\\.\\w+|training\\.(seed|repeats)");

    /** The first release logged only the overridden keys. These cannot have changed a setting or dropped a point. */
    private static final Pattern HARMLESS_KEY = Pattern.compile("test\\.\\w+|training\\.seed|id|label|title|caption"
            + "|plot\\..*|series\\.[^.]+\\.(label|color|marker|dashed|note)");

    /** Compares the settings behind each of the claim's points in the experiment as written and as run. */
    public static ClaimScope of(Claim claim, Experiment written, Experiment run) {
        List<Double> places = places(claim, written);
        Set<Double> needed = new LinkedHashSet<>(places);
        Optional.ofNullable(claim.minusAt()).ifPresent(needed::add);
        Set<String> changed = new TreeSet<>();
        for (String series : claim.series()) {
            for (double x : needed) {
                written.settingsAt(series, x)
                        .ifPresent(before -> run.settingsAt(series, x)
                                .ifPresent(after -> changed.addAll(differingKeys(before, after))));
            }
        }
        changed.removeIf(key -> key.startsWith("measures.") && !key.startsWith("measures." + claim.metric() + "."));
        return new ClaimScope(places, changed.isEmpty() ? null : changedKeys(changed));
    }

    /** The scope of a claim whose spec could not be resolved as written, or was not resolved so when it was logged. */
    public static ClaimScope byOverriddenKeys(Claim claim, Experiment run) {
        Experiment.Axis axis = run.axis();
        Predicate<String> narrows = key -> key.equals("sweep.values") || (axis != null && key.equals(axis.key()));
        List<String> changed = run.overrides().stream()
                .filter(key -> !HARMLESS_KEY.matcher(key).matches())
                .filter(key -> !key.startsWith("series.") || claim.series().contains(key.split("\\.", -1)[1]))
                .filter(key -> claim.at().isEmpty() || !narrows.test(key))
                .toList();
        return new ClaimScope(places(claim, run), changed.isEmpty() ? null : changedKeys(changed));
    }

    private static List<Double> places(Claim claim, Experiment experiment) {
        return claim.at().isEmpty()
                ? experiment.points().map(Experiment.Point::x).distinct().toList()
                : claim.at();
    }

    private static List<String> differingKeys(Map<String, String> before, Map<String, String> after) {
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .filter(key -> !SAME_MEASUREMENT.matcher(key).matches())
                .filter(key -> !Objects.equals(before.get(key), after.get(key)))
                .toList();
    }

    private static String changedKeys(Collection<String> keys) {
        return "With " + keys.stream().limit(3).collect(Collectors.joining(", ")) + (keys.size() > 3 ? " and more" : "")
                + " changed, this is not at the claim's settings.";
    }
}
