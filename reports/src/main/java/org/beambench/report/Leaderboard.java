package org.beambench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.Quantity;
import org.beambench.draw.Numbers;
import org.beambench.draw.Table;
import org.beambench.experiment.Plot;
import org.beambench.logged.LoggedExperiment;
import org.beambench.logged.LoggedRuns;
import org.beambench.measure.Quantities;
import org.beambench.run.ChannelTable;
import org.beambench.run.Run;
import org.beambench.stats.Estimate;

/**
 * Ranks every series that met the same channels under the same conditions, whichever experiment it is in.
 *
 * @param name the first experiment that it stands for
 * @param settings its conditions, in a sentence
 * @param remarks who is missing from it, and the entries' caveats
 * @param tables one for each hardware
 * @param tradeOff SE against time, if two or more series were timed
 */
public record Leaderboard(
        String name,
        String settings,
        List<String> remarks,
        List<Figure.Panel> tables,
        Optional<Figure.Panel> tradeOff) {
    /** Of each experiment's points, the one with the most competitors gets a leaderboard. */
    static List<Leaderboard> of(List<LoggedExperiment> experiments, Palette palette) {
        List<Run> timings = experiments.stream()
                .flatMap(experiment -> experiment.runs().stream())
                .filter(run -> run.finished() && run.kind() == Run.Kind.TIMING)
                .toList();
        List<LoggedExperiment> ranked = experiments.stream()
                .filter(one -> one.experiment().plot().kind() == Plot.Kind.SE
                        && !one.experiment().plot().unranked())
                .toList();
        Map<String, Field> fields = Field.all(ranked, palette);
        Function<String, Field> field = key -> Objects.requireNonNull(fields.get(key));
        Map<String, Leaderboard> boards = new LinkedHashMap<>();
        for (LoggedExperiment experiment : ranked) {
            experiment.evaluations().stream()
                    .map(point -> Field.conditions(point.run()))
                    .distinct()
                    .max(Comparator.comparingInt(
                            key -> field.apply(key).entries().size()))
                    .filter(key -> field.apply(key).entries().size() > 1)
                    .ifPresent(key -> boards.computeIfAbsent(
                            key,
                            unused -> build(
                                    experiment.experiment().id(), field.apply(key), timings, experiment.logged())));
        }
        return List.copyOf(boards.values());
    }

    private static Leaderboard build(String name, Field field, List<Run> allTimings, LoggedRuns logged) {
        Map<String, Run> timings = field.timings(allTimings);
        List<Standing> entries = field.entries().stream()
                .map(entry -> Standing.of(entry, timings.get(entry.run().design()), logged))
                .sorted(Comparator.comparingDouble(entry ->
                        -entry.results().measured(Quantities.SE.key()).mean().mean()))
                .toList();
        List<Figure.Panel> tables = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        entries.stream()
                .collect(Collectors.groupingBy(Standing::hardware, LinkedHashMap::new, Collectors.toList()))
                .forEach((hardware, rivals) -> {
                    String architecture = rivals.get(0).architecture();
                    int count = seen.merge(architecture, 1, Integer::sum);
                    tables.add(new Figure.Panel(
                            "leaderboard." + name + "." + architecture + (count == 1 ? "" : "." + count),
                            table(hardware, rivals, field.measures())));
                });
        List<Standing> timed =
                entries.stream().filter(entry -> entry.time() != null).toList();
        List<Run> runs = entries.stream()
                .flatMap(entry -> Stream.concat(Stream.of(entry.run()), Stream.ofNullable(entry.timing())))
                .toList();
        return new Leaderboard(
                name,
                Captions.settings(runs) + (field.measures().contains(Quantities.EE) ? Captions.power(runs) : ""),
                List.copyOf(field.remarks()),
                tables,
                timed.size() < 2
                        ? Optional.empty()
                        : Optional.of(new Figure.Panel("leaderboard." + name + ".trade-off", TradeOff.of(timed))));
    }

    private static Table table(String title, List<Standing> rivals, Set<Quantity> measures) {
        List<List<Table.Cell>> rows = new ArrayList<>();
        for (Standing entry : rivals) {
            ChannelTable results = entry.results();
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
                    rows.isEmpty()
                            ? Table.Cell.NONE
                            : Table.Cell.of(
                                    Display.LEAD.format(rivals.get(0).results().leadOver(results))),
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
        return Stream.concat(tables.stream(), tradeOff.stream()).toList();
    }
}
