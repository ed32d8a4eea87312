package org.beambench.engine.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Spec;
import org.beambench.record.job.Job;
import org.beambench.record.run.Run;

/**
 * Chooses the logged runs that make jobs unnecessary. A machine's speed drifts, so an experiment's timings are reused
 * only if one pass took them all. Otherwise all are taken again, side by side.
 */
final class Reuse {

    private final Function<Job, List<Run>> finished;
    private final Map<Job, Optional<Run>> timings = new HashMap<>();

    /**
     * Looks up the experiments' timings.
     *
     * @param finished gives the finished runs that may stand for a job, the newest first
     */
    Reuse(List<Spec> specs, Function<Job, List<Run>> finished) {

        this.finished = finished;
        for (Set<Job> rivals : rivalTimings(specs)) {
            Map<Job, List<Run>> logged = new HashMap<>();
            rivals.forEach(job -> logged.put(job, finished.apply(job)));
            Optional<String> whole = logged.values().iterator().next().stream()
                    .map(Run::timingPass)
                    .filter(pass -> logged.values().stream()
                            .allMatch(runs -> from(pass, runs).isPresent()))
                    .findFirst();
            logged.forEach((job, runs) -> timings.put(job, whole.flatMap(pass -> from(pass, runs))));
        }
    }

    Optional<Run> of(Job job) {
        return timings.containsKey(job)
                ? timings.get(job)
                : finished.apply(job).stream().findFirst();
    }

    private static Optional<Run> from(String pass, List<Run> runs) {
        return runs.stream().filter(run -> run.timingPass().equals(pass)).findFirst();
    }

    /** Each experiment's timings. Experiments that share one form a single group, since a plan has one run a job. */
    private static List<Set<Job>> rivalTimings(List<Spec> specs) {
        List<Set<Job>> groups = new ArrayList<>();
        for (Spec spec : specs) {
            Set<Job> group = spec.experiment()
                    .points()
                    .filter(point -> point.declined() == null && point.job().timed())
                    .map(Experiment.Point::job)
                    .collect(Collectors.toCollection(HashSet::new));
            List<Set<Job>> sharing = groups.stream()
                    .filter(other -> !Collections.disjoint(other, group))
                    .toList();
            groups.removeAll(sharing);
            sharing.forEach(group::addAll);
            if (!group.isEmpty()) {
                groups.add(group);
            }
        }
        return groups;
    }
}
