package org.beambench.record.mlflow;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.job.Job;
import org.beambench.record.job.Setup;
import org.beambench.record.job.Task;
import org.beambench.record.run.Build;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;
import org.mlflow.api.proto.Service;

/** A run's name, params and tags as MLflow shows them, within its limits. */
final class RunLabels {
    private static final int MAX_VALUE = 5000;
    private static final int MAX_NAME = 200;

    private RunLabels() {}

    static String name(Run run) {
        String plain = run.name().replaceAll("[_^]\\{([^{}]*)}", "$1");
        return plain.substring(0, Math.min(MAX_NAME, plain.length()));
    }

    static Map<String, String> tags(Run run, @Nullable RemoteRun parent) {
        Build build = run.provenance().build();
        Map<String, String> tags = new TreeMap<>();
        run.notes().forEach((key, text) -> tags.put("beambench." + key, text));
        tags.put(RemoteRun.ATTEMPT_TAG, run.attempt());
        tags.put("beambench.kind", Json.word(run.kind()));
        tags.put("beambench.version", build.version());
        tags.put("beambench.fingerprint", build.fingerprint());
        tags.put("beambench.machine", run.provenance().machine().describe());
        tags.put("mlflow.source.name", "beambench");
        tags.put("mlflow.source.type", "LOCAL");
        if (!build.commit().isEmpty()) {
            tags.put("mlflow.source.git.commit", build.commit());
            tags.put("mlflow.source.git.dirty", Boolean.toString(build.dirty()));
        }
        if (run.status() != Run.Status.RUNNING) {
            tags.put(RemoteRun.ID_TAG, run.id());
        }
        run.series().ifPresent(series -> tags.put("beambench.series", series));
        Optional.ofNullable(parent).ifPresent(remote -> tags.put("mlflow.parentRunId", remote.id()));
        Optional.ofNullable(run.provenance().plugin()).ifPresent(hash -> tags.put("beambench.plugin", hash));
        Optional.ofNullable(run.provenance().jvmOptions()).ifPresent(text -> tags.put("beambench.jvm_options", text));
        Optional.ofNullable(run.provenance().interpreter()).ifPresent(text -> tags.put("beambench.interpreter", text));
        Optional.ofNullable(run.channelSet()).ifPresent(hash -> tags.put("beambench.channel_set", hash));
        Optional.ofNullable(run.model()).ifPresent(id -> tags.put("beambench.model_run", id));
        Optional.ofNullable(run.error()).ifPresent(error -> tags.put("beambench.error", error));
        return fitted(tags);
    }

    /** A job's params, or those that all of an experiment's jobs agree on. */
    static Map<String, String> params(Run run, RunStore store) {
        if (run.kind() != Run.Kind.EXPERIMENT || !run.finished()) {
            SortedMap<String, String> own = run.params();
            run.series().ifPresent(series -> own.put("series", series));
            return fitted(own);
        }
        Experiment experiment = store.artifacts().experiment(run);
        List<SortedMap<String, String>> all =
                experiment.points().map(point -> point.job().params()).toList();
        Map<String, String> shared = new TreeMap<>(all.isEmpty() ? Map.of() : all.get(0));
        all.forEach(params -> shared.entrySet().retainAll(params.entrySet()));
        shared.put(
                "series",
                experiment.series().stream()
                        .map(Experiment.Series::written)
                        .distinct()
                        .collect(Collectors.joining(", ")));
        shared.put("kind", Json.word(run.kind()));
        shared.put("quick", Boolean.toString(experiment.quick()));
        Optional.ofNullable(experiment.axis()).ifPresent(axis -> shared.put("sweep", axis.key()));
        return fitted(shared);
    }

    /** An experiment's description. A run has one parent, so this is where the runs that it reuses are referred to. */
    static Map<String, String> description(Run experiment, RunStore store, String prefix) {
        List<String> reused = store.artifacts().dependencies(experiment).stream()
                .flatMap(id -> store.byId(id).stream())
                .filter(run -> !experiment.attempt().equals(run.parent()))
                .map(run -> "- " + name(run) + ": `" + run.id() + "` in " + prefix + run.experiment())
                .toList();
        String note = "The figure is in `report/index.html`, under Artifacts.";
        return fitted(Map.of(
                "mlflow.note.content",
                reused.isEmpty()
                        ? note
                        : note + " It reuses these runs, each tagged with its `" + RemoteRun.ID_TAG + "`:\n\n"
                                + String.join("\n", reused)));
    }

    /**
     * The channels of a finished run that has some, with their hash and their role. The digest is the hash's first
     * half.
     */
    static Optional<Service.DatasetInput> dataset(Run run) {
        record Source(String uri) {}
        record Profile(int numRows, String sha256) {}
        Job job = run.job();
        String hash = run.channelSet();
        if (job == null || hash == null) {
            return Optional.empty();
        }
        String role = job.asTraining().isPresent()
                ? "training"
                : run.setup().map(Setup::validation).isPresent() ? "validation" : "test";
        Map<String, String> params = run.params();
        String origin = Stream.of("channels.source.name", "training.file.source.name", "channel_model.name")
                .map(params::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Task.SPARSE);
        return Optional.of(Service.DatasetInput.newBuilder()
                .addTags(Service.InputTag.newBuilder()
                        .setKey("mlflow.data.context")
                        .setValue(role))
                .setDataset(Service.Dataset.newBuilder()
                        .setName(role + " channels")
                        .setDigest(hash.substring(0, Math.min(32, hash.length())))
                        .setSourceType("local")
                        .setSource(Json.write(new Source(origin)))
                        .setProfile(Json.write(new Profile(job.channelCount(), hash))))
                .build());
    }

    /** The server would cut a long value without a word. */
    private static Map<String, String> fitted(Map<String, String> entries) {
        Map<String, String> fitted = new TreeMap<>();
        entries.forEach((key, value) -> fitted.put(
                key.substring(0, Math.min(MAX_NAME, key.length())).replaceAll("[^\\w.-]", "_"),
                value.length() <= MAX_VALUE
                        ? value
                        : value.substring(0, MAX_VALUE) + "... (cut here; the artifacts have all of it)"));
        return fitted;
    }
}
