package org.beambench.engine.compute;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.beambench.Weights;
import org.beambench.record.job.Job;
import org.beambench.record.run.Attachments;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Metric;

/** Does a job once for each of its training seeds. The first seed's weights and curves keep their plain names. */
public final class Repeats implements Computation {
    private static final Pattern LATER_SEED = Pattern.compile("(?s)seed\\d+:.*");

    private final Job job;

    Repeats(Job job) {
        this.job = job;
    }

    /** One seed's model. */
    public static Weights modelOf(int index, Weights all) {
        Map<String, double[][]> tensors = new HashMap<>();
        String prefix = prefix(index);
        all.tensors().forEach((name, rows) -> {
            if (index == 0 ? !LATER_SEED.matcher(name).matches() : name.startsWith(prefix)) {
                tensors.put(name.substring(prefix.length()), rows);
            }
        });
        return Weights.of(tensors);
    }

    private static String prefix(int index) {
        return index == 0 ? "" : "seed" + (index + 1) + ":";
    }

    private static Metric renamed(Metric point, int index) {
        return index == 0
                ? point
                : new Metric(point.key() + ".seed" + (index + 1), point.step(), point.value(), point.millis());
    }

    @Override
    public WorkItem.Result run(WorkItem item, Resources resources, WorkItem.Listener listener) {
        List<WorkItem.Result> results = new ArrayList<>();
        List<Metric> curves = new ArrayList<>();
        Map<String, double[][]> tensors = new HashMap<>();
        Weights models = item.weights();
        for (int seed = 0; seed < job.seedCount(); seed++) {
            int index = seed;
            WorkItem one = new WorkItem(
                    job.forSeed(index), item.from(), item.to(), models == null ? null : modelOf(index, models));
            WorkItem.Result result = Worker.computation(one.job()).run(one, resources, new WorkItem.Listener() {
                @Override
                public void logged(Metric point, double progress) {
                    listener.logged(renamed(point, index), (index + progress) / job.seedCount());
                }
            });
            results.add(result);
            result.curve().forEach(point -> curves.add(renamed(point, index)));
            Optional.ofNullable(result.weights())
                    .ifPresent(own -> own.tensors().forEach((name, rows) -> tensors.put(prefix(index) + name, rows)));
        }
        List<ChannelTable> tables = results.stream().map(WorkItem.Result::table).toList();
        boolean trains = job.asTraining().isPresent();
        return new WorkItem.Result(
                trains ? ChannelTable.concat(tables) : ChannelTable.overSeeds(tables),
                curves,
                trains ? Weights.of(tensors) : null,
                results.get(0).notes(),
                results.stream()
                        .flatMap(result -> result.caveats().stream())
                        .distinct()
                        .toList(),
                Attachments.join(
                        results.stream().map(WorkItem.Result::attachments).toList()));
    }
}
