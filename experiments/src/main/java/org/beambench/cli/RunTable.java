package org.beambench.cli;

import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.draw.Text;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.Suggestions;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/** The logged runs as one flat table, whose columns are their facts, settings, measures and tags. */
final class RunTable {
    private static final List<String> USUAL =
            List.of("id", "status", "experiment", "name", "se", "time_s", "kind", "started");
    private static final String TAGS = "tags.";

    private final RunStore store;
    private final Map<String, Map<String, String>> rows = new HashMap<>();
    private final List<Run> runs;
    private final Set<String> keys = new LinkedHashSet<>(USUAL);
    private final Set<String> metrics = new TreeSet<>(List.of("se", "time_s"));
    private final Map<String, Map<String, Double>> lastValues = new HashMap<>();

    /**
     * Reads the runs.
     *
     * @param whole whether more than the usual columns are needed
     */
    RunTable(RunStore store, boolean whole) {
        this.store = store;
        this.runs = store.all();
        Map<String, SortedMap<String, String>> tags = store.tags().all();
        Set<String> further = new TreeSet<>();
        for (Run run : runs) {
            Map<String, String> row = new HashMap<>(whole ? run.params() : Map.of());
            run.series().ifPresent(series -> row.put("series", series));
            tags.getOrDefault(run.attempt(), new TreeMap<>()).forEach((key, value) -> row.put(TAGS + key, value));
            row.putAll(Map.of(
                    "id",
                    run.id(),
                    "status",
                    Json.word(run.status()),
                    "experiment",
                    run.experiment(),
                    "name",
                    Text.plain(run.name()),
                    "kind",
                    Json.word(run.kind()),
                    "started",
                    Instant.ofEpochMilli(run.startedMillis()).toString()));
            further.addAll(row.keySet());
            rows.put(run.id(), row);
        }
        keys.addAll(further);
        if (whole) {
            // An experiment's own curves repeat its runs' values.
            store.metricKeys().stream()
                    .filter(key -> !key.contains("/") && !further.contains(key))
                    .forEach(metrics::add);
        }
        keys.addAll(metrics);
    }

    /** The table of a workspace without runs. */
    static Listing empty(List<String> columns) {
        return new Listing((columns.isEmpty() ? USUAL : columns).toArray(String[]::new));
    }

    /**
     * The runs that meet all the conditions.
     *
     * @param columns keys, of which one that ends in a star stands for all that start so; none for the usual ones
     */
    Listing select(List<Condition> conditions, List<String> columns, Consumer<String> warn) {
        List<String> header = columns.isEmpty()
                ? USUAL
                : columns.stream()
                        .map(String::strip)
                        .flatMap(this::expand)
                        .distinct()
                        .toList();
        Listing listing = new Listing(header.toArray(String[]::new)).forPeople(columns.isEmpty() ? 6 : header.size());
        List<Run> chosen = runs.stream()
                .filter(conditions.stream()
                        .map(condition -> filter(condition, warn))
                        .reduce(run -> true, Predicate::and))
                .toList();
        for (Run run : chosen) {
            Listing.Row row = listing.row();
            for (String key : header) {
                if (metrics.contains(key)) {
                    row.number(metric(run, key));
                } else {
                    row.text(value(run, key));
                }
            }
        }
        return listing;
    }

    private Stream<String> expand(String column) {
        List<String> matching = column.endsWith("*")
                ? keys.stream()
                        .filter(key -> key.startsWith(column.substring(0, column.length() - 1)))
                        .toList()
                : List.of();
        return !matching.isEmpty() || column.equals(TAGS + "*") ? matching.stream() : Stream.of(known(column));
    }

    private String known(String key) {
        if (!keys.contains(key) && !key.startsWith(TAGS)) {
            throw new BadInputException("no run has \"" + key + "\"; " + Suggestions.forName(key, keys));
        }
        return key;
    }

    private @Nullable Double metric(Run run, String key) {
        return lastValues.computeIfAbsent(key, store::lastValues).get(run.attempt());
    }

    private String value(Run run, String key) {
        return metrics.contains(key)
                ? Optional.ofNullable(metric(run, key)).map(Json::number).orElse("")
                : rows.getOrDefault(run.id(), Map.of()).getOrDefault(key, "");
    }

    /** A run that lacks the key equals only the empty value, and is neither less nor greater than any. */
    private Predicate<Run> filter(Condition condition, Consumer<String> warn) {
        String key = known(condition.key());
        String wanted = condition.value();
        Set<String> values = runs.stream()
                .map(run -> value(run, key))
                .filter(own -> !own.isEmpty())
                .collect(Collectors.toCollection(TreeSet::new));
        ValueOrder order = order(condition, values);
        // An experiment also has the runs that it reuses.
        Set<String> reused = store.reported(wanted).filter(run -> key.equals("experiment")).stream()
                .flatMap(run -> new LoggedRuns(store).experiment(run).runs().stream())
                .map(Run::id)
                .collect(Collectors.toSet());
        Map<String, Optional<Integer>> orders = values.stream().collect(Collectors.toMap(own -> own, order::of));
        orders.put("", Optional.of(0).filter(equal -> wanted.isEmpty()));
        if (values.isEmpty() && key.startsWith(TAGS)) {
            warn.accept(condition.about("no run has this tag"));
        } else if (condition.orders()) {
            values.stream()
                    .filter(own -> order.of(own).isEmpty())
                    .findFirst()
                    .ifPresent(own -> warn.accept(condition.about(
                            "runs whose value is not such a number, as \"" + own + "\" is not, are left out")));
        }
        return run -> reused.contains(run.id())
                ? condition.holds(0)
                : Objects.requireNonNull(orders.get(value(run, key)))
                        .map(condition::holds)
                        .orElse(condition.operator().equals("!="));
    }

    private ValueOrder order(Condition condition, Set<String> values) {
        String key = condition.key();
        if (key.equals("status") || key.equals("kind")) {
            return ValueOrder.word(condition, key.equals("kind") ? Run.Kind.values() : Run.Status.values());
        } else if (condition.value().isEmpty()) {
            return ValueOrder.text("");
        } else if (metrics.contains(key)) {
            return ValueOrder.number(condition);
        }
        return switch (key) {
            case "id" -> ValueOrder.id(condition);
            case "started" -> ValueOrder.time(condition);
            case "experiment", "series", "name" ->
                condition.orders() ? ValueOrder.free(condition) : ValueOrder.text(condition.value());
            default -> key.startsWith(TAGS) ? ValueOrder.free(condition) : ValueOrder.setting(condition, values);
        };
    }
}
