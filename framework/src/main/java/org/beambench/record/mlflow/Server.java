package org.beambench.record.mlflow;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Run;
import org.beambench.record.run.SealedRun;
import org.jspecify.annotations.Nullable;
import org.mlflow.api.proto.Service;
import org.mlflow_project.google.protobuf.MessageOrBuilder;

/** The calls that we make to a tracking server, within its limits. */
final class Server implements AutoCloseable {

    /** The artifact that holds a run's {@link SealedRun}, from which {@code pull} restores it exactly. */
    static final String RECORD_FILE = "beambench-run.json";

    private static final int PAGE = Integer.getInteger("beambench.mlflow.page", 1000);
    private static final int BATCH_METRICS = 800;
    private static final int BATCH_PARAMS = 40;
    private static final int PARALLEL_CALLS = 4;
    private static final int MAX_UNPROXIED_BYTES = 10 << 20;

    /**
     * An experiment on the server.
     *
     * @param id the server's id for it
     * @param name ours, without the prefix
     * @param deleted whether someone deleted it; it then keeps its name
     */
    record RemoteExperiment(String id, String name, boolean deleted) {}

    private final ServerAddress address;
    private final Transport transport;
    private final ExecutorService callers = Executors.newFixedThreadPool(PARALLEL_CALLS, Transport::daemon);

    Server(ServerAddress address) {
        this.address = address;
        this.transport = new Transport(address);
    }

    ServerAddress address() {
        return address;
    }

    TimingGate gate() {
        return transport.gate();
    }

