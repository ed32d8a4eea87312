package org.beambench.record.run;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.beambench.support.text.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * What a finished run leaves.
 *
 * @param metrics its summary values and curves
 * @param artifacts its files, by name
 * @param notes further facts
 * @param channelSet the hash of its channels, if it has any
 */
public record Results(
        List<Metric> metrics,
        SortedMap<String, byte[]> artifacts,
        SortedMap<String, String> notes,
        @Nullable String channelSet) {

    public static SortedMap<String, String> hashes(SortedMap<String, byte[]> artifacts) {
        SortedMap<String, String> hashes = new TreeMap<>();
        artifacts.forEach((name, bytes) -> hashes.put(name, Sha256.of(bytes)));
        return hashes;
    }

    /**
     * A run's id, which covers no clock and no machine.
     *
     * @param repeat how many runs in the workspace had these very results before
     */
    public static String id(String key, SortedMap<String, String> hashes, List<Metric> metrics, int repeat) {
        StringBuilder text = new StringBuilder(key + hashes + repeat);
        metrics.stream()
                .sorted(Metric.ORDER)
                .forEach(metric -> text.append('\n').append(metric.text()));
        return Sha256.of(text.toString()).substring(0, Run.ID_LENGTH);
    }
}
