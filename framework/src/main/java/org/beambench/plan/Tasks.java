package org.beambench.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beambench.Weights;
import org.beambench.compute.Task;
import org.beambench.config.Job;
import org.beambench.run.Attachments;
import org.beambench.run.ChannelTable;
import org.beambench.run.Metric;
import org.beambench.run.Notes;
import org.beambench.run.Results;
import org.beambench.run.WeightsFile;
import org.beambench.text.LocalPaths;
import org.jspecify.annotations.Nullable;

/** Splits a job into tasks, and joins their results into a run's. */
public final class Tasks {

    private static final int CHANNELS_A_TASK = 10;
    private static final int MAX_TASKS = 200;
    private static final int MAX_CAVEATS = 10;

    private Tasks() {}

    public static List<Task> split(Job job, @Nullable Weights weights) {
        if (job.trial().isEmpty()) {
            return List.of(Task.whole(job));
        }
        return split(job, weights, Math.max(CHANNELS_A_TASK, job.channelCount() / MAX_TASKS));
    }

    /** Into tasks of this many channels. */
    static List<Task> split(Job job, @Nullable Weights weights, int size) {
        int channels = job.channelCount();
        return IntStream.iterate(0, from -> from < channels, from -> from + size)
                .mapToObj(from -> new Task(job, from, Math.min(channels, from + size), weights))
                .toList();
    }

    /** Joins the results of a job's tasks, given in the tasks' order. */
    public static Results join(Job job, List<Task.Result> parts) {
        Task.Result first = parts.get(0);
        ChannelTable table =
                ChannelTable.concat(parts.stream().map(Task.Result::table).toList());
        List<Metric> metrics = new ArrayList<>(table.summary());
        metrics.addAll(first.curve());
        SortedMap<String, String> notes = new TreeMap<>();
        parts.forEach(part -> notes.putAll(part.notes()));
        notes.replaceAll((key, text) -> parts.stream()
                .map(part -> part.notes().getOrDefault(key, text))
                .distinct()
                .collect(Collectors.joining("; ")));
        List<String> caveats = parts.stream()
                .flatMap(part -> part.caveats().stream())
                .distinct()
                .sorted()
                .limit(MAX_CAVEATS)
                .toList();
        if (!caveats.isEmpty()) {
            notes.put(Notes.CAVEAT, LocalPaths.strip(String.join("; ", caveats)));
        }
        SortedMap<String, byte[]> artifacts = new TreeMap<>();
        Attachments.join(parts.stream().map(Task.Result::attachments).toList()).addTo(artifacts, notes);
        job.asTraining()
                .ifPresent(training -> artifacts.put(
                        WeightsFile.FILE,
                        WeightsFile.write(training.model(), Objects.requireNonNull(first.weights()))));
        if (job.channelCount() == 0) {
            return new Results(metrics, artifacts, notes, null);
        }
        artifacts.put(ChannelTable.FILE, table.toCsv());
        return new Results(metrics, artifacts, notes, table.setHash());
    }
}
