package org.beambench.spark;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkFiles;
import org.beambench.compute.Failures;
import org.beambench.compute.Task;
import org.beambench.compute.Toolbox;
import org.beambench.compute.Worker;
import org.beambench.config.Script;
import org.beambench.run.Machine;
import org.beambench.script.Scripts;
import org.beambench.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * A task as it travels to a worker, in JSON: a job, a range of channels and perhaps weights, but no channel.
 *
 * @param task the task
 * @param shipment the files that Spark has put on the worker
 * @param interpreter the versions that the job's script has on the driver, if it has a script
 */
record RemoteTask(Task task, Shipment shipment, @Nullable String interpreter) {
    /** A worker process opens its plug-ins and files once. */
    private static final Map<Shipment, Toolbox> TOOLS = new ConcurrentHashMap<>();

    /**
     * The names of the users' jars, data files and scripts' files, the environment variables that scripts were said to
     * read, and how long a script may take.
     */
    record Shipment(List<String> plugins, List<String> files, Map<String, String> variables, long scriptSeconds) {}

    /** A task's own failure is a reply, not an exception, or Spark would try it three more times. */
    record Reply(Task.@Nullable Result result, @Nullable String error) {
        Task.Result resultOrThrow() {
            if (result == null) {
                throw new IllegalStateException(error);
            }
            return result;
        }
    }

    /** Runs on the worker. */
    static String run(String request) {
        RemoteTask remote = Json.read(request, RemoteTask.class, "a task");
        try {
            Toolbox tools = TOOLS.computeIfAbsent(remote.shipment, RemoteTask::tools);
            remote.task.job().usersScript().ifPresent(script -> remote.requireSameInterpreter(tools.scripts(), script));
            Task.Result result = new Worker(tools).run(remote.task, Task.Listener.NONE);
            result.notes().put(Task.Result.WORKER_NOTE, Machine.current().describe());
            return Json.write(new Reply(result, null));
        } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
            return Json.write(new Reply(null, Failures.describe(e)));
        }
    }

    /** The run's key names the driver's versions, so a result from others must not be logged under it. */
    private void requireSameInterpreter(Scripts scripts, Script script) {
        scripts.otherVariable(script).ifPresent(reason -> {
            throw new IllegalStateException("on the driver, " + reason);
        });
        if (scripts.trains(script).isPresent() && !scripts.interpreter(script).equals(interpreter)) {
            throw new IllegalStateException(
                    "a worker has " + scripts.interpreter(script) + ", but the driver has " + interpreter);
        }
    }

    private static Toolbox tools(Shipment shipment) {
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.putAll(shipment.variables);
        Toolbox tools = Toolbox.onClassPath(
                shipment.plugins.stream()
                        .map(name -> Path.of(SparkFiles.get(name)))
                        .toList(),
                new Scripts.Conditions(environment, Duration.ofSeconds(shipment.scriptSeconds)));
        // A script's files come among the data files, from the driver that was asked to run it.
        tools.scripts().allowStored(hash -> Optional.empty());
        Runtime.getRuntime().addShutdownHook(new Thread(tools::close));
        shipment.files.forEach(name -> tools.files().register(Path.of(SparkFiles.get(name))));
        return tools;
    }
}
