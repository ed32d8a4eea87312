package org.beambench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beambench.draw.Numbers;
import org.beambench.measure.Quantities;
import org.beambench.record.experiment.Criterion;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.SettingNames;
import org.beambench.record.experiment.Strongest;
import org.beambench.record.logged.Gap;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.support.stats.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * How a user's own design compares with the best baseline that the store has for the same channels and conditions. It
 * is about the last experiment that scored such a design, or in which one failed.
 */
final class VariantAnswer {
    private static final int MAX_VARIANTS = 3;

    private final Figure figure;
    private final LoggedExperiment logged;
    private final RivalGroups groups;
    private final List<String> sentences = new ArrayList<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();

    /** The panel in which it is judged, if the experiment has panels. */
    private Experiment.@Nullable Panel panel;

    private VariantAnswer(Figure figure, RivalGroups groups) {
        this.figure = figure;
        this.logged = figure.logged();
        this.groups = groups;
    }

    static Optional<Answer> of(List<Figure> figures, RivalGroups groups, Map<RivalGroup, Leaderboard> boards) {
        return figures.stream()
                .filter(figure -> scored(figure.logged())
                        || !withoutResults(figure.logged()).isEmpty())
                .max(Comparator.comparingLong(figure -> figure.logged().run().startedMillis()))
                .map(figure -> new VariantAnswer(figure, groups).answer(figures, boards));
    }

    private static boolean scored(LoggedExperiment logged) {
        return logged.evaluations().stream()
                .anyMatch(point -> RivalGroup.Author.of(logged, point) != RivalGroup.Author.BUNDLED);
    }

