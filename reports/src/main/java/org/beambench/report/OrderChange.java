package org.beambench.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.analysis.verdict.TruePaths;
import org.beambench.draw.Numbers;
import org.beambench.draw.Table;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.logged.LoggedExperiment;

/**
 * How the order of an experiment's designs for one hardware changes along its sweep. A leaderboard shows one place
 * only.
 *
 * @param summary who is first where
 * @param ranks each design's rank by its mean, with a column for each stretch in which the order stays the same
 */
public record OrderChange(String summary, Table ranks) {
    private record Stretch(double from, double to, List<String> order) {
        String places() {
            return Numbers.tick(from) + (from == to ? "" : " to " + Numbers.tick(to));
        }
    }

    /** One for each hardware in the group whose order changes. */
    static List<OrderChange> of(LoggedExperiment logged, RivalGroup group, RivalGroups groups) {
        Experiment.Axis axis = logged.experiment().axis();
        Map<String, Map<String, RivalGroup.Entry>> byHardware = new LinkedHashMap<>();
        RivalGroups.rankable(logged).stream()
                .filter(point -> groups.of(logged, point) == group)
                .forEach(point -> {
                    RivalGroup.Entry entry = group.entry(point.run());
                    if (entry.hybrid()) {
                        byHardware
                                .computeIfAbsent(entry.hardware(), key -> new HashMap<>())
                                .put(point.series(), entry);
                    }
                });
        List<OrderChange> changes = new ArrayList<>();
        byHardware.forEach((hardware, entries) -> {
            NavigableMap<Double, List<String>> orders = orders(logged, entries.keySet(), groups);
            if (axis != null && stretches(orders, order -> order).size() > 1) {
                changes.add(describe(logged, axis, hardware, orders));
            }
        });
        return changes;
    }

    /** The series' ids at each place, the best first. */
    private static NavigableMap<Double, List<String>> orders(
            LoggedExperiment logged, Set<String> series, RivalGroups groups) {
        return RivalGroups.rankable(logged).stream()
                .filter(point -> series.contains(point.series()))
                .sorted(Comparator.comparing(
                        point -> groups.of(logged, point).entry(point.run()), RivalGroup.BEST_FIRST))
                .collect(Collectors.groupingBy(
                        LoggedExperiment.Point::x,
                        TreeMap::new,
                        Collectors.mapping(LoggedExperiment.Point::series, Collectors.toList())));
    }

    /** Joins neighbouring places at which a part of the order is the same. */
    private static List<Stretch> stretches(
            NavigableMap<Double, List<String>> orders, UnaryOperator<List<String>> part) {
        Deque<Stretch> stretches = new ArrayDeque<>();
        orders.forEach((x, order) -> {
            boolean same = !stretches.isEmpty() && stretches.getLast().order.equals(part.apply(order));
            stretches.add(new Stretch(same ? stretches.removeLast().from : x, x, part.apply(order)));
        });
        return List.copyOf(stretches);
    }

    private static OrderChange describe(
            LoggedExperiment logged, Experiment.Axis axis, String hardware, NavigableMap<Double, List<String>> orders) {
        Map<String, String> labels = new LinkedHashMap<>();
        orders.forEach((x, order) -> order.forEach(id -> labels.computeIfAbsent(
                id,
                key -> TruePaths.marked(
                        logged.experiment().series(id).style().label(),
                        logged.runAt(id, x, false).orElseThrow()))));
        List<Stretch> columns = stretches(orders, order -> order);
        List<Stretch> firsts = stretches(orders, order -> order.subList(0, 1));
        List<List<Table.Cell>> rows = new ArrayList<>();
        labels.forEach((id, label) -> rows.add(Stream.concat(
                        Stream.of(Table.Cell.of(label)),
                        columns.stream()
                                .map(column -> column.order.contains(id)
                                        ? Table.Cell.of(Integer.toString(column.order.indexOf(id) + 1))
                                        : Table.Cell.NONE))
                .toList()));
        return new OrderChange(
                "In " + logged.experiment().heading().label() + " (" + hardware.toLowerCase(Locale.ROOT)
                        + "), the order changes along the axis \"" + axis.label() + "\". First by the mean: "
                        + firsts.stream()
                                .map(first -> labels.get(first.order.get(0))
                                        + (firsts.size() == 1 ? " throughout" : " at " + first.places()))
                                .collect(Collectors.joining("; "))
                        + ".",
                new Table(
                        "",
                        Stream.concat(
                                        Stream.of("Rank at " + axis.label()),
                                        columns.stream().map(Stretch::places))
                                .toList(),
                        1,
                        rows));
    }
}
