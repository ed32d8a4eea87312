package org.beambench.plan;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.beambench.config.Job;
import org.beambench.config.Json;
import org.beambench.config.Sha256;
import org.beambench.experiment.Experiment;
import org.beambench.experiment.PointRuns;
import org.beambench.experiment.Spec;
import org.beambench.run.Build;
import org.beambench.run.Results;
import org.beambench.run.Run;
import org.beambench.store.RunStore;

/** Logs each experiment as a run of its own: the parent of the runs made for it, and the record of those it reuses. */
final class ExperimentLog {
    private final RunStore store;
    private final Code code;
    private final Map<String, Run> begun = new ConcurrentHashMap<>();

    ExperimentLog(RunStore store, Code code) {
        this.store = store;
        this.code = code;
    }

    void begin(Spec spec) {
        Experiment experiment = spec.experiment();
        Experiment.Heading heading = experiment.heading();
        String name = heading.label()
                + (heading.title().isEmpty() ? "" : ": " + heading.title())
                + (experiment.quick() ? " (quick)" : "");
        Run run = Run.begin(name, experiment.id(), null, key(spec), null, code.provenance(null), null);
        store.begin(run);
        begun.put(experiment.id(), run);
    }

    String attemptOf(String experiment) {
        return Objects.requireNonNull(begun.get(experiment)).attempt();
    }

    /**
     * Ends the experiment's run and puts it in the report. An experiment that was logged just so before is not again.
     */
    void finish(Spec spec, Function<Job, Run> runOf) {
        Experiment experiment = spec.experiment();
        List<PointRuns.Entry> points = experiment.series().stream()
                .flatMap(series -> series.points().stream()
                        .filter(point -> point.declined() == null)
                        .map(point -> new PointRuns.Entry(
                                series.id(), point.x(), runOf.apply(point.job()).id())))
                .toList();
        SortedMap<String, byte[]> files = new TreeMap<>(Map.of(
                Experiment.FILE, Json.bytes(experiment),
                PointRuns.FILE, Json.bytes(new PointRuns(points)),
                Spec.SOURCE_FILE, spec.source().getBytes(StandardCharsets.UTF_8),
                Spec.RESOLVED_FILE, spec.resolved().getBytes(StandardCharsets.UTF_8)));
        Results results = new Results(List.of(), files, new TreeMap<>(Map.of(Spec.COMMAND_NOTE, spec.command())), null);
        if (!begun.containsKey(experiment.id())) {
            Optional<Run> same =
                    store.reusable(key(spec)).filter(run -> run.artifacts().equals(results.hashes()));
            if (same.isPresent()) {
                store.report(same.get());
                return;
            }
            begin(spec);
        }
        store.report(store.finish(Objects.requireNonNull(begun.get(experiment.id())), results));
    }

    private static String key(Spec spec) {
        return Sha256.of(
                spec.command() + "\n" + spec.resolved() + "\n" + Build.current().fingerprint());
    }
}
