package org.beambench.engine.compute;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.beambench.Measure;
import org.beambench.Outcome;
import org.beambench.engine.External;
import org.beambench.measure.Quantities;
import org.beambench.measure.StandardMeasure;
import org.beambench.record.job.Choice;
import org.beambench.record.job.Job;
import org.beambench.record.job.Settings;
import org.beambench.record.run.Attachments;
import org.beambench.record.run.Notes;
import org.beambench.support.text.Json;
import org.beambench.trial.Bench;

/**
 * Designs for each channel, and takes measures. A timing scores its design too: only a feasible design has a time, and
 * the JIT must not drop its work.
 *
 * @param job an evaluation or a timing
 * @param standard the measures that it takes before any further ones
 */
record MeasureComputation(Job.Trials job, List<StandardMeasure> standard) implements Computation {
    @Override
    public WorkItem.Result run(WorkItem item, Resources resources, WorkItem.Listener listener) {
        Map<String, Function<Outcome, OptionalDouble>> measures = new LinkedHashMap<>();
        standard.forEach(measure -> measures.put(measure.name(), measure.value()));
        List<External> further = new ArrayList<>();
        for (Choice choice : job.furtherMeasures()) {
            Measure<?> measure = resources.measure(choice, job.setup());
            measures.put(choice.name(), configured(measure, choice.options()));
            further.add(External.of(measure));
        }
        List<Double> scores = new ArrayList<>();
        WorkItem.Result result = ChannelRows.of(job.setup(), item, resources, attempt -> {
            Outcome outcome = attempt.run();
            scores.add(outcome.score());
            Map<String, Double> values = new LinkedHashMap<>();
            measures.forEach((name, measure) -> measure.apply(outcome).ifPresent(value -> values.put(name, value)));
            if (job.scores()) {
                values.putAll(outcome.details());
            }
            return values;
        });
        if (measures.containsKey(Quantities.EE.key())) {
            result.notes().put(Notes.POWER, job.setup().task().power().describe());
        }
        if (job.timed() && !job.scripts().isEmpty() && item.from() == 0) {
            result.notes().put(Notes.FIRST_SCORE, Json.number(scores.get(0)));
        }
        return result.attaching(Attachments.join(further.stream()
                .map(measure -> measure.attachments(item.from() == 0))
                .toList()));
    }

    private static <O extends Record> Function<Outcome, OptionalDouble> configured(
            Measure<O> measure, Settings settings) {
        O options = settings.like(measure.defaults());
        return outcome -> Bench.measure(measure, options, outcome);
    }
}
