package org.beambench.analysis.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.analysis.verdict.Caveats;
import org.beambench.analysis.verdict.Marks;
import org.beambench.analysis.verdict.TruePaths;
import org.beambench.measure.Quantities;
import org.beambench.record.experiment.Criterion;
import org.beambench.record.experiment.PointRuns;
import org.beambench.record.job.Choice;
import org.beambench.record.logged.Gap;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.Build;
import org.beambench.record.run.Notes;
import org.beambench.record.run.Run;
import org.beambench.support.stats.Estimate;
import org.beambench.support.stats.Significance;
import org.beambench.support.stats.Values;
import org.beambench.support.text.Json;

/**
 * A candidate B against a baseline A, at one or more points.
 *
 * @param run the comparison's own run, which names the runs compared
 * @param criterion what is compared
 * @param rows one for each point
 * @param gaps the points that could not be compared, each with the side that has no result there
 * @param caveats what the runs say of themselves
 */
public record Comparison(Run run, Criterion criterion, List<Row> rows, List<Gap> gaps, List<String> caveats) {
    /** The artifact that lists the gaps, if there are any. */
    public static final String GAPS_FILE = "gaps.json";

    /** The artifact that says what is compared, unless that is the SE. */
    static final String QUANTITY_FILE = "quantity.json";

    /** The series' ids in a comparison's points. */
    public static final String A = "a";

    public static final String B = "b";
    public static final String TIMED = "-time";

    private static final Pattern NAME = Pattern.compile("(.*) \\(B\\) against (.*) \\(A\\)(, by \\S+)?");

    private static final double LEVEL = 0.05;

    /**
     * One point. Every difference is B - A, and every ratio B / A.
     *
     * @param x the swept value
     * @param a the baseline's run
     * @param b the candidate's run
     * @param valuesA the baseline's values of what is compared
     * @param valuesB the candidate's
     * @param paired whether both saw the same channels
     * @param difference channel by channel if paired
     * @param p for no difference, corrected over all rows by Holm's method
     * @param winRate the share of channels on which B is better, a tie counting half; NaN unless paired
     * @param median of the differences; NaN unless paired
     * @param timeRatio NaN unless both were timed on one kind of machine, under the same JVM options
     * @param timedApart whether the two times come from different passes
     * @param operationsRatio of counted operations; NaN unless both count them
     * @param measures by key, each other further measure that both took, and the score if that is not what is compared
     */
    public record Row(
            double x,
            Run a,
            Run b,
            Values valuesA,
            Values valuesB,
            boolean paired,
            Estimate difference,
            double p,
            double winRate,
            double median,
            double timeRatio,
            boolean timedApart,
            double operationsRatio,
            SortedMap<String, Measured> measures) {

        private Row withP(double corrected) {
            return new Row(
                    x,
                    a,
                    b,
                    valuesA,
                    valuesB,
                    paired,
                    difference,
                    corrected,
                    winRate,
                    median,
                    timeRatio,
                    timedApart,
                    operationsRatio,
                    measures);
        }
    }

    /**
     * One column on both sides.
     *
     * @param a the baseline's mean
     * @param b the candidate's
     * @param difference B - A, channel by channel if paired
     */
    public record Measured(Estimate a, Estimate b, Estimate difference) {
        static Measured of(Values a, Values b, boolean paired) {
            return new Measured(
                    a.mean(), b.mean(), paired ? b.minus(a) : Significance.unpairedDifference(b.mean(), a.mean()));
        }
    }

    /** The keys of the further measures in any row. */
    public List<String> measureKeys() {
        return rows.stream()
                .flatMap(row -> row.measures.keySet().stream())
                .distinct()
                .toList();
    }

    public static Comparison of(Run run, LoggedRuns logged) {
        return of(run, name -> logged.store().artifacts().read(run, name), logged);
    }

    /** The same for a run whose files are not in the store. */
    public static Comparison of(Run run, Function<String, byte[]> files, LoggedRuns logged) {
        Criterion criterion = criterion(run, files);
        Map<Double, Map<String, Run>> points = new LinkedHashMap<>();
        PointRuns.of(run, files)
                .entries()
                .forEach(entry -> points.computeIfAbsent(entry.x(), x -> new HashMap<>())
                        .put(entry.series(), logged.byId(entry.run())));
        List<Row> rows = points.entrySet().stream()
                .map(point -> row(point.getKey(), point.getValue(), criterion, logged))
                .toList();
        double[] corrected = Significance.holm(rows.stream().mapToDouble(Row::p).toArray());
        return new Comparison(
                run,
                criterion,
                IntStream.range(0, rows.size())
                        .mapToObj(i -> rows.get(i).withP(corrected[i]))
                        .toList(),
                run.artifacts().containsKey(GAPS_FILE)
                        ? List.of(Json.read(files.apply(GAPS_FILE), Gap[].class, "comparison " + run.id()))
                        : List.of(),
                points.values().stream()
                        .flatMap(point -> new TreeMap<>(point).entrySet().stream())
                        .flatMap(side -> Caveats.of(side.getValue(), logged).stream()
                                .map(text -> (side.getKey().startsWith(A) ? "A: " : "B: ") + text))
                        .distinct()
                        .toList());
    }

