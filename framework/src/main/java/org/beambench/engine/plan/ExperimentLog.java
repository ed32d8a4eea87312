package org.beambench.engine.plan;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.PointRuns;
import org.beambench.record.experiment.Spec;
import org.beambench.record.job.Job;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.logged.SweepCurves;
import org.beambench.record.run.Provenance;
import org.beambench.record.run.Results;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.support.text.Json;
import org.beambench.support.text.Sha256;
import org.jspecify.annotations.Nullable;

/** Logs each experiment as a run of its own: the parent of the runs made for it, and the record of those it reuses. */
final class ExperimentLog {
    private final RunStore store;

    private final Map<String, Run> begun = new ConcurrentHashMap<>();

    ExperimentLog(RunStore store) {
        this.store = store;
    }

    /** Begins the experiment's run, unless it has begun. */
    void begin(Spec spec) {
        Experiment experiment = spec.experiment();
        if (begun.containsKey(experiment.id())) {
            return;
        }
        Experiment.Heading heading = experiment.heading();
        String name = heading.label()
                + (heading.title().isEmpty() ? "" : ": " + heading.title())
                + (experiment.quick() ? " (quick)" : "");
        Run run = Run.begin(name, experiment.id(), null, key(spec), null, Provenance.withoutCode(), null);
        store.begin(run);
        begun.put(experiment.id(), run);
    }

    @Nullable
    String attemptOf(String experiment) {
        Run run = begun.get(experiment);
        return run == null ? null : run.attempt();
    }

    /** Ends the experiment's run, unless the report shows one just like it already. */
    void finish(Spec spec, Function<Job, Run> runOf) {
        Experiment experiment = spec.experiment();
        List<LoggedExperiment.Point> points = experiment.series().stream()
                .flatMap(series -> series.points().stream()
                        .filter(point -> point.declined() == null)
                        .map(point -> new LoggedExperiment.Point(series.id(), point.x(), runOf.apply(point.job()))))
                .toList();
        List<PointRuns.Entry> entries = points.stream()
                .map(point -> new PointRuns.Entry(
                        point.series(), point.x(), point.run().id()))
                .toList();
        List<PointRuns.Entry> candidates = experiment.series().stream()
                .flatMap(series -> series.points().stream()
                        .flatMap(point -> point.tried().stream()
                                .map(candidate -> new PointRuns.Entry(
                                        series.id(),
                                        point.x(),
                                        runOf.apply(candidate.validation()).id()))))
                .toList();
        SortedMap<String, byte[]> files = new TreeMap<>(Map.of(
                Experiment.FILE, Json.bytes(experiment),
                PointRuns.FILE, Json.bytes(new PointRuns(entries, candidates.isEmpty() ? null : candidates)),
                Spec.SOURCE_FILE, spec.source().getBytes(StandardCharsets.UTF_8),
                Spec.RESOLVED_FILE, spec.resolved().getBytes(StandardCharsets.UTF_8)));
        if (!begun.containsKey(experiment.id())) {
            if (store.reported(experiment.id())
                    .filter(run ->
                            run.key().equals(key(spec)) && run.artifacts().equals(Results.hashes(files)))
                    .isPresent()) {
                return;
            }
            begin(spec);
        }
        Results results = new Results(
                SweepCurves.of(experiment, points, new LoggedRuns(store)),
                files,
                new TreeMap<>(Map.of(Spec.COMMAND_NOTE, spec.command())),
                null);
        store.finish(Objects.requireNonNull(begun.get(experiment.id())), results);
    }

    private static String key(Spec spec) {
        return Sha256.of(spec.command() + "\n" + spec.resolved());
    }
}
