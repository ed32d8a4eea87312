package org.beambench.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.beambench.draw.Curve;
import org.beambench.draw.Look;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.job.Setup;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.run.Notes;

/**
 * Keeps a convergence plot from showing what was not measured. A design that reports no iterates is logged with its
 * result at every iteration, which would look as if it converged at once.
 */
final class Traces {
    private Traces() {}

    /** Of a script that reports no iterates, only the end of the curve is drawn. */
    static Curve resultOnly(Curve curve) {
        Look look = curve.look();
        return new Curve(
                look.labelled(look.label() + " (result only)"),
                List.of(curve.points().get(curve.points().size() - 1)),
                List.of());
    }

    static boolean withoutIterates(LoggedExperiment.Value value) {
        return value.run().setup().map(Setup::script).isPresent()
                && !value.run().notes().containsKey(Notes.ITERATES);
    }

    /** Explains the scripts' lone points, and any level lines. Of those the store does not say if they iterate. */
    static String caption(Experiment experiment, List<LoggedExperiment.Value> values) {
        List<String> level = values.stream()
                .filter(value -> !withoutIterates(value))
                .collect(Collectors.groupingBy(
                        LoggedExperiment.Value::series,
                        LinkedHashMap::new,
                        Collectors.mapping(value -> value.estimate().mean(), Collectors.toList())))
                .entrySet()
                .stream()
                .filter(curve -> curve.getValue().size() > 1
                        && Set.copyOf(curve.getValue()).size() == 1)
                .map(curve -> experiment.series(curve.getKey()).style().label())
                .toList();
        return (values.stream().anyMatch(Traces::withoutIterates)
                        ? " Of a script that does not call problem.step, only the result is drawn, at the right end."
                        : "")
                + (level.isEmpty()
                        ? ""
                        : " A level line (" + String.join("; ", level) + ") says nothing of convergence: a design that"
                                + " reports no iterations is drawn at its result throughout.");
    }
}
