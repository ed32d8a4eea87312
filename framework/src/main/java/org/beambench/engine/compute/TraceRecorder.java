package org.beambench.engine.compute;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.beambench.Design;
import org.beambench.Problem;
import org.jspecify.annotations.Nullable;

/** Scores, at each of some iterations, the last design that an algorithm had reported by then. */
final class TraceRecorder implements Problem.Tracer {
    private final List<Integer> iterations;
    private final ToDoubleFunction<Design> score;
    private final List<Double> values = new ArrayList<>();
    private @Nullable Design standing;

    TraceRecorder(List<Integer> iterations, ToDoubleFunction<Design> score) {
        this.iterations = iterations;
        this.score = score;
    }

    @Override
    public void accept(int iteration, Design iterate) {
        if (standing != null) {
            fillBefore(iteration, standing);
        }
        if (values.size() < iterations.size()) {
            standing = iterate.snapshot();
        }
    }

    /** Ends the trace. The result stands from its own iteration count on, or throughout if nothing was reported. */
    List<Double> finish(Design result) {
        if (standing != null && result.iterations().isPresent()) {
            fillBefore(result.iterations().getAsInt(), standing);
        }
        fillBefore(Long.MAX_VALUE, result);
        return values;
    }

    private void fillBefore(long iteration, Design design) {
        int first = values.size();
        while (values.size() < iterations.size() && iterations.get(values.size()) < iteration) {
            values.add(values.size() == first ? score.applyAsDouble(design) : values.get(first));
        }
    }
}
