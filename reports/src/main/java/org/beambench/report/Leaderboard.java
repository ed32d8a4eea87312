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
import org.beambench.draw.Numbers;
import org.beambench.draw.Table;
import org.beambench.measure.Quantities;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.run.ChannelTable;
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
 * @param tradeOff SE against time, if two or more series were timed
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
                                    table(hardware, rivals, leads, group.measures())),
                            note(rivals, leads)));
                });
        List<LeaderboardRow> timed =
                entries.stream().filter(entry -> entry.time() != null).toList();
        List<Run> runs = entries.stream()
                .flatMap(entry -> Stream.concat(Stream.of(entry.run()), Stream.ofNullable(entry.timing())))
                .toList();
        return new Leaderboard(
                name,
                Captions.settings(runs) + (group.measures().contains(Quantities.EE) ? Captions.power(runs) : ""),
                List.copyOf(remarks),
                rankings,
                Estimate.tooFewChannels(differences),
                experiments.stream()
                        .flatMap(experiment -> OrderChange.of(experiment, group, groups).stream())
                        .toList(),
                timed.size() < 2
                        ? Optional.empty()
                        : Optional.of(new Figure.Panel("leaderboard." + name + ".trade-off", TradeOff.of(timed))));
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

    private static Table table(String title, List<LeaderboardRow> rivals, List<Lead> leads, Set<Quantity> measures) {
        List<List<Table.Cell>> rows = new ArrayList<>();
        for (LeaderboardRow entry : rivals) {
            ChannelTable results = entry.entry().results();
            Lead lead = leads.get(rows.size());
            Function<Quantity, Optional<Estimate>> mean = quantity -> Optional.of(quantity)
                    .filter(one -> results.has(one.key()))
                    .map(one -> results.measured(one.key()).mean());
            Run timing = entry.timing();
            List<Table.Cell> row = new ArrayList<>(List.of(
                    Table.Cell.of(entry.look().label()),
                    new Table.Cell(
                            Display.SE.format(mean.apply(Quantities.SE).orElseThrow()),
                            entry.run().id()),
                    new Table.Cell(
                            Display.SHARE.format(entry.share()), entry.run().id()),
                    rows.isEmpty() ? Table.Cell.NONE : Table.Cell.of((lead.clear() ? "" : "tie: ") + lead.text()),
                    timing == null
                            ? Table.Cell.NONE
                            : new Table.Cell(Display.TIME.format(Objects.requireNonNull(entry.time())), timing.id()),
                    mean.apply(Quantities.FLOPS_COUNTED)
                            .map(operations -> Table.Cell.of(Numbers.compact(operations.mean())))
                            .orElse(Table.Cell.NONE)));
            measures.forEach(measure -> row.add(mean.apply(measure)
                    .map(value -> new Table.Cell(
                            new Display(measure).format(value), entry.run().id()))
                    .orElse(Table.Cell.NONE)));
            rows.add(row);
        }
        List<String> header = Stream.concat(
                        Stream.of("Series", "SE (bit/s/Hz)", "Share (%)", "Behind the best", "Time (ms)", "Operations"),
                        measures.stream().map(Quantity::label))
                .toList();
        return new Table(title, header, 1, rows);
    }

    /** All its drawings. */
    public List<Figure.Panel> panels() {
        return Stream.concat(rankings.stream().map(Ranking::table), tradeOff.stream())
                .toList();
    }
}
