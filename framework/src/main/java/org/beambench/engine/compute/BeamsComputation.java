package org.beambench.engine.compute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.beambench.Outcome;
import org.beambench.Quantity;
import org.beambench.measure.BeamPattern;
import org.beambench.measure.Quantities;
import org.beambench.record.job.Job;
import org.beambench.record.run.Metric;

/**
 * Designs for the first test channel, and logs where the precoders send their power.
 *
 * @param job the design
 */
record BeamsComputation(Job.Beams job) implements Computation {
    @Override
    public WorkItem.Result run(WorkItem item, Resources resources, WorkItem.Listener listener) {
        List<Metric> curves = new ArrayList<>();
        WorkItem.Result scored = ChannelRows.of(job.setup(), item, resources, attempt -> {
            Outcome outcome = attempt.run();
            BeamPattern pattern =
                    BeamPattern.of(outcome.problem(), outcome.transceiver().precoders());
            add(curves, Quantities.BEAM_ANGLE, pattern.anglesDeg());
            add(
                    curves,
                    Quantities.BEAM_GAIN,
                    Arrays.stream(pattern.gains())
                            .flatMapToDouble(Arrays::stream)
                            .toArray());
            return new TreeMap<>(
                    Map.of(Quantities.SE.key(), outcome.score(), Quantities.OPTIMUM.key(), outcome.reference()));
        });
        return new WorkItem.Result(
                scored.table(), curves, null, scored.notes(), scored.caveats(), scored.attachments());
    }

    private static void add(List<Metric> curves, Quantity quantity, double[] values) {
        IntStream.range(0, values.length).forEach(step -> curves.add(Metric.now(quantity.key(), step, values[step])));
    }
}
