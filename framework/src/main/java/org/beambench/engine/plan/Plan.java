package org.beambench.engine.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beambench.engine.fingerprint.Code;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.SettingNames;
import org.beambench.record.experiment.Spec;
import org.beambench.record.job.Job;
import org.beambench.record.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * The distinct jobs behind some experiments.
 *
 * @param specs the experiments
 * @param steps each job once, a model before those that use it
 */
public record Plan(List<Spec> specs, List<Step> steps) {
    /**
     * One job.
     *
     * @param job the job
     * @param key its key in the store
     * @param name a name for its run
     * @param experiment the first experiment that needs it
     * @param reused the finished run that makes it unnecessary
     */
    public record Step(
            Job job,
            String key,
            String name,
            String experiment,
            @Nullable Run reused) {}

    /**
     * Plans the experiments. Of a tuned point that has no winner yet, it plans only the candidates.
     *
     * @param finished gives the finished runs that may stand for a job, the newest first
     */
    public static Plan of(List<Spec> specs, Code code, Function<Job, List<Run>> finished) {
        Reuse reuse = new Reuse(specs, finished);
        Map<Job, Step> steps = new LinkedHashMap<>();
        for (Spec spec : specs) {
            Experiment experiment = spec.experiment();
            for (Experiment.Series series : experiment.series()) {
                for (Experiment.Point point : series.points()) {
                    Map<Job, String> suffixes = new LinkedHashMap<>();
                    point.tried()
                            .forEach(candidate -> suffixes.putIfAbsent(
                                    candidate.validation(), " validating " + candidate.describe()));
                    if (point.declined() == null && !point.undecided()) {
                        suffixes.put(point.job(), "");
                    }
                    Function<Job, Step> step = job -> {
                        String key = code.key(job);
                        return new Step(
                                job,
                                key,
                                name(job, experiment, series, point) + suffixes.getOrDefault(job, ""),
                                experiment.id(),
                                reuse.of(job).orElse(null));
                    };
                    suffixes.keySet().forEach(job -> add(job, step, steps));
                }
            }
        }
        return new Plan(specs, List.copyOf(steps.values()));
    }

    /** Plans one job, and the model that it needs, outside any experiment. */
    public static Plan ofJob(Job job, String name, String filedUnder, Code code, Function<Job, List<Run>> finished) {
        return new Plan(
                List.of(),
                Stream.concat(job.prerequisite().stream(), Stream.of(job))
                        .map(one -> new Step(
                                one,
                                code.key(one),
                                one.equals(job) ? name : "train for " + name,
                                filedUnder,
                                finished.apply(one).stream().findFirst().orElse(null)))
                        .toList());
    }

    public List<Step> pending() {
        return steps.stream().filter(step -> step.reused() == null).toList();
    }

    private static void add(Job job, Function<Job, Step> step, Map<Job, Step> steps) {
        if (!steps.containsKey(job)) {
            Step own = step.apply(job);
            if (own.reused() == null) {
                job.prerequisite().ifPresent(training -> steps.computeIfAbsent(training, step));
            }
            steps.put(job, own);
        }
    }

    private static String name(Job job, Experiment experiment, Experiment.Series series, Experiment.Point point) {
        Experiment.Panel panel = series.panel();
        return job.runName(series.written())
                + swept(job, experiment.axis(), point.x())
                + (panel == null ? "" : swept(job, experiment.panels(), panel.value()));
    }

    private static String swept(Job job, Experiment.@Nullable Axis axis, double value) {
        return axis != null && job.params().containsKey(axis.key()) ? SettingNames.inRunName(axis.key(), value) : "";
    }
}
