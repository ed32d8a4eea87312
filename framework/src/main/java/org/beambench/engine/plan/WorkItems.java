package org.beambench.engine.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Weights;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.compute.WorkItem;
import org.beambench.record.job.Job;
import org.beambench.record.run.Attachments;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Notes;
import org.beambench.record.run.Results;
import org.beambench.record.run.WeightsFile;
import org.beambench.support.text.LocalPaths;
import org.jspecify.annotations.Nullable;

/** Splits a job into work items, and joins their results into a run's. */
public final class WorkItems {

    private static final int CHANNELS_AN_ITEM = 10;
    private static final int MAX_ITEMS = 200;
    private static final int MAX_CAVEATS = 10;

    private WorkItems() {}

    /** A work item takes whole batches, so that none is designed twice. */
    public static List<WorkItem> split(Job job, @Nullable Weights weights, Resources resources) {
        if (job.trial().isEmpty()) {
            return List.of(WorkItem.whole(job));
        }
        int batch = resources.batchSize(job.trial().get());
        return split(
                job, weights, batch * Math.max(1, Math.max(CHANNELS_AN_ITEM, job.channelCount() / MAX_ITEMS) / batch));
    }

    /** Into work items of this many channels. */
    static List<WorkItem> split(Job job, @Nullable Weights weights, int size) {
        int channels = job.channelCount();
        return IntStream.iterate(0, from -> from < channels, from -> from + size)
                .mapToObj(from -> new WorkItem(job, from, Math.min(channels, from + size), weights))
                .toList();
    }

    /** Joins the results of a job's work items, given in the work items' order. */
    public static Results join(Job job, List<WorkItem.Result> parts) {
        WorkItem.Result first = parts.get(0);
        List<ChannelTable> tables = parts.stream().map(WorkItem.Result::table).toList();
        ChannelTable table = ChannelTable.concat(tables);
        List<Metric> metrics = new ArrayList<>(table.summary());
        metrics.addAll(first.curve());
        SortedMap<String, String> notes = new TreeMap<>();
        parts.forEach(part -> notes.putAll(part.notes()));
        notes.replaceAll((key, text) -> parts.stream()
                .map(part -> part.notes().getOrDefault(key, text))
                .distinct()
                .collect(Collectors.joining("; ")));
        List<String> caveats = Stream.concat(
                        parts.stream().flatMap(part -> part.caveats().stream()), ChannelTable.leftOut(tables))
                .distinct()
                .sorted()
                .limit(MAX_CAVEATS)
                .toList();
        if (!caveats.isEmpty()) {
            notes.put(Notes.CAVEAT, LocalPaths.strip(String.join("; ", caveats)));
        }
        SortedMap<String, byte[]> artifacts = new TreeMap<>();
        Attachments.join(parts.stream().map(WorkItem.Result::attachments).toList())
                .addTo(artifacts, notes);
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
