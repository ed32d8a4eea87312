package org.beambench.spec;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.beambench.RandomStream;
import org.jspecify.annotations.Nullable;

/** The combinations of a series' {@code tune} block. */
final class Grid {
    private static final int MAX_CANDIDATES = 500;

    /** The others change the task, and not the design. */
    private static final Pattern TUNABLE = Pattern.compile("(options|training)\\..+|digital|target");

    /**
     * One combination.
     *
     * @param layer to lay over the series
     * @param settings the same in words
     */
    record Combination(Node.Mapping layer, SortedMap<String, String> settings) {}

    private final Node.Mapping tune;
    private final SortedMap<String, List<Node>> values = new TreeMap<>();
    private long size = 1;

    /**
     * Reads the block.
     *
     * @param swept the keys that the experiment sweeps
     */
    Grid(Node.Mapping tune, List<String> swept) {
        this.tune = tune;
        tune.entries().forEach(this::read);
        for (Map.Entry<String, List<Node>> entry : values.entrySet()) {
            String key = entry.getKey();
            Node where = entry.getValue().get(0);
            if (!TUNABLE.matcher(key).matches()) {
                throw where.error(
                        "cannot tune \"" + key + "\"; tune takes options.KEY, training.KEY, digital and target");
            } else if (swept.contains(key)) {
                throw where.error(key + " is swept, so it cannot be tuned too");
            } else if (size > 1e12) {
                throw where.error("this grid is too large even to sample");
            }
            size *= entry.getValue().size();
        }
    }

    private void read(String key, Node node) {
        if (node instanceof Node.Mapping inner && inner.get("from") == null) {
            inner.entries().forEach((name, value) -> read(key + "." + name, value));
            return;
        }
        Map<String, Node> distinct = new LinkedHashMap<>();
        for (Node item : node instanceof Node.Sequence list ? list.items() : List.of(node)) {
            for (Node value : item instanceof Node.Mapping
                    ? new Sweep(key, item, null, null).points().values()
                    : List.of(item)) {
                distinct.putIfAbsent(Scalars.text(value, key), value);
            }
        }
        if (distinct.isEmpty()) {
            throw node.error(key + " has no candidates");
        }
        values.put(key, List.copyOf(distinct.values()));
    }

    long size() {
        return size;
    }

    /** All combinations, or a random sample of the given size, in the grid's order. */
    List<Combination> combinations(@Nullable Integer sample, long seed) {
        long count = sample == null ? size : Math.min(size, sample);
        if (count < 1) {
            throw tune.error("tune_sample must be at least 1");
        } else if (count > MAX_CANDIDATES) {
            throw tune.error("these are " + count + " candidates, and a series takes at most " + MAX_CANDIDATES
                    + "; tune_sample: N tries N of them, chosen at random");
        }
        SortedSet<Long> chosen = new TreeSet<>();
        RandomStream random = RandomStream.of(seed, "tune", 0);
        while (chosen.size() < count) {
            chosen.add(count == size ? chosen.size() : Math.min(size - 1, (long) random.uniform(0, (double) size)));
        }
        return chosen.stream().map(this::combination).toList();
    }

    private Combination combination(long index) {
        Node.Mapping layer = Node.Mapping.empty(tune.origin());
        SortedMap<String, String> settings = new TreeMap<>();
        long stride = size;
        for (Map.Entry<String, List<Node>> entry : values.entrySet()) {
            stride /= entry.getValue().size();
            Node value = entry.getValue()
                    .get((int) (index / stride % entry.getValue().size()));
            layer = layer.under(Node.Mapping.at(List.of(entry.getKey().split("\\.", -1)), value));
            settings.put(entry.getKey(), Scalars.text(value, entry.getKey()));
        }
        return new Combination(layer, settings);
    }
}
