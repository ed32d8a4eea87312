package org.beambench.compute;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.beambench.Algorithms;
import org.beambench.Evaluator;
import org.beambench.Precoders;
import org.beambench.Problem;
import org.beambench.Weights;
import org.beambench.config.Job;
import org.beambench.linalg.Flops;
import org.beambench.run.ChannelTable;
import org.jspecify.annotations.Nullable;

/** What one job measures on one channel. */
final class Trial {
    private final Job.Trials job;
    private final Designer designer;
    private final boolean counted;

    Trial(Job.Trials job, Algorithms algorithms, @Nullable Weights weights) {
        this.job = job;
        this.designer = new Designer(job.setup(), algorithms, weights);
        this.counted = algorithms.named(job.setup().algorithm()).countsOperations();
    }

    /** The values by column. */
    Map<String, Double> measure(Problem problem) {
        Map<String, Double> values = new LinkedHashMap<>();
        if (job instanceof Job.Timing) {
            long start = System.nanoTime();
            Precoders precoders = designer.design(problem).precoders();
            values.put(ChannelTable.TIME, (System.nanoTime() - start) / 1e9);
            // Only a feasible design has a time, and scoring it keeps the JIT from dropping its work.
            score(problem, precoders);
        } else if (job instanceof Job.Trace trace) {
            TraceRecorder recorder =
                    new TraceRecorder(trace.iterations(), design -> score(problem, designer.complete(problem, design)));
            List<Double> along = recorder.finish(
                    designer.design(problem.withTracer(recorder)).design());
            values.put(ChannelTable.OPTIMUM, Evaluator.optimum(problem));
            for (int i = 0; i < along.size(); i++) {
                values.put(ChannelTable.SE_AT + trace.iterations().get(i), along.get(i));
            }
        } else {
            long before = Flops.total();
            Designer.Outcome outcome = designer.design(problem);
            long operations = Flops.total() - before;
            values.put(ChannelTable.SE, score(problem, outcome.precoders()));
            values.put(ChannelTable.OPTIMUM, Evaluator.optimum(problem));
            outcome.design().iterations().ifPresent(count -> values.put(ChannelTable.ITERATIONS, (double) count));
            outcome.design().formulaOperations().ifPresent(count -> values.put(ChannelTable.FLOPS_FORMULA, count));
            if (counted) {
                values.put(ChannelTable.FLOPS_COUNTED, (double) operations);
            }
        }
        values.forEach((column, value) -> {
            if (!Double.isFinite(value)) {
                throw new IllegalStateException("its " + column + " is " + value);
            }
        });
        return values;
    }

    private double score(Problem problem, Precoders precoders) {
        return Evaluator.spectralEfficiency(problem, job.setup().architecture(), precoders);
    }
}
