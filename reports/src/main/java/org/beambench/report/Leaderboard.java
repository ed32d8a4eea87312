package org.beambench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Quantity;
import org.beambench.analysis.verdict.Caveats;
import org.beambench.analysis.verdict.Marks;
import org.beambench.draw.Numbers;
import org.beambench.draw.Table;
import org.beambench.measure.Quantities;
import org.beambench.record.experiment.Criterion;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.run.Notes;
import org.beambench.record.run.Run;
import org.beambench.support.stats.Estimate;

/**
 * Ranks every series that met the same channels under the same conditions, whichever experiment it is in.
 *
 * @param name the first experiment that it stands for
 * @param settings its conditions, in a sentence
 * @param remarks who is missing from it, and the entries' caveats
 * @param rankings one for each hardware
 * @param fewChannels says so if the channels are too few for the skew of its differences
 * @param orders where its experiments' sweeps change the order
 * @param tradeOff what ranks, against time, if two or more series were timed
 */
public record Leaderboard(
        String name,
        String settings,
        List<String> remarks,
        List<Ranking> rankings,
        Optional<String> fewChannels,
        List<OrderChange> orders,
        Optional<Figure.Panel> tradeOff) {
    /**
     * The designs for one hardware.
     *
     * @param table the best first
     * @param note which of them cannot be told from the best, and how that is judged
     */
    public record Ranking(Figure.Panel table, String note) {}

    /** Each ranked experiment has one at its {@link RivalGroups#home}, which it may share with others. */
    static Map<RivalGroup, Leaderboard> of(List<LoggedExperiment> experiments, RivalGroups groups) {
        List<Run> timings = experiments.stream()
                .flatMap(experiment -> experiment.runs().stream())
                .filter(run -> run.finished() && run.kind() == Run.Kind.TIMING)
                .toList();
        Map<RivalGroup, List<LoggedExperiment>> homes = new LinkedHashMap<>();
        experiments.stream()
                .filter(RivalGroups::ranked)
                .forEach(experiment -> groups.home(experiment)
                        .filter(group -> group.contenders().size() > 1)
                        .ifPresent(group -> homes.computeIfAbsent(group, key -> new ArrayList<>())
                                .add(experiment)));
        Map<RivalGroup, Leaderboard> boards = new LinkedHashMap<>();
        homes.forEach((group, own) -> boards.put(group, build(own, group, groups, timings)));
        return boards;
    }

    private static Leaderboard build(
            List<LoggedExperiment> experiments, RivalGroup group, RivalGroups groups, List<Run> allTimings) {
        String name = experiments.get(0).experiment().id();
        List<RivalGroup.Entry> contenders = group.contenders();
        Set<String> remarks = new LinkedHashSet<>(group.remarks());
        experiments.stream()
                .map(LoggedExperiment::experiment)
                .filter(experiment -> experiment.panels() != null)
                .forEach(experiment -> remarks.add(experiment.heading().label()
                        + " has several panels, and the order may differ in those that are not ranked here."));
        contenders.forEach(entry -> remarks.addAll(entry.remarks()));
        Map<String, Run> timings = timings(contenders, allTimings, remarks);
        List<LeaderboardRow> entries = contenders.stream()
                .map(entry -> LeaderboardRow.of(
                        entry,
                        timings.get(entry.run().design()),
                        experiments.get(0).logged()))
                .toList();
        List<Ranking> rankings = new ArrayList<>();
        List<Estimate> differences = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        entries.stream()
                .collect(Collectors.groupingBy(LeaderboardRow::hardware, LinkedHashMap::new, Collectors.toList()))
                .forEach((hardware, rivals) -> {
                    String architecture = rivals.get(0).architecture();
                    int count = seen.merge(architecture, 1, Integer::sum);
                    List<Lead> leads = rivals.stream()
                            .map(rival -> Lead.between(rivals.get(0).entry(), rival.entry(), rivals.size()))
                            .toList();
                    leads.forEach(lead -> differences.add(lead.estimate()));
                    rankings.add(new Ranking(
                            new Figure.Panel(
                                    "leaderboard." + name + "." + architecture + (count == 1 ? "" : "." + count),
                                    table(
                                            hardware,
                                            rivals,
                                            leads,
                                            group,
                                            experiments.get(0).experiment().score())),
                            note(rivals, leads)));
                });
        List<LeaderboardRow> timed = entries.stream()
                .filter(entry -> entry.timing() != null && !entry.timing().batched())
                .toList();
        List<Run> runs = entries.stream()
                .flatMap(entry -> Stream.concat(Stream.of(entry.run()), Stream.ofNullable(entry.timing())))
                .toList();
        return new Leaderboard(
                name,
                Captions.settings(runs)
                        + (group.measures().contains(Quantities.EE) ? Captions.power(runs) : "")
                        + (group.criterion().score()
                                ? ""
                                : " Ranked by " + group.criterion().quantity().label() + ", where "
                                        + group.criterion().direction() + "."),
                List.copyOf(remarks),
                rankings,
                Estimate.tooFewChannels(differences),
                experiments.stream()
                        .flatMap(experiment -> OrderChange.of(experiment, group, groups).stream())
                        .toList(),
                timed.size() < 2
                        ? Optional.empty()
                        : Optional.of(new Figure.Panel(
                                "leaderboard." + name + ".trade-off", TradeOff.of(timed, group.criterion()))));
    }

    /**
     * The timings of the one pass that timed most of the entries, by {@link Run#design}. Times from different passes
     * would rank the machine's load along with the designs.
     */
    private static Map<String, Run> timings(List<RivalGroup.Entry> entries, List<Run> candidates, Set<String> remarks) {
        Set<String> designs =
                entries.stream().map(entry -> entry.run().design()).collect(Collectors.toSet());
        Map<String, Map<String, Run>> passes = new LinkedHashMap<>();
        candidates.stream()
                .filter(run -> designs.contains(run.design()))
                .sorted(Comparator.comparingLong(Run::startedMillis).reversed())
                .forEach(run -> passes.computeIfAbsent(run.timingPass(), key -> new HashMap<>())
                        .putIfAbsent(run.design(), run));
        Map<String, Run> chosen =
                passes.values().stream().max(Comparator.comparingInt(Map::size)).orElse(Map.of());
        if (passes.values().stream().anyMatch(pass -> !chosen.keySet().containsAll(pass.keySet()))) {
            remarks.add(
                    "Times are shown from one pass only. To time the others beside them, put them in one experiment.");
        }
        if (chosen.values().stream().anyMatch(Caveats::timesAScript)) {
            remarks.add("Here " + Caveats.LANGUAGES + ".");
        }
        return chosen;
    }

    private static String note(List<LeaderboardRow> rivals, List<Lead> leads) {
        if (rivals.size() < 2) {
            return "";
        }
        String best = rivals.get(0).look().label();
        List<String> tied = IntStream.range(1, rivals.size())
                .filter(i -> !leads.get(i).clear())
                .mapToObj(i -> rivals.get(i).look().label())
                .toList();
        return (tied.isEmpty()
                        ? best + " is ahead of every other."
                        : "These cannot be told from the best, " + best + ": " + String.join("; ", tied) + ".")
                + (rivals.size() == 2
                        ? ""
                        : " The intervals of the differences are widened for this table's " + Lead.pairs(rivals.size())
                                + " pairs, by Bonferroni's rule.");
    }

    /** What ranks comes first. The score always has its share beside it. */
    private static Table table(
            String title, List<LeaderboardRow> rivals, List<Lead> leads, RivalGroup group, Quantity score) {
        Criterion criterion = group.criterion();
        Display ranking = new Display(criterion.quantity());
        List<Column> columns = new ArrayList<>(List.of(
                new Column("Series", row -> Table.Cell.of(row.look().label())),
                Column.ofMean(new Display(score).brief(), score),
                new Column(
                        "Share (%)",
                        row -> new Table.Cell(
                                Display.SHARE.format(row.share()), row.run().id())),
                new Column(
                        "Time (ms)",
                        row -> row.timing() == null
                                ? Table.Cell.NONE
                                : new Table.Cell(
                                        Display.TIME.format(Objects.requireNonNull(row.time()))
                                                + Marks.of(Quantities.TIME.key(), row.timing()),
                                        row.timing().id()))));
        Column behind = new Column("Behind the best" + (criterion.score() ? "" : ranking.unit(" (%s)")), row -> {
            int rank = rivals.indexOf(row);
            return rank == 0
                    ? Table.Cell.NONE
                    : Table.Cell.of((leads.get(rank).clear() ? "" : "tie: ")
                            + leads.get(rank).text());
        });
        if (criterion.score()) {
            columns.add(3, behind);
        } else {
            columns.addAll(1, List.of(Column.ofMean(ranking.label(), ranking.quantity()), behind));
        }
        if (!ranking.quantity().equals(Quantities.FLOPS_COUNTED)) {
            columns.add(new Column(
                    "Operations",
                    row -> row.mean(Quantities.FLOPS_COUNTED)
                            .map(operations -> Numbers.compact(operations.mean()))
                            .or(() -> row.mean(Quantities.FLOPS_FORMULA)
                                    .filter(declared -> row.run().notes().containsKey(Notes.DECLARED))
                                    .map(declared -> Numbers.compact(declared.mean())
                                            + Marks.of(Quantities.FLOPS_FORMULA.key(), row.run())))
                            .map(Table.Cell::of)
                            .orElse(Table.Cell.NONE)));
        }
        group.measures().stream()
                .filter(measure -> !measure.key().equals(criterion.key()))
                .forEach(measure -> columns.add(Column.ofMean(measure.label(), measure)));
        return new Table(
                title,
                columns.stream().map(Column::header).toList(),
                1,
                rivals.stream()
                        .map(row -> columns.stream()
                                .map(column -> column.cell.apply(row))
                                .toList())
                        .toList());
    }

    private record Column(String header, Function<LeaderboardRow, Table.Cell> cell) {
        static Column ofMean(String header, Quantity quantity) {
            return new Column(
                    header,
                    row -> row.mean(quantity)
                            .map(mean -> new Table.Cell(
                                    new Display(quantity).format(mean),
                                    row.run().id()))
                            .orElse(Table.Cell.NONE));
        }
    }

    /** All its drawings. */
    public List<Figure.Panel> panels() {
        return Stream.concat(rankings.stream().map(Ranking::table), tradeOff.stream())
                .toList();
    }
}