    /** Does something for each item, a few at a time. After a failure no further item starts. */
    <T> void forEach(List<T> items, Consumer<T> action) {
        AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
        List<Callable<Boolean>> calls = new ArrayList<>();
        items.forEach(item -> calls.add(() -> {
            try {
                if (failure.get() == null) {
                    action.accept(item);
                }
                return true;
            } catch (RuntimeException e) {
                return failure.compareAndSet(null, e);
            }
        }));
        try {
            for (Future<Boolean> call : callers.invokeAll(calls)) {
                call.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            throw new IllegalStateException(String.valueOf(e.getCause()), e);
        }
        RuntimeException first = failure.get();
        if (first != null) {
            throw first;
        }
    }

    /** All our experiments there, by their names without the prefix. */
    Map<String, RemoteExperiment> experiments() {
        Map<String, RemoteExperiment> experiments = new TreeMap<>();
        for (Service.Experiment experiment : search(address.prefix() + "%")) {
            String name = experiment
                    .getName()
                    .substring(Math.min(
                            address.prefix().length(), experiment.getName().length()));
            if (experiment.getName().startsWith(address.prefix()) && !name.contains("/")) {
                experiments.put(
                        name,
                        new RemoteExperiment(
                                experiment.getExperimentId(),
                                name,
                                experiment.getLifecycleStage().equals("deleted")));
            }
        }
        return experiments;
    }

    /** The prefixes under which anyone has an experiment with this id. */
    List<String> prefixesOf(String id) {
        return !Experiment.ID.matcher(id).matches()
                ? List.of()
                : search("%/" + id).stream()
                        .filter(experiment -> !experiment.getLifecycleStage().equals("deleted")
                                && experiment.getName().endsWith(id))
                        .map(experiment -> experiment
                                .getName()
                                .substring(0, experiment.getName().length() - id.length()))
                        .toList();
    }

    private List<Service.Experiment> search(String pattern) {
        List<Service.Experiment> found = new ArrayList<>();
        Service.SearchExperiments.Builder request = Service.SearchExperiments.newBuilder()
                .setFilter("name LIKE '" + pattern + "'")
                .setViewType(Service.ViewType.ALL)
                .setMaxResults(PAGE);
        Set<String> tokens = new HashSet<>(Set.of(""));
        do {
            Service.SearchExperiments.Response.Builder page =
                    transport.call("experiments/search", request, Service.SearchExperiments.Response.newBuilder());
            found.addAll(page.getExperimentsList());
            request.setPageToken(page.getNextPageToken());
        } while (tokens.add(request.getPageToken()));
        return found;
    }

    /**
     * Creates an experiment, unless another client has just done so. The tag tells MLflow that it is not a GenAI one.
     */
    RemoteExperiment createExperiment(String name) {
        Service.CreateExperiment request = Service.CreateExperiment.newBuilder()
                .setName(address.prefix() + name)
                .addTags(Service.ExperimentTag.newBuilder()
                        .setKey("mlflow.experimentKind")
                        .setValue("custom_model_development"))
                .build();
        try {
            return new RemoteExperiment(
                    transport
                            .call("experiments/create", request, Service.CreateExperiment.Response.newBuilder())
                            .getExperimentId(),
                    name,
                    false);
        } catch (MlflowException e) {
            RemoteExperiment raced =
                    e.kind() == MlflowException.Kind.REJECTED ? experiments().get(name) : null;
            if (raced == null) {
                throw e;
            }
            return raced;
        }
    }

    /** Our runs in an experiment that started at or after a time, the deleted ones too. */
    List<RemoteRun> runs(RemoteExperiment experiment, long sinceMillis) {
        return runs(List.of(experiment), "attributes.start_time >= " + sinceMillis);
    }

    /** The copies of the run with one of our ids, in any of these experiments. */
    List<RemoteRun> copiesOf(String localId, Collection<RemoteExperiment> experiments) {
        return localId.matches("\\p{XDigit}+")
                ? runs(experiments, "tags.`" + RemoteRun.ID_TAG + "` = '" + localId + "'")
                : List.of();
    }

    private List<RemoteRun> runs(Collection<RemoteExperiment> experiments, String filter) {
        // Pages shift while others add runs, so one run can come twice.
        Map<String, RemoteRun> runs = new LinkedHashMap<>();
        Service.SearchRuns.Builder request = Service.SearchRuns.newBuilder()
                .addAllExperimentIds(
                        experiments.stream().map(RemoteExperiment::id).toList())
                .setFilter(filter)
                .setRunViewType(Service.ViewType.ALL)
                .setMaxResults(PAGE);
        Set<String> tokens = new HashSet<>(Set.of(""));
        do {
            Service.SearchRuns.Response.Builder page =
                    transport.call("runs/search", request, Service.SearchRuns.Response.newBuilder());
            page.getRunsList().stream()
                    .map(RemoteRun::of)
                    .filter(run -> !run.attempt().isEmpty())
                    .forEach(run -> runs.put(run.id(), run));
            request.setPageToken(page.getNextPageToken());
        } while (tokens.add(request.getPageToken()));
        return List.copyOf(runs.values());
    }

    /** Asks once. If that fails, the run may or may not exist, and only a search can tell. */
    void createRun(RemoteExperiment experiment, String name, long startMillis, Map<String, String> tags) {
        post(
                "runs/create",
                Service.CreateRun.newBuilder()
                        .setExperimentId(experiment.id())
                        .setRunName(name)
                        .setStartTime(startMillis)
                        .addAllTags(labels(tags)));
    }

    private void post(String route, MessageOrBuilder request) {
        transport.call(route, request, Service.LogBatch.Response.newBuilder());
    }

    private static List<Service.RunTag> labels(Map<String, String> tags) {
        return tags.entrySet().stream()
                .map(one -> Service.RunTag.newBuilder()
                        .setKey(one.getKey())
                        .setValue(one.getValue())
                        .build())
                .toList();
    }

    void deleteTag(RemoteRun run, String key) {
        post(
                "runs/delete-tag",
                Service.DeleteTag.newBuilder().setRunId(run.id()).setKey(key));
    }

    /**
     * Logging the same dataset again changes nothing. Of two runs that bring a new one at once, the server rejects one.
     */
    void logDataset(RemoteRun run, Service.DatasetInput dataset) {
        Service.LogInputs.Builder request =
                Service.LogInputs.newBuilder().setRunId(run.id()).addDatasets(dataset);
        try {
            post("runs/log-inputs", request);
        } catch (MlflowException e) {
            if (e.kind() != MlflowException.Kind.REJECTED) {
                throw e;
            }
            post("runs/log-inputs", request);
        }
    }

    void deleteRun(RemoteRun run) {
        post("runs/delete", Service.DeleteRun.newBuilder().setRunId(run.id()));
    }

    /** Logs in as many batches as it takes. A metric keeps its own time, by which the server drops a repeat. */
    void log(RemoteRun run, List<Metric> metrics, Map<String, String> params, Map<String, String> tags) {
        List<Service.Metric> points = metrics.stream()
                .map(one -> Service.Metric.newBuilder()
                        .setKey(one.key())
                        .setStep(one.step())
                        .setValue(one.value())
                        .setTimestamp(one.millis())
                        .build())
                .toList();
        List<Service.Param> settings = params.entrySet().stream()
                .map(one -> Service.Param.newBuilder()
                        .setKey(one.getKey())
                        .setValue(one.getValue())
                        .build())
                .toList();
        List<Service.RunTag> labels = labels(tags);
        for (int i = 0;
                i * BATCH_METRICS < points.size() || i * BATCH_PARAMS < Math.max(settings.size(), labels.size());
                i++) {
            post(
                    "runs/log-batch",
                    Service.LogBatch.newBuilder()
                            .setRunId(run.id())
                            .addAllMetrics(slice(points, i, BATCH_METRICS))
                            .addAllParams(slice(settings, i, BATCH_PARAMS))
                            .addAllTags(slice(labels, i, BATCH_PARAMS)));
        }
    }

    private static <T> List<T> slice(List<T> all, int index, int size) {
        return all.subList(Math.min(all.size(), index * size), Math.min(all.size(), (index + 1) * size));
    }

    void terminate(RemoteRun remote, Run run) {
        post(
                "runs/update",
                Service.UpdateRun.newBuilder()
                        .setRunId(remote.id())
                        .setRunUuid(remote.id())
                        .setStatus(
                                run.status() == Run.Status.DECLINED
                                        ? Service.RunStatus.KILLED
                                        : Service.RunStatus.valueOf(run.status().name()))
                        .setEndTime(Objects.requireNonNullElse(run.endedMillis(), run.startedMillis())));
    }

    /** Returns false if the server has no way to take this file. */
    boolean upload(RemoteRun run, String name, byte[] content) {
        if (!run.proxied() && content.length > MAX_UNPROXIED_BYTES) {
            return false;
        }
        try {
            transport.http(run.proxied() ? "PUT" : "POST", run.artifactRoute(name, true), content);
            return true;
        } catch (MlflowException e) {
            if (run.proxied() || !Set.of(400, 403, 404, 405, 413, 500).contains(e.status)) {
                throw e;
            }
            return false;
        }
    }

    byte[] download(RemoteRun run, String name) {
        return transport.http("GET", run.artifactRoute(name, false), new byte[0]);
    }

    @Override
    public void close() {
        callers.shutdownNow();
        transport.close();
    }
}
