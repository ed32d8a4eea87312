package org.beambench.plan;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.compute.Shared;
import org.beambench.compute.Task;
import org.beambench.compute.Worker;

/** Somewhere to run tasks. They may finish in any order, and should start in the order given. */
public interface TaskExecutor extends AutoCloseable {
    CompletableFuture<Task.Result> submit(Task task, Task.Listener listener);

    /** Tasks on the same few channels. An executor may run them one after the other, and have them share their work. */
    default List<CompletableFuture<Task.Result>> submit(List<Task> bundle, List<? extends Task.Listener> listeners) {
        return IntStream.range(0, bundle.size())
                .mapToObj(i -> submit(bundle.get(i), listeners.get(i)))
                .toList();
    }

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
            public List<CompletableFuture<Task.Result>> submit(
                    List<Task> bundle, List<? extends Task.Listener> listeners) {
                List<CompletableFuture<Task.Result>> results = Stream.generate(CompletableFuture<Task.Result>::new)
                        .limit(bundle.size())
                        .toList();
                pool.execute(() -> {
                    Shared shared = new Shared();
                    for (int i = 0; i < bundle.size() && !pool.isShutdown(); i++) {
                        int index = i;
                        results.get(i)
                                .completeAsync(
                                        () -> worker.run(bundle.get(index), listeners.get(index), shared),
                                        Runnable::run);
                    }
                });
                return results;
            }

            @Override
            public void close() {
                pool.shutdownNow();
            }
        };
    }
}
