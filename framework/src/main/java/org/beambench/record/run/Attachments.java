package org.beambench.record.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.beambench.record.job.Script;
import org.beambench.support.text.Json;
import org.beambench.support.text.LocalPaths;

/**
 * What a script leaves with a run, beside the numbers.
 *
 * @param log what it printed
 * @param sources its source files, by their names as artifacts
 * @param alsoLoaded what it loaded only while it ran, and the run's key therefore lacks: each file's SHA-256 by its
 *     path, and each library's version under {@link #LIBRARY} and its name. Each key starts with its script's
 *     {@link #prefix}.
 */
public record Attachments(String log, SortedMap<String, byte[]> sources, SortedMap<String, String> alsoLoaded) {
    public static final Attachments NONE = new Attachments("", new TreeMap<>(), new TreeMap<>());

    public static final String LOG_FILE = "log.txt";
    public static final String LIBRARY = "library ";

    private static final String NOTE = "also loaded";
    private static final int MAX_LOG = 1 << 20;

    /** The artifact that holds a source file. */
    public static String sourceName(String path, String sha256) {
        String plain = path.substring(path.lastIndexOf('/') + 1)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9_.-]", "_");
        return "source." + sha256.substring(0, 8) + "." + plain.substring(Math.max(0, plain.length() - 80));
    }

    /** Joins the attachments of a job's work items, in order. */
    public static Attachments join(List<Attachments> parts) {
        StringBuilder log = new StringBuilder();
        SortedMap<String, byte[]> sources = new TreeMap<>();
        SortedMap<String, String> loaded = new TreeMap<>();
        for (Attachments part : parts) {
            log.append(part.log, 0, Math.min(part.log.length(), MAX_LOG - log.length()));
            sources.putAll(part.sources);
            loaded.putAll(part.alsoLoaded);
        }
        return new Attachments(log + (log.length() == MAX_LOG ? "\n[The log is cut here.]\n" : ""), sources, loaded);
    }

    public void addTo(SortedMap<String, byte[]> artifacts, SortedMap<String, String> notes) {
        artifacts.putAll(sources);
        if (!log.isEmpty()) {
            artifacts.put(LOG_FILE, LocalPaths.strip(log).getBytes(StandardCharsets.UTF_8));
        }
        if (!alsoLoaded.isEmpty()) {
            notes.put(NOTE, Json.write(alsoLoaded));
        }
    }

    /** What a logged run's script loaded only while it ran. */
    public static SortedMap<String, String> alsoLoaded(Map<String, String> notes) {
        SortedMap<String, String> loaded = new TreeMap<>();
        Json.read(notes.getOrDefault(NOTE, "{}"), JsonNode.class, "a run's note")
                .properties()
                .forEach(entry -> loaded.put(entry.getKey(), entry.getValue().asText()));
        return loaded;
    }

    /** What tells a channel model's or a measure's entries from the design's, whose paths never start with a slash. */
    public static String prefix(Script script) {
        return script.function() == null
                ? ""
                : "/" + script.function() + " " + script.files().get(script.entry()) + "/";
    }

    /** One script's share of what a run loaded late. */
    public static SortedMap<String, String> loadedBy(Script script, Map<String, String> alsoLoaded) {
        String prefix = prefix(script);
        SortedMap<String, String> own = new TreeMap<>();
        alsoLoaded.forEach((key, value) -> {
            if (key.startsWith(prefix) && !key.startsWith("/", prefix.length())) {
                own.put(key.substring(prefix.length()), value);
            }
        });
        return own;
    }

    /** The SHA-256 of each of a script's files, by path: those in its record, and those that it loaded later. */
    public static SortedMap<String, String> filesOf(Script script, Map<String, String> alsoLoaded) {
        SortedMap<String, String> files = loadedBy(script, alsoLoaded);
        files.keySet().removeIf(name -> name.startsWith(LIBRARY));
        files.putAll(script.files());
        return files;
    }
}
