package org.beambench.audit;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.beambench.run.ChannelTable;
import org.beambench.run.Metric;

/** Small results to compare. */
final class Logged {
    private Logged() {}

    static ChannelTable table(String column, double... values) {
        return ChannelTable.of(
                List.of(column),
                IntStream.range(0, values.length)
                        .mapToObj(i -> new ChannelTable.Row(i + 5, "h", List.of(values[i])))
                        .toList());
    }

    static ChannelTable row(Map<String, Double> values) {
        Map<String, Double> sorted = new TreeMap<>(values);
        return ChannelTable.of(
                List.copyOf(sorted.keySet()), List.of(new ChannelTable.Row(0, "h", List.copyOf(sorted.values()))));
    }

    static List<Metric> curve(String key, int steps, IntToDoubleFunction value) {
        return IntStream.range(0, steps)
                .mapToObj(step -> new Metric(key, step, value.applyAsDouble(step), 0))
                .toList();
    }
}
