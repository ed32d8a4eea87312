package org.beambench.compute;

import java.util.List;
import org.beambench.config.Job;
import org.beambench.measure.StandardMeasure;

/** Runs tasks. One instance serves all threads. */
public final class Worker {
    private final Toolbox tools;

    public Worker(Toolbox tools) {
        this.tools = tools;
    }

    public Task.Result run(Task task, Task.Listener listener) {
        listener.started();
        return computation(task.job()).run(task, tools, listener);
    }

    /** Runs one of a bundle's tasks, which gives the same result as it would alone. */
    public Task.Result run(Task task, Task.Listener listener, Shared bundle) {
        listener.started();
        return computation(task.job()).run(task, tools.sharing(bundle), listener);
    }

    public static Computation computation(Job job) {
        if (job.seedCount() > 1) {
            return new Repeats(job);
        }
        return job.accept(new Job.Visitor<Computation>() {
            @Override
            public Computation training(Job.Training training) {
                return new TrainingComputation(training);
            }

            @Override
            public Computation evaluation(Job.Evaluation evaluation) {
                return new MeasureComputation(
                        evaluation, StandardMeasure.evaluated(evaluation.setup().power()));
            }

            @Override
            public Computation trace(Job.Trace trace) {
                return new TraceComputation(trace);
            }

            @Override
            public Computation timing(Job.Timing timing) {
                return new MeasureComputation(timing, List.of(StandardMeasure.TIME));
            }

            @Override
            public Computation beams(Job.Beams beams) {
                return new BeamsComputation(beams);
            }

            @Override
            public Computation curve(Job.Curve curve) {
                return new CurveComputation(curve);
            }
        });
    }
}
