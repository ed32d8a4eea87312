package org.beambench.analysis.verdict;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.job.InputFile;
import org.beambench.record.job.Script;
import org.beambench.record.job.Setup;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.Run;
import org.beambench.record.store.StoreException;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Json;

/**
 * What else was tried in a store: the experiments' runs that the report no longer shows.
 *
 * <p>An author could try several test seeds and keep the best, or drop a rival that wins. So this counts the other test
 * seeds and the dropped series of a shown experiment. Ordinary work counts as neither: editing or renaming a design,
 * adding series, more channels of the same seed, removing a series that never gave a result, and a quick run at other
 * sizes. It cannot see runs that were deleted, or that were made in another workspace.
 */
public final class History {
    private static final int MAX_NAMED = 6;
    private static final Pattern SAMPLE = Pattern.compile("test\\..*");
    private static final Pattern SAMPLE_AND_EDITS =
            Pattern.compile("test\\..*|(.*\\.)?script\\.(files\\..*|twin)|precoders\\.sha256");

    private final List<LoggedExperiment> all = new ArrayList<>();

    /** Runs that are damaged are left out here. The audit names them. */
    public History(LoggedRuns logged) {
        for (Run run : logged.store().experiments()) {
            readable(run, logged).ifPresent(all::add);
        }
    }

    private static Optional<LoggedExperiment> readable(Run run, LoggedRuns logged) {
        try {
            return Optional.of(logged.experiment(run));
        } catch (BadInputException | StoreException damaged) {
            return Optional.empty();
        }
    }

    /** Every finished run of every experiment, the newest first. */
    public List<LoggedExperiment> experiments() {
        return Collections.unmodifiableList(all);
    }

    /** Says which other test seeds and dropped series an experiment has had, if any. */
    public Optional<String> sentence(LoggedExperiment shown) {
        Experiment experiment = shown.experiment();
        Set<String> conditions = conditions(experiment);
        List<LoggedExperiment> others = all.stream()
                .filter(other -> !other.run().id().equals(shown.run().id()))
                .filter(other -> other.experiment().quick() == experiment.quick()
                        || !Collections.disjoint(conditions(other.experiment()), conditions))
                .toList();
        SortedSet<Long> seeds = new TreeSet<>();
        SortedSet<String> otherIds = new TreeSet<>();
        for (LoggedExperiment other : others) {
            Set<Long> more = otherSeeds(other.experiment(), experiment);
            if (other.experiment().id().equals(experiment.id())) {
                seeds.addAll(more);
            } else if (!more.isEmpty() && sameStudy(other.experiment(), experiment)) {
                seeds.addAll(more);
                otherIds.add(other.experiment().id());
            }
        }
        List<String> dropped = dropped(
                others.stream()
                        .filter(other -> other.experiment().id().equals(experiment.id()))
                        .toList(),
                experiment);
        List<String> parts = new ArrayList<>();
        if (!seeds.isEmpty()) {
            parts.add(seeds.size() + (seeds.size() == 1 ? " other test seed (" : " other test seeds (") + some(seeds)
                    + (otherIds.isEmpty() ? "" : "; see " + some(otherIds)) + ")");
        }
        if (!dropped.isEmpty()) {
            parts.add(dropped.size() + " series that it no longer shows (" + some(dropped) + ")");
        }
        return parts.isEmpty()
                ? Optional.empty()
                : Optional.of("In this workspace, " + experiment.id() + " has also been run with "
                        + String.join(", and with ", parts) + ".");
    }

    private static String some(Collection<?> names) {
        return names.stream().limit(MAX_NAMED).map(Object::toString).collect(Collectors.joining(", "))
                + (names.size() > MAX_NAMED ? " and more" : "");
    }

    /** A series that is still there is set against its own seeds, and any other against all that are shown. */
    private static Set<Long> otherSeeds(Experiment other, Experiment shown) {
        Map<String, Set<Long>> current = seeds(shown);
        Set<Long> anywhere = current.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
        Set<Long> found = new TreeSet<>();
        seeds(other)
                .forEach((id, seeds) -> seeds.stream()
                        .filter(seed -> !current.getOrDefault(id, anywhere).contains(seed))
                        .forEach(found::add));
        return found;
    }

    private static Map<String, Set<Long>> seeds(Experiment experiment) {
        Map<String, Set<Long>> seeds = new HashMap<>();
        experiment
                .series()
                .forEach(series -> setups(series)
                        .forEach(setup -> seeds.computeIfAbsent(series.written(), id -> new HashSet<>())
                                .add(setup.test().seed())));
        return seeds;
    }

