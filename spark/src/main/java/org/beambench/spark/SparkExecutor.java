package org.beambench.spark;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.spark.api.java.JavaSparkContext;
import org.beambench.engine.compute.WorkItem;
import org.beambench.engine.plan.WorkExecutor;
import org.beambench.engine.script.Scripts;
import org.beambench.support.text.Json;

/** Submits each work item as a Spark job of one partition, which Spark runs again elsewhere if its worker is lost. */
final class SparkExecutor implements WorkExecutor {
    /** Each job that is with Spark holds a thread here, so this is also the most cores that are kept busy. */
    private static final int JOBS_IN_FLIGHT = 256;

    private final JavaSparkContext context;
    private final Scripts scripts;
    private final RemoteWorkItem.Shipment shipment;
    private final ExecutorService submitters = Executors.newFixedThreadPool(JOBS_IN_FLIGHT, work -> {
        Thread thread = new Thread(work, "beambench-spark");
        thread.setDaemon(true);
        return thread;
    });

    SparkExecutor(JavaSparkContext context, RemoteWorkItem.Shipment shipment, Scripts scripts) {
        this.scripts = scripts;
        this.context = context;
        this.shipment = shipment;
    }

    @Override
    public CompletableFuture<WorkItem.Result> submit(WorkItem item, WorkItem.Listener listener) {
        return CompletableFuture.supplyAsync(
                () -> {
                    listener.started();
                    String request = Json.write(new RemoteWorkItem(
                            item, shipment, scripts.interpreters(item.job().scripts())));
                    String reply = context.parallelize(List.of(request), 1)
                            .map(RemoteWorkItem::run)
                            .collect()
                            .get(0);
                    return Json.read(reply, RemoteWorkItem.Reply.class, "a worker's reply")
                            .resultOrThrow();
                },
                submitters);
    }

    @Override
    public void close() {
        submitters.shutdownNow();
        context.close();
    }
}
