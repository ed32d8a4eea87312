package org.beambench.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.Architecture;
import org.beambench.Quantity;
import org.beambench.analysis.verdict.Caveats;
import org.beambench.analysis.verdict.Marks;
import org.beambench.analysis.verdict.TruePaths;
import org.beambench.draw.Look;
import org.beambench.record.experiment.Criterion;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.job.Setup;
import org.beambench.record.logged.Gap;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Run;
import org.beambench.support.stats.Values;
import org.beambench.support.text.Json;

/**
 * The designs that met the same channels under the same conditions, whichever experiment each is in, ranked by one
 * criterion.
 */
final class RivalGroup {
    /** Where a design was run. */
    enum Origin {
        /** In a shown experiment whose series are ranked. */
        RANKED,
        /** In another shown experiment. */
        UNRANKED,
        /** In an experiment's run that the report no longer shows. */
        EARLIER
    }

    /** Whose a design is. A user's design is set against those of all the kinds before its own. */
    enum Author {
        /** A series that comes with beambench. */
        BUNDLED,
        /** A built-in algorithm in a series that the user added. */
        USERS_SETTINGS,
        /** The user's script, plug-in or file. */
        USERS_CODE;

        static Author of(LoggedExperiment logged, LoggedExperiment.Point point) {
            Experiment.Series series = logged.experiment().series(point.series());
            Setup setup = point.run().setup().orElseThrow();
            if (series.fromScriptOrFile()
                    || (series.own() && point.run().provenance().plugin() != null)) {
                return USERS_CODE;
            }
            // The series that the report asks for is a baseline, although the user adds it.
            boolean strongest = logged.experiment().series().stream()
                    .flatMap(other -> Stream.ofNullable(other.strongest()))
                    .anyMatch(design -> design.id().equals(series.written()) && design.designs(setup));
            return series.own() && !strongest ? USERS_SETTINGS : BUNDLED;
        }
    }

    /**
     * One competitor.
     *
     * @param look its label tells it from its rivals
     * @param run its evaluation
     * @param results that run's channels
     * @param criterion its group's
     * @param source the experiment that it comes from, in words
     * @param ranked whether its experiment puts it on a leaderboard
     * @param remarks what a reader must know of it
     */
    record Entry(
            Look look,
            Run run,
            ChannelTable results,
            Criterion criterion,
            Author author,
            String source,
            boolean ranked,
            List<String> remarks) {

        /** What it is ranked by. */
        Values values() {
            return results.measured(criterion.key());
        }

        double mean() {
            return values().mean().mean();
        }

        /** Higher for the better of two entries. */
        double merit() {
            return criterion.merit(mean());
        }

        /** With a mark if it read the true paths. */
        String label() {
            return TruePaths.marked(look.label(), run) + Marks.of(criterion.key(), run);
        }

        Setup setup() {
            return run.setup().orElseThrow();
        }

        boolean hybrid() {
            return !setup().architecture().equals(Architecture.FULLY_DIGITAL.word());
        }

        /** Its hardware in words, such as "Dynamic sub-connected", with any options that rivals must share. */
        String hardware() {
            String name = setup().architecture().replaceFirst("-", " ");
            return name.substring(0, 1).toUpperCase(Locale.ROOT)
                    + name.substring(1)
                    + setup().task().ownHardwareOptions().entrySet().stream()
                            .map(option -> ", " + option.getKey() + " " + option.getValue())
                            .collect(Collectors.joining());
        }
    }

    static final Comparator<Entry> BEST_FIRST = Comparator.comparingDouble(entry -> -entry.merit());

    private final Criterion criterion;
    private final Map<String, Entry> byDesign = new LinkedHashMap<>();
    private final Set<String> remarks = new LinkedHashSet<>();
    private final Set<Quantity> measures = new LinkedHashSet<>();

    RivalGroup(Criterion criterion) {
        this.criterion = criterion;
    }

    /** Equal for the runs of one group. A measure that ranks must have had the same options in all of them. */
    static String key(Run run, Criterion criterion) {
        return run.channelSet()
                + run.setup().orElseThrow().task().conditions()
                + run.setup().orElseThrow().task().power()
                + criterion.key()
                + criterion.direction()
                + Objects.requireNonNull(run.job()).furtherMeasures().stream()
                        .filter(measure -> measure.name().equals(criterion.key()))
                        .map(Json::write)
                        .toList();
    }

    Criterion criterion() {
        return criterion;
    }

    Collection<Entry> entries() {
        return byDesign.values();
    }

    /** The entry for one of the {@link RivalGroups#rankable} runs of a shown experiment. */
    Entry entry(Run run) {
        return Objects.requireNonNull(byDesign.get(run.design()));
    }

    /** Who is missing from the ranking, or failed elsewhere. */
    Set<String> remarks() {
        return remarks;
    }

    /** Those that the experiments show beside the score. */
    Set<Quantity> measures() {
        return measures;
    }