    /** What a logged comparison is about. */
    public static Criterion criterion(Run run, Function<String, byte[]> files) {
        return run.artifacts().containsKey(QUANTITY_FILE)
                ? Json.read(files.apply(QUANTITY_FILE), Criterion.class, "comparison " + run.id())
                : Criterion.SE;
    }

    static String name(String a, String b, Criterion criterion) {
        return b + " (B) against " + a + " (A)" + (criterion.score() ? "" : ", by " + criterion.key());
    }

    /** A's and B's names, each as {@code EXPERIMENT:SERIES} or as a run's name and id. */
    List<String> sides() {
        Matcher name = NAME.matcher(run.name());
        return name.matches() ? List.of(name.group(2), name.group(1)) : List.of();
    }

    /** The gaps in words. */
    public List<String> missing() {
        return Stream.of(A, B)
                .flatMap(side -> Gap.describe(
                        side.toUpperCase(Locale.ROOT),
                        gaps.stream().filter(gap -> gap.series().equals(side)).toList())
                        .stream())
                .toList();
    }

    /**
     * Why B cannot be called no worse than A; empty if it can. A point that is missing counts against it, unless A
     * declined that point or never had it.
     */
    public List<String> objections() {
        Set<Double> withoutA = gaps.stream()
                .filter(gap -> gap.series().equals(A) && gap.kind() != Gap.Kind.FAILED)
                .map(Gap::x)
                .collect(Collectors.toSet());
        Map<String, List<Double>> places = new LinkedHashMap<>();
        places.put(
                "B is worse than A at ",
                rows.stream()
                        .filter(row -> behind(row) && row.p < LEVEL)
                        .map(Row::x)
                        .toList());
        places.put(
                "B is " + (criterion.merit(1) > 0 ? "lower" : "higher") + " than A, on one channel only, at ",
                rows.stream()
                        .filter(row -> behind(row) && Double.isNaN(row.p))
                        .map(Row::x)
                        .toList());
        places.put(
                "B cannot be compared with A at ",
                gaps.stream()
                        .filter(gap -> gap.kind() == Gap.Kind.FAILED || !withoutA.contains(gap.x()))
                        .map(Gap::x)
                        .toList());
        return places.entrySet().stream()
                .filter(entry -> !entry.getValue().isEmpty())
                .map(entry -> entry.getKey() + Gap.places(entry.getValue()))
                .toList();
    }

    /** Whether B's mean is the worse one, by chance or not. */
    private boolean behind(Row row) {
        return criterion.merit(row.difference.mean())
                < -criterion.rounding(
                        row.valuesA.mean().mean(), row.valuesB.mean().mean());
    }

    private static Row row(double x, Map<String, Run> runs, Criterion criterion, LoggedRuns logged) {
        Run a = Objects.requireNonNull(runs.get(A));
        Run b = Objects.requireNonNull(runs.get(B));
        Run sourceA = criterion.timed() ? Objects.requireNonNull(runs.get(A + TIMED)) : a;
        Run sourceB = criterion.timed() ? Objects.requireNonNull(runs.get(B + TIMED)) : b;
        Values first = logged.channels(sourceA).measured(criterion.key());
        Values second = logged.channels(sourceB).measured(criterion.key());
        boolean paired = Objects.equals(sourceA.channelSet(), sourceB.channelSet());
        Estimate difference = Measured.of(first, second, paired).difference;
        SortedMap<String, Measured> measures = new TreeMap<>();
        Stream.concat(
                        Stream.of(Quantities.SE.key()),
                        Objects.requireNonNull(a.job()).furtherMeasures().stream()
                                .map(Choice::name))
                .filter(key -> !key.equals(criterion.key()))
                .filter(key -> logged.channels(a).has(key) && logged.channels(b).has(key))
                .forEach(key -> measures.put(
                        key,
                        Measured.of(
                                logged.channels(a).measured(key),
                                logged.channels(b).measured(key),
                                Objects.equals(a.channelSet(), b.channelSet()))));
        Run timeA = runs.get(A + TIMED);
        Run timeB = runs.get(B + TIMED);
        double timeRatio = timeA != null
                        && timeB != null
                        && timeA.provenance()
                                .timingConditions()
                                .equals(timeB.provenance().timingConditions())
                ? ratio(logged, timeB, timeA, Quantities.TIME.key())
                : Double.NaN;
        return new Row(
                x,
                a,
                b,
                first,
                second,
                paired,
                difference,
                Significance.pValue(difference),
                paired ? winRate(first.byChannel(), second.byChannel(), criterion) : Double.NaN,
                paired ? Estimate.quantile(Estimate.minus(second.byChannel(), 1, first.byChannel()), 0.5) : Double.NaN,
                timeRatio,
                timeA != null && timeB != null && !timeA.timingPass().equals(timeB.timingPass()),
                ratio(logged, b, a, Quantities.FLOPS_COUNTED.key()),
                measures);
    }

