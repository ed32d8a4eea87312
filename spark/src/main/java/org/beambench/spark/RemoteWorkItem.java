package org.beambench.spark;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkFiles;
import org.beambench.engine.compute.Failures;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.compute.WorkItem;
import org.beambench.engine.compute.Worker;
import org.beambench.engine.script.Scripts;
import org.beambench.record.job.Script;
import org.beambench.record.run.Machine;
import org.beambench.support.text.Json;
import org.beambench.trial.DeclinedException;
import org.jspecify.annotations.Nullable;

/**
 * A work item as it travels to a worker, in JSON: a job, a range of channels and perhaps weights, but no channel.
 *
 * @param item the work item
 * @param shipment the files that Spark has put on the worker
 * @param interpreter the versions that the job's scripts have on the driver
 */
record RemoteWorkItem(WorkItem item, Shipment shipment, String interpreter) {
    /** A worker process opens its plug-ins and files once. */
    private static final Map<Shipment, Resources> RESOURCES = new ConcurrentHashMap<>();

    /**
     * The names of the users' jars, data files and scripts' files, the environment variables that scripts were said to
     * read, and how long a script may take.
     */
    record Shipment(List<String> plugins, List<String> files, Map<String, String> variables, long scriptSeconds) {}

    /** A work item's own failure is a reply, not an exception, or Spark would try it three more times. */
    record Reply(
            WorkItem.@Nullable Result result,
            @Nullable String error,
            @Nullable String declined) {
        WorkItem.Result resultOrThrow() {
            if (result == null) {
                throw declined == null ? new IllegalStateException(error) : new DeclinedException(declined);
            }
            return result;
        }
    }

    /** Runs on the worker. */
    static String run(String request) {
        RemoteWorkItem remote = Json.read(request, RemoteWorkItem.class, "a task");
        try {
            Resources resources = RESOURCES.computeIfAbsent(remote.shipment, RemoteWorkItem::resources);
            remote.requireSameInterpreters(
                    resources.scripts(), remote.item.job().scripts());
            WorkItem.Result result = new Worker(resources).run(remote.item, WorkItem.Listener.NONE);
            result.notes().put(WorkItem.Result.WORKER_NOTE, Machine.current().describe());
            return Json.write(new Reply(result, null, null));
        } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
            return Json.write(new Reply(
                    null, Failures.describe(e), DeclinedException.behind(e).orElse(null)));
        }
    }

    /** The run's key names the driver's versions, so a result from others must not be logged under it. */
    private void requireSameInterpreters(Scripts scripts, List<Script> used) {
        used.forEach(script -> scripts.otherVariable(script).ifPresent(reason -> {
            throw new IllegalStateException("on the driver, " + reason);
        }));
        if (used.stream().allMatch(script -> scripts.trains(script).isPresent())
                && !scripts.interpreters(used).equals(interpreter)) {
            throw new IllegalStateException(
                    "a worker has " + scripts.interpreters(used) + ", but the driver has " + interpreter);
        }
    }

    private static Resources resources(Shipment shipment) {
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.putAll(shipment.variables);
        Resources resources = Resources.onClassPath(
                shipment.plugins.stream()
                        .map(name -> Path.of(SparkFiles.get(name)))
                        .toList(),
                new Scripts.Conditions(environment, Duration.ofSeconds(shipment.scriptSeconds)));
        // A script's files come among the data files, from the driver that was asked to run it.
        resources.scripts().allowStored(hash -> Optional.empty());
        Runtime.getRuntime().addShutdownHook(new Thread(resources::close));
        shipment.files.forEach(name -> resources.files().register(Path.of(SparkFiles.get(name))));
        return resources;
    }
}
