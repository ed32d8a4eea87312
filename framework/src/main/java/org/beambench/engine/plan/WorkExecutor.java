package org.beambench.engine.plan;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.engine.compute.WorkCache;
import org.beambench.engine.compute.WorkItem;
import org.beambench.engine.compute.Worker;

/** Somewhere to run work items. They may finish in any order, and should start in the order given. */
public interface WorkExecutor extends AutoCloseable {
    CompletableFuture<WorkItem.Result> submit(WorkItem item, WorkItem.Listener listener);

    /**
     * Work items on the same few channels. An executor may run them one after the other, and have them share their
     * work.
     */
    default List<CompletableFuture<WorkItem.Result>> submit(
            List<WorkItem> bundle, List<? extends WorkItem.Listener> listeners) {
        return IntStream.range(0, bundle.size())
                .mapToObj(i -> submit(bundle.get(i), listeners.get(i)))
                .toList();
    }

    /** Drops whatever has not finished. */
    @Override
    void close();

    /** Threads of this process. */
    static WorkExecutor local(Worker worker, int threads) {
        ExecutorService pool = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "beambench-worker");
            thread.setDaemon(true);
            return thread;
        });
        return new WorkExecutor() {
            @Override
            public CompletableFuture<WorkItem.Result> submit(WorkItem item, WorkItem.Listener listener) {
                return CompletableFuture.supplyAsync(() -> worker.run(item, listener), pool);
            }

            @Override
            public List<CompletableFuture<WorkItem.Result>> submit(
                    List<WorkItem> bundle, List<? extends WorkItem.Listener> listeners) {
                List<CompletableFuture<WorkItem.Result>> results = Stream.generate(
                                CompletableFuture<WorkItem.Result>::new)
                        .limit(bundle.size())
                        .toList();
                pool.execute(() -> {
                    WorkCache shared = new WorkCache();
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
