package org.beambench.engine.compute;

import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.beambench.design.mannet.Activation;
import org.beambench.measure.Quantities;
import org.beambench.record.job.Job;
import org.beambench.record.run.Attachments;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Metric;

/**
 * Tabulates an activation function, by the code that the networks' layers call.
 *
 * @param job which, and where
 */
record CurveComputation(Job.Curve job) implements Computation {
    @Override
    public WorkItem.Result run(WorkItem item, Resources resources, WorkItem.Listener listener) {
        double[] values = job.inputs().stream().mapToDouble(Double::doubleValue).toArray();
        Activation.valueOf(job.activation().toUpperCase(Locale.ROOT)).apply(job.t(), values);
        List<Metric> curve = IntStream.range(0, values.length)
                .mapToObj(step -> Metric.now(Quantities.ACTIVATION.key(), step, values[step]))
                .toList();
        return new WorkItem.Result(
                ChannelTable.of(List.of(), List.of()), curve, null, new TreeMap<>(), List.of(), Attachments.NONE);
    }
}