    /** The best on a design's own hardware, or else on any hybrid hardware. */
    Optional<Entry> bestBaseline(Entry design, Author author) {
        return baselines(author)
                .min(Comparator.<Entry, Boolean>comparing(
                                other -> !other.hardware().equals(design.hardware()))
                        .thenComparing(BEST_FIRST));
    }

    Stream<Entry> baselines(Author author) {
        return entries().stream().filter(other -> other.hybrid() && other.author.compareTo(author) < 0);
    }

    /** Those on the leaderboard, the best first: the ranked entries, and the best baseline of each user's design. */
    List<Entry> contenders() {
        List<Entry> ranked = entries().stream()
                .filter(entry -> entry.ranked && entry.hybrid())
                .toList();
        return Stream.concat(
                        ranked.stream(), ranked.stream().flatMap(entry -> bestBaseline(entry, entry.author).stream()))
                .distinct()
                .sorted(BEST_FIRST)
                .toList();
    }

    void add(LoggedExperiment experiment, LoggedExperiment.Point point, Origin origin, Look look) {
        Run run = point.run();
        Author author = Author.of(experiment, point);
        ChannelTable results = experiment.logged().channels(run);
        if (!results.has(criterion.key())) {
            if (origin == Origin.RANKED) {
                remarks.add("Not ranked: " + look.label() + " has no value for " + criterion.key() + ".");
            }
            return;
        }
        boolean failedElsewhere = origin == Origin.RANKED && describe(experiment, point, look);
        Entry known = byDesign.get(run.design());
        if (known != null) {
            // Of two ranked runs of one design, the one with more measures stays.
            boolean richer = origin == Origin.RANKED
                    && known.results.columns().size() < results.columns().size();
            byDesign.put(
                    run.design(),
                    new Entry(
                            known.look,
                            richer ? run : known.run,
                            richer ? results : known.results,
                            criterion,
                            Collections.min(List.of(author, known.author)),
                            known.source,
                            known.ranked,
                            known.remarks));
            return;
        }
        String label = label(look.label(), experiment, point) + (failedElsewhere ? " (failed elsewhere)" : "");
        String source = (origin == Origin.EARLIER ? "an earlier run of " : "")
                + experiment.experiment().heading().label();
        List<String> own = new ArrayList<>();
        if (origin != Origin.RANKED) {
            own.add(label + " is ranked as the best baseline on these channels. It comes from " + source + ".");
        }
        TruePaths.remark(label, run).ifPresent(own::add);
        Caveats.of(run, experiment.logged()).forEach(text -> own.add(label + ": " + text + "."));
        byDesign.put(
                run.design(),
                new Entry(
                        new Look(label, look.color(), look.marker(), look.dashed()),
                        run,
                        results,
                        criterion,
                        author,
                        source,
                        origin == Origin.RANKED,
                        own));
    }

    /** Takes a ranked experiment's measures and gaps. Returns whether the point's series failed at another place. */
    private boolean describe(LoggedExperiment logged, LoggedExperiment.Point point, Look look) {
        Experiment experiment = logged.experiment();
        experiment.measures().stream()
                .filter(measure ->
                        measures.stream().noneMatch(known -> known.key().equals(measure.key())))
                .forEach(measures::add);
        List<Gap> gaps = logged.gaps();
        List<Gap> failures = gaps.stream()
                .filter(gap -> gap.series().equals(point.series()) && gap.kind() == Gap.Kind.FAILED)
                .toList();
        Gap.describe(look.label(), failures).forEach(text -> remarks.add("In " + experiment.id() + ", " + text + "."));
        for (Gap gap : gaps) {
            if (gap.x() == point.x()
                    && logged.runAt(gap.series(), gap.x(), false).isEmpty()) {
                Gap.describe(experiment.series(gap.series()).style().label(), List.of(gap))
                        .forEach(text -> remarks.add("Not ranked: " + text + "."));
            }
        }
        return !failures.isEmpty();
    }

    /** A label that tells a series from its rivals, among which it may appear again with other settings. */
    private String label(String own, LoggedExperiment experiment, LoggedExperiment.Point point) {
        Experiment.Axis axis = experiment.experiment().axis();
        String label = axis != null
                        && (axis.key().matches("(options|training|trained_on)\\..*")
                                || point.run()
                                        .setup()
                                        .orElseThrow()
                                        .task()
                                        .ownHardwareOptions()
                                        .containsKey(axis.key().replaceFirst("^hardware\\.", "")))
                        && point.run().params().containsKey(axis.key())
                ? own + ", " + axis.key() + " = " + Json.number(point.x())
                : own;
        Predicate<String> taken =
                text -> entries().stream().anyMatch(rival -> rival.look.label().equals(text));
        String withExperiment = label + " (" + experiment.experiment().id() + ")";
        return !taken.test(label)
                ? label
                : !taken.test(withExperiment)
                        ? withExperiment
                        : label + " (" + point.run().id() + ")";
    }
}
