package org.beambench.record.store;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.beambench.record.run.Run;
import org.beambench.support.error.BadInputException;

/**
 * What users say of their runs. Tags lie outside the seals. Their table is made with the first one, so the format
 * stays.
 */
public final class Tags {
    private static final Pattern KEY =
            Pattern.compile("(?!(mlflow|beambench)\\.)\\w[\\w-]{0,49}(\\.\\w[\\w-]{0,49}){0,3}");
    private static final int MAX_VALUE = 5000;

    private final Database database;

    Tags(Database database) {
        this.database = database;
    }

    /** Whether a user may set this tag. MLflow's keys and ours are reserved. */
    public static boolean allowed(String key, String value) {
        return KEY.matcher(key).matches() && value.length() <= MAX_VALUE;
    }

    /** Sets all of them or none. An empty value removes a tag; it is remembered, so that a server hears of it. */
    public void set(Run run, Map<String, String> tags) {
        tags.forEach((key, value) -> {
            if (!allowed(key, value)) {
                throw new BadInputException("cannot set the tag \"" + key
                        + "\": a key takes letters, digits, - and _ with dots between, and must not start with"
                        + " mlflow. or beambench.; a value takes "
                        + MAX_VALUE + " characters");
            }
        });
        if (!tags.isEmpty()) {
            database.transaction(() -> {
                database.update("CREATE TABLE IF NOT EXISTS tags (attempt TEXT NOT NULL, key TEXT NOT NULL, value TEXT"
                        + " NOT NULL, PRIMARY KEY (attempt, key))");
                tags.forEach((key, value) ->
                        database.update("INSERT OR REPLACE INTO tags VALUES (?, ?, ?)", run.attempt(), key, value));
            });
        }
    }

    /** Takes over tags from elsewhere, by attempt, where this workspace has not set them itself. */
    public void adopt(List<Run> runs, Map<String, SortedMap<String, String>> incoming) {
        Map<String, SortedMap<String, String>> own = all();
        for (Run run : runs) {
            Map<String, String> fresh = new TreeMap<>(incoming.getOrDefault(run.attempt(), new TreeMap<>()));
            fresh.keySet()
                    .removeAll(own.getOrDefault(run.attempt(), new TreeMap<>()).keySet());
            fresh.entrySet().removeIf(tag -> !allowed(tag.getKey(), tag.getValue()));
            set(run, fresh);
        }
    }

    /** Each tagged run's tags, by attempt. Removed ones are empty. */
    public SortedMap<String, SortedMap<String, String>> all() {
        SortedMap<String, SortedMap<String, String>> all = new TreeMap<>();
        if (exist()) {
            database.query(
                            "SELECT attempt, key, value FROM tags",
                            row -> List.of(row.getString(1), row.getString(2), row.getString(3)))
                    .forEach(row -> all.computeIfAbsent(row.get(0), key -> new TreeMap<>())
                            .put(row.get(1), row.get(2)));
        }
        return all;
    }

    boolean exist() {
        return !database.query("SELECT 1 FROM sqlite_master WHERE name = 'tags'", row -> true)
                .isEmpty();
    }
}
