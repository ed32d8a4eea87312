package org.beambench.engine.plan;

import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.beambench.Trainer;
import org.beambench.engine.compute.Resources;
import org.beambench.record.job.Job;
import org.beambench.record.job.Scenario;
import org.beambench.record.job.Training;

/** Guesses at what jobs take, for ordering them, telling the time left, and checking the heap. */
public final class Costs {
    /** What is assumed of a script's training, and of one whose trainer is not here. */
    private static final Trainer.Cost UNKNOWN = new Trainer.Cost(10, 0, 0);

    private final Resources resources;
    private final Map<Training, Trainer.Cost> trainings = new ConcurrentHashMap<>();

    public Costs(Resources resources) {
        this.resources = resources;
    }

    /** Models first, since other jobs wait for them, and the longest first. */
    public Comparator<Job> order() {
        return Comparator.<Job, Boolean>comparing(job -> job.asTraining().isEmpty())
                .thenComparingLong(job -> -work(job));
    }

    /** A job's time, in channel entries processed. */
    public long work(Job job) {
        return job.accept(new Job.Visitor<Long>() {
            @Override
            public Long training(Training training) {
                return (long) (of(training).passes() * entries(training, training.scenario()));
            }

            @Override
            public Long evaluation(Job.Evaluation evaluation) {
                return entries(evaluation, evaluation.setup().scenario());
            }

            @Override
            public Long trace(Job.Trace trace) {
                return 3 * entries(trace, trace.setup().scenario());
            }

            @Override
            public Long timing(Job.Timing timing) {
                return entries(timing, timing.setup().scenario());
            }

            @Override
            public Long beams(Job.Beams beams) {
                return entries(beams, beams.setup().scenario());
            }

            @Override
            public Long tabulation(Job.Tabulation tabulation) {
                return 1L;
            }
        });
    }

    /** A training's cost, for both ends if it has two. They are trained one after the other. */
    Trainer.Cost of(Training training) {
        return trainings.computeIfAbsent(training, job -> {
            Trainer.Cost one = resources.cost(job).orElse(UNKNOWN);
            int ends = job.rxChains() == null ? 1 : 2;
            return new Trainer.Cost(ends * one.passes(), one.bytes(), ends * one.batches());
        });
    }

    private static long entries(Job job, Scenario scenario) {
        return job.channelCount() * (scenario.dimensions().channelBytes() / 16 + 4096);
    }
}
