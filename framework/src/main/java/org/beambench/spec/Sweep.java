package org.beambench.spec;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Plot;
import org.beambench.record.experiment.SettingNames;
import org.jspecify.annotations.Nullable;

/**
 * A spec's sweep.
 *
 * @param key the dotted setting that varies
 * @param values numbers, and ranges with {@code from}, {@code to} and {@code step}
 * @param label the axis's name, where the key's usual one is not wanted
 * @param scale the axis's spacing, where the key's usual one is not wanted
 */
record Sweep(String key, Node values, @Nullable String label, Plot.@Nullable Scale scale) {
    private static final int MAX_VALUES = 10_000;

    Experiment.Axis axis() {
        Plot.Scale spacing = Objects.requireNonNullElse(scale, SettingNames.usualScale(key));
        if (spacing == Plot.Scale.LOG && scale != null && points().firstKey().signum() <= 0) {
            throw values.error("a log scale needs values above 0");
        }
        return new Experiment.Axis(key, Objects.requireNonNullElse(label, SettingNames.axisLabel(key)), spacing);
    }

    /** The layer that sets its key to one value. */
    Node.Mapping layer(Node value) {
        return Node.Mapping.at(List.of(key.split("\\.", -1)), value);
    }

    /** The values in rising order, each with the place where it was written. */
    SortedMap<BigDecimal, Node> points() {
        SortedMap<BigDecimal, Node> points = new TreeMap<>();
        for (Node item : values instanceof Node.Sequence list ? list.items() : List.of(values)) {
            if (item instanceof Node.Mapping range) {
                addRange(range, points);
            } else {
                points.put(Scalars.number(item, key), item);
            }
            if (points.size() > MAX_VALUES) {
                throw item.error("a sweep takes at most " + MAX_VALUES + " values");
            }
        }
        if (points.isEmpty()) {
            throw values.error("the sweep has no values");
        }
        return points;
    }

    private record Range(Node from, Node to, Node step) {}

    private void addRange(Node.Mapping node, SortedMap<BigDecimal, Node> points) {
        Range range = Binder.bind(node, Range.class);
        BigDecimal step = Scalars.number(range.step(), key);
        BigDecimal last = Scalars.number(range.to(), key);
        if (step.signum() <= 0) {
            throw range.step().error("step must be above 0");
        }
        for (BigDecimal x = Scalars.number(range.from(), key);
                x.compareTo(last) <= 0 && points.size() <= MAX_VALUES;
                x = x.add(step)) {
            points.put(x, new Node.Scalar(node.origin(), x.toPlainString()));
        }
    }
}
