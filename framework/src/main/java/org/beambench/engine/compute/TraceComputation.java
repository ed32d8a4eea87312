package org.beambench.engine.compute;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.beambench.measure.Quantities;
import org.beambench.record.job.Job;
import org.beambench.trial.Bench;

/**
 * Scores the transmitter's iterates along each design.
 *
 * @param job at which iterations
 */
record TraceComputation(Job.Trace job) implements Computation {
    @Override
    public WorkItem.Result run(WorkItem item, Resources resources, WorkItem.Listener listener) {
        Bench<?, ?> bench = resources.bench(job.setup().problems());
        return ChannelRows.of(job.setup(), item, resources, attempt -> {
            TraceRecorder recorder =
                    new TraceRecorder(job.iterations(), design -> attempt.score(attempt.complete(design)));
            attempt.instance().seen().withTracer(recorder);
            List<Double> along = recorder.finish(attempt.design());
            Map<String, Double> values = new LinkedHashMap<>();
            values.put(
                    Quantities.OPTIMUM.key(), bench.reference(attempt.instance().truth()));
            for (int i = 0; i < along.size(); i++) {
                values.put(Quantities.seAt(job.iterations().get(i)), along.get(i));
            }
            return values;
        });
    }
}