    /** The labels of the user's series that failed, and have no result at all. */
    private static List<String> withoutResults(LoggedExperiment logged) {
        return logged.points().stream()
                .collect(Collectors.groupingBy(LoggedExperiment.Point::series, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(points -> points.stream().noneMatch(point -> point.run().finished()))
                .map(points -> logged.experiment().series(points.get(0).series()))
                .filter(Experiment.Series::own)
                .map(series -> series.style().label())
                .toList();
    }

    private Answer answer(List<Figure> figures, Map<RivalGroup, Leaderboard> boards) {
        List<String> failed = withoutResults(logged);
        if (!failed.isEmpty()) {
            sentences.add(String.join(" and ", failed) + " failed, and " + (failed.size() == 1 ? "has" : "have")
                    + " no result.");
        }
        figures.forEach(this::warnOfFailures);
        RivalGroups.withoutValue(logged).map(Warning::of).ifPresent(warnings::add);
        Optional<RivalGroup> home = groups.home(logged).filter(group -> scored(logged));
        home.ifPresent(this::judge);
        figure.history().map(Warning::of).ifPresent(warnings::add);
        return new Answer(
                "variant",
                "How does your design compare?",
                sentences.get(0),
                sentences.subList(1, sentences.size()),
                List.copyOf(warnings),
                Optional.of(figure),
                figure.headline(panel),
                home.filter(group -> RivalGroups.ranked(logged))
                        .map(boards::get)
                        .map(Leaderboard::name));
    }

    /** Every failure in this experiment, a rival's too, and those of the user's series in any other. */
    private void warnOfFailures(Figure other) {
        boolean here = other.id().equals(figure.id());
        Map<String, List<Gap>> failures = other.logged().gaps().stream()
                .filter(gap -> gap.kind() == Gap.Kind.FAILED)
                .collect(Collectors.groupingBy(Gap::series));
        other.logged().experiment().series().stream()
                .filter(series -> here || series.own())
                .flatMap(series ->
                        Gap.describe(series.style().label(), failures.getOrDefault(series.id(), List.of())).stream())
                .forEach(text -> warnings.add(Warning.of((here ? "" : "In " + other.id() + ", ") + text + ".")));
    }

    private void judge(RivalGroup group) {
        // A series that ignores the swept setting has the same run at every place.
        Set<String> seen = new HashSet<>();
        List<LoggedExperiment.Point> here = RivalGroups.subjects(logged).stream()
                .filter(point -> groups.of(logged, point) == group)
                .filter(new HashSet<>(RivalGroups.rankable(logged))::contains)
                .toList();
        if (here.isEmpty()) {
            sentences.add("Your design has no value for " + group.criterion().key() + ", so it cannot be ranked.");
            return;
        }
        List<LoggedExperiment.Point> mine = here.stream()
                .filter(point -> onMiddleHardware(point, here, group))
                .sorted(Comparator.comparing(point -> group.entry(point.run()), RivalGroup.BEST_FIRST))
                .filter(point -> seen.add(point.series() + " " + point.run().id()))
                .limit(MAX_VARIANTS)
                .toList();
        panel = logged.experiment().series(mine.get(0).series()).panel();
        List<BaselineMatch> matches = mine.stream()
                .flatMap(point -> BaselineMatch.of(logged, point, group).stream())
                .toList();
        if (matches.isEmpty()) {
            sentences.add("No baseline has met the same channels as "
                    + logged.experiment().series(mine.get(0).series()).style().label() + " under the same conditions.");
            sentences.add("Those are the scenario, the objective, the phases' resolution, the estimation error and"
                    + " the powers."
                    + " \"beambench compare\" also sets series side by side that differ in these.");
        } else {
            explain(matches.get(0), group);
            matches.stream().skip(1).map(BaselineMatch::verdict).forEach(sentences::add);
        }
        mine.forEach(point -> warnOfStrongest(point, group));
        Estimate.tooFewChannels(
                        matches.stream().map(match -> match.lead().estimate()).toList())
                .map(Warning::of)
                .ifPresent(warnings::add);
    }

    /** A sweep of the hardware's own options stays within one group, and is judged in its middle too. */
    private boolean onMiddleHardware(
            LoggedExperiment.Point point, List<LoggedExperiment.Point> here, RivalGroup group) {
        List<String> hardware = here.stream()
                .filter(other -> written(other).equals(written(point)))
                .map(other -> group.entry(other.run()).hardware())
                .distinct()
                .toList();
        return hardware.get(hardware.size() / 2).equals(group.entry(point.run()).hardware());
    }

    private String written(LoggedExperiment.Point point) {
        return logged.experiment().series(point.series()).written();
    }

    private void explain(BaselineMatch match, RivalGroup group) {
        RivalGroup.Entry own = match.own();
        RivalGroup.Entry rival = match.rival();
        Experiment.Axis axis = logged.experiment().axis();
        Criterion criterion = group.criterion();
        Display display = new Display(criterion.quantity());
        double[] ours = own.values().byChannel();
        double[] theirs = rival.values().byChannel();
        double[] leads = Estimate.minus(ours, 1, theirs);
        sentences.add(match.verdict());
        sentences.add((axis == null
                        ? "It"
                        : "At " + SettingNames.stated(axis.key(), match.point().x()) + " it")
                + " reaches " + value(own) + (criterion.score() ? " of the fully digital value" : "") + ", against "
                + value(rival) + ". The gap is " + match.lead().text()
                + (criterion.score() ? " points" : display.unit(" %s"))
                + (match.table().size() > 2
                        ? ", allowing for the choice among " + match.table().size() + " designs."
                        : "."));
        sentences.add("On the same " + leads.length + " channels the difference is "
                + display.format(Estimate.single(own.mean() - rival.mean()))
                + display.unit(" %s") + " in the mean and "
                + display.format(Estimate.single(Estimate.quantile(leads, 0.5))) + " in the median. It wins on "
                + IntStream.range(0, leads.length)
                        .filter(i -> criterion.merit(leads[i]) > criterion.rounding(ours[i], theirs[i]))
                        .count()
                + " of them.");
        if (logged.evaluations().stream()
                .noneMatch(point -> point.run().design().equals(rival.run().design()))) {
            sentences.add("That baseline is not in this figure. It met the same channels in " + rival.source() + ".");
        }
        if (!match.alsoTied().isEmpty()) {
            sentences.add("It cannot be told from "
                    + match.alsoTied().stream().map(RivalGroup.Entry::label).collect(Collectors.joining("; ")) + ".");
        }
        if (!rival.hardware().equals(own.hardware())) {
            sentences.add("No baseline has its hardware, so this one has other hardware: " + hardware(rival) + ".");
        }
        group.baselines(RivalGroup.Author.of(logged, match.point()))
                .filter(other -> other.merit() > Math.max(own.merit(), rival.merit()))
                .min(RivalGroup.BEST_FIRST)
                .ifPresent(other -> sentences.add("With other hardware (" + hardware(other) + "), " + other.label()
                        + " reaches " + value(other) + "."));
        if (axis != null) {
            elsewhere(match, axis, point -> point.series().equals(match.point().series()), LoggedExperiment.Point::x);
        }
        Experiment.Axis panels = logged.experiment().panels();
        if (panels != null) {
            elsewhere(
                    match,
                    panels,
                    point -> written(point).equals(written(match.point()))
                            && point.x() == match.point().x(),
                    point -> Objects.requireNonNull(
                                    logged.experiment().series(point.series()).panel())
                            .value());
        }
    }

    /**
     * Names the places of a sweep, or the panels, at which the design stands otherwise.
     *
     * @param along tells the design's points on that axis
     * @param place gives a point's value on it
     */
    private void elsewhere(
            BaselineMatch here,
            Experiment.Axis axis,
            Predicate<LoggedExperiment.Point> along,
            ToDoubleFunction<LoggedExperiment.Point> place) {
        Map<String, List<Double>> places = new LinkedHashMap<>();
        RivalGroups.rankable(logged).stream()
                .filter(along)
                .flatMap(point -> BaselineMatch.of(logged, point, groups.of(logged, point)).stream())
                .filter(match -> !match.standing().equals(here.standing()))
                .forEach(match -> places.computeIfAbsent(
                                match.standing() + " " + match.rival().label(), key -> new ArrayList<>())
                        .add(place.applyAsDouble(match.point())));
        if (!places.isEmpty()) {
            sentences.add(places.entrySet().stream()
                    .map(entry -> entry.getKey() + " at "
                            + Gap.places(entry.getValue()).replace('-', '−'))
                    .collect(Collectors.joining(
                            "; it ",
                            "Its standing changes with " + axis.label() + ". Against the best baseline there, it ",
                            ".")));
        }
    }

    private void warnOfStrongest(LoggedExperiment.Point point, RivalGroup group) {
        Strongest strongest = logged.experiment().series(point.series()).strongest();
        String hardware = group.entry(point.run()).hardware();
        if (strongest != null
                && strongest.places().contains(point.x())
                && group.entries().stream()
                        .noneMatch(entry -> entry.hardware().equals(hardware) && strongest.designs(entry.setup()))) {
            Optional<String> command = Commands.adding(strongest, logged);
            warnings.add(new Warning(
                    strongest.label() + ", the strongest built-in design for this task and hardware, has no result on"
                            + " these channels. Add \"" + strongest.id() + ": " + strongest.settings()
                            + "\" to the spec's series" + (command.isPresent() ? ", or run:" : "."),
                    command));
        }
    }

    /** What an entry is ranked by, with the share standing for the score. */
    private static String value(RivalGroup.Entry entry) {
        Display display = new Display(entry.criterion().quantity());
        return display.score()
                ? Numbers.withMargin(entry.results().share(Quantities.SE.key()).times(100), 1) + "%"
                : display.format(entry.values().mean()) + display.unit(" %s");
    }

    private static String hardware(RivalGroup.Entry entry) {
        return entry.hardware().toLowerCase(Locale.ROOT);
    }
}
