package org.beambench.plan;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.beambench.compute.Task;
import org.beambench.compute.Worker;

/** Somewhere to run tasks. They may finish in any order, and should start in the order given. */
public interface TaskExecutor extends AutoCloseable {
    CompletableFuture<Task.Result> submit(Task task, Task.Listener listener);

    /** Drops whatever has not finished. */
    @Override
    void close();

    /** Threads of this process. */
    static TaskExecutor local(Worker worker, int threads) {
        ExecutorService pool = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "beambench-worker");
            thread.setDaemon(true);
            return thread;
        });
        return new TaskExecutor() {
            @Override
            public CompletableFuture<Task.Result> submit(Task task, Task.Listener listener) {
                return CompletableFuture.supplyAsync(() -> worker.run(task, listener), pool);
            }

            @Override
            public void close() {
                pool.shutdownNow();
            }
        };
    }
}