    private static double winRate(double[] a, double[] b, Criterion criterion) {
        double[] wins = new double[a.length];
        Arrays.setAll(
                wins,
                i -> Math.abs(b[i] - a[i]) <= criterion.rounding(a[i], b[i])
                        ? 0.5
                        : criterion.merit(b[i] - a[i]) > 0 ? 1 : 0);
        return Estimate.ofMean(wins).mean();
    }

    private static double ratio(LoggedRuns logged, Run over, Run under, String column) {
        ToDoubleFunction<Run> mean = run -> logged.channels(run).has(column)
                ? Estimate.ofMean(logged.channels(run).column(column)).mean()
                : Double.NaN;
        return mean.applyAsDouble(over) / mean.applyAsDouble(under);
    }

    /** Each setting that differs at some point, with its values for A and for B. A block that one lacks is one line. */
    public SortedMap<String, List<String>> differences() {
        SortedMap<String, List<Set<String>>> values = new TreeMap<>();
        for (Row row : rows) {
            SortedMap<String, String> a = settings(row.a, row.b);
            SortedMap<String, String> b = settings(row.b, row.a);
            Stream.concat(a.keySet().stream(), b.keySet().stream())
                    .filter(key -> !Objects.equals(a.get(key), b.get(key)))
                    .forEach(key -> {
                        List<Set<String>> sides = values.computeIfAbsent(
                                key, unused -> List.of(new LinkedHashSet<>(), new LinkedHashSet<>()));
                        sides.get(0).add(a.getOrDefault(key, "none"));
                        sides.get(1).add(b.getOrDefault(key, "none"));
                    });
        }
        SortedMap<String, List<String>> differences = new TreeMap<>();
        values.forEach((key, sides) -> differences.put(
                key, sides.stream().map(side -> String.join(", ", side)).toList()));
        return differences;
    }

    private static SortedMap<String, String> settings(Run run, Run other) {
        SortedMap<String, String> settings = run.params();
        if (other.model() == null) {
            settings.keySet()
                    .removeIf(key -> key.matches("(training|trained_on)\\..*") && !key.equals("training.model"));
        }
        // Two algorithms always differ in their fingerprints, so there it is the release that says something.
        Build build = run.provenance().build();
        settings.put(
                "code",
                Objects.equals(settings.get("algorithm"), other.params().get("algorithm"))
                        ? build.fingerprint()
                        : build.describe());
        Optional.ofNullable(run.provenance().interpreter())
                .ifPresent(versions -> settings.put("interpreter", versions));
        Optional.ofNullable(run.notes().get(Notes.STAGE)).ifPresent(stage -> settings.put("digital", stage));
        Optional.ofNullable(run.provenance().plugin()).ifPresent(hash -> settings.put("plug-in", hash));
        settings.replaceAll((key, value) -> value.matches("[0-9a-f]{64}") ? value.substring(0, Run.ID_LENGTH) : value);
        return settings;
    }

    /** What a reader must know to read the rows rightly. */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (!criterion.score()) {
            remarks.add("The difference, its test and the wins are about " + criterion.key() + ", where "
                    + criterion.direction() + ".");
        }
        rows.stream()
                .flatMap(row -> Stream.of(TruePaths.remark("A", row.a), TruePaths.remark("B", row.b)))
                .flatMap(Optional::stream)
                .distinct()
                .forEach(remarks::add);
        if (rows.stream()
                .flatMap(row -> Stream.of(row.a, row.b))
                .anyMatch(run -> !Marks.of(criterion.key(), run).isEmpty())) {
            remarks.add("A script's operations are those that it declared. Nobody counted them.");
        }
        if (rows.stream().anyMatch(row -> !row.paired)) {
            remarks.add(
                    "The channels differ, so rows without a win rate are not paired, and their intervals are wider.");
        }
        if (rows.stream().anyMatch(row -> !row.difference.seeds().isEmpty())) {
            remarks.add("The intervals and p-values allow for the training seeds as well as the channels.");
        }
        Estimate.tooFewChannels(rows.stream().map(Row::difference).toList()).ifPresent(remarks::add);
        if (rows.size() > 1) {
            remarks.add("The p-values are corrected for " + rows.size() + " tests by Holm's method.");
        }
        if (rows.stream().allMatch(row -> Double.isNaN(row.timeRatio))) {
            remarks.add(
                    "There is no time ratio, since the two were not both timed on one kind of machine under the same"
                            + " JVM options, or only one designs in batches; see plot.timed.");
        } else if (rows.stream().anyMatch(row -> row.timedApart && !Double.isNaN(row.timeRatio))) {
            remarks.add("The two were timed in different passes, so the time ratio also holds any change in the"
                    + " machine's speed. Put both in one timed experiment for a fair one.");
        }
        return remarks;
    }
}
