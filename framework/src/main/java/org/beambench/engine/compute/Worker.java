package org.beambench.engine.compute;

import java.util.List;
import org.beambench.engine.script.ScriptChannelModel;
import org.beambench.measure.StandardMeasure;
import org.beambench.record.job.Job;
import org.beambench.record.job.Script;
import org.beambench.record.job.Training;

/** Runs work items. One instance serves all threads. */
public final class Worker {
    private final Resources resources;

    public Worker(Resources resources) {
        this.resources = resources;
    }

    public WorkItem.Result run(WorkItem item, WorkItem.Listener listener) {
        return run(item, listener, resources);
    }

    /** Runs one of a bundle's work items, which gives the same result as it would alone. */
    public WorkItem.Result run(WorkItem item, WorkItem.Listener listener, WorkCache bundle) {
        return run(item, listener, resources.sharing(bundle));
    }

    /** Another job of the bundle may have drawn the channels, so a channel model's sources are added here. */
    private static WorkItem.Result run(WorkItem item, WorkItem.Listener listener, Resources resources) {
        listener.started();
        WorkItem.Result result = computation(item.job()).run(item, resources, listener);
        for (Script script : item.job().scripts()) {
            if (Script.DRAW.equals(script.function())) {
                result = result.attaching(new ScriptChannelModel(resources.scripts(), script).sources());
            }
        }
        return result;
    }

    public static Computation computation(Job job) {
        if (job.seedCount() > 1) {
            return new Repeats(job);
        }
        return job.accept(new Job.Visitor<Computation>() {
            @Override
            public Computation training(Training training) {
                return new TrainingComputation(training);
            }

            @Override
            public Computation evaluation(Job.Evaluation evaluation) {
                return new MeasureComputation(
                        evaluation,
                        StandardMeasure.evaluated(evaluation.setup().task().power()));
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
            public Computation tabulation(Job.Tabulation tabulation) {
                return new TabulationComputation(tabulation);
            }
        });
    }
}
