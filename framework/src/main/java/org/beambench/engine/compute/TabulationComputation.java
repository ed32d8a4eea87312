package org.beambench.engine.compute;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.beambench.record.job.Job;
import org.beambench.record.run.Attachments;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Metric;

/** Logs a function's values as a curve. */
record TabulationComputation(Job.Tabulation job) implements Computation {
    @Override
    public WorkItem.Result run(WorkItem item, Resources resources, WorkItem.Listener listener) {
        double[] values = job.values();
        List<Metric> curve = IntStream.range(0, values.length)
                .mapToObj(step -> Metric.now(job.metric(), step, values[step]))
                .toList();
        return new WorkItem.Result(
                ChannelTable.of(List.of(), List.of()), curve, null, new TreeMap<>(), List.of(), Attachments.NONE);
    }
}