    /** Whether two ids stand for the same jobs, or share one of a user's own design, the test channels aside. */
    private static boolean sameStudy(Experiment a, Experiment b) {
        BiFunction<Experiment, Boolean, Set<Map<String, String>>> jobs =
                (experiment, onlyOwn) -> experiment.series().stream()
                        .filter(series -> !onlyOwn || series.own())
                        .flatMap(series -> jobs(series, SAMPLE_AND_EDITS).stream())
                        .collect(Collectors.toSet());
        return !Collections.disjoint(jobs.apply(a, true), jobs.apply(b, true))
                || jobs.apply(a, false).equals(jobs.apply(b, false));
    }

    /** Goes back in time, so that a design is followed through any number of edits and new names. */
    private static List<String> dropped(List<LoggedExperiment> newestFirst, Experiment shown) {
        Set<Experiment.Series> followed = new HashSet<>(shown.series());
        Set<String> dropped = new TreeSet<>();
        for (LoggedExperiment earlier : newestFirst) {
            Set<String> ids = earlier.experiment().series().stream()
                    .map(Experiment.Series::written)
                    .collect(Collectors.toSet());
            Set<String> withResults = earlier.points().stream()
                    .filter(point -> point.run().finished())
                    .map(LoggedExperiment.Point::series)
                    .collect(Collectors.toSet());
            List<Experiment.Series> later = List.copyOf(followed);
            for (Experiment.Series series : earlier.experiment().series()) {
                if (withResults.contains(series.id())) {
                    if (!askedFor(series, earlier.experiment(), shown)
                            && later.stream().noneMatch(one -> edited(series, one))
                            && later.stream().noneMatch(one -> renamed(series, one, !ids.contains(one.written())))) {
                        dropped.add(series.written());
                    }
                    followed.add(series);
                }
            }
        }
        return List.copyOf(dropped);
    }

    /**
     * The report's own command adds the strongest design with {@code --set}. That lasts for one run, and the design
     * stays a baseline.
     */
    private static boolean askedFor(Experiment.Series series, Experiment earlier, Experiment shown) {
        return earlier.overrides().contains("series." + series.written())
                && shown.series().stream()
                        .flatMap(other -> Stream.ofNullable(other.strongest()))
                        .anyMatch(strongest -> strongest.id().equals(series.written()));
    }

    /** A rival whose id now stands for another algorithm is gone, although its name is not. */
    private static boolean edited(Experiment.Series before, Experiment.Series after) {
        return before.written().equals(after.written())
                && (before.own() || sources(before).equals(sources(after)));
    }

    /**
     * Whether a series goes on under another id.
     *
     * @param newcomer whether that id is new. Other settings may then have changed along with it.
     */
    private static boolean renamed(Experiment.Series before, Experiment.Series after, boolean newcomer) {
        if (newcomer
                && (before.own()
                        ? !Collections.disjoint(sources(before), sources(after))
                        : !Collections.disjoint(designs(before), designs(after)))) {
            return true;
        }
        return !Collections.disjoint(jobs(before, SAMPLE), jobs(after, SAMPLE));
    }

    /** What makes its designs: an algorithm, or a file by its name and by its content. */
    private static Set<String> sources(Experiment.Series series) {
        return setups(series)
                .flatMap(setup -> {
                    Script script = setup.script();
                    InputFile file = setup.precoders();
                    return script != null
                            ? Stream.of(
                                    script.entry(),
                                    String.valueOf(script.files().get(script.entry())))
                            : file != null ? Stream.of(file.name(), file.sha256()) : Stream.of(setup.algorithm());
                })
                .collect(Collectors.toSet());
    }

    private static Set<String> designs(Experiment.Series series) {
        return setups(series)
                .map(setup -> setup.algorithm() + Json.write(setup.options()) + setup.digital())
                .collect(Collectors.toSet());
    }

    private static Set<Map<String, String>> jobs(Experiment.Series series, Pattern ignored) {
        Set<Map<String, String>> jobs = new HashSet<>();
        for (Experiment.Point point : series.points()) {
            Map<String, String> params = point.job().params();
            params.keySet().removeIf(ignored.asMatchPredicate());
            jobs.add(params);
        }
        return jobs;
    }

    private static Set<String> conditions(Experiment experiment) {
        return experiment.series().stream()
                .flatMap(History::setups)
                .map(setup -> setup.task().conditions())
                .collect(Collectors.toSet());
    }

    private static Stream<Setup> setups(Experiment.Series series) {
        return series.points().stream().flatMap(point -> point.job().trial().stream());
    }
}
