package org.beambench.plan;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongSupplier;
import org.beambench.Weights;
import org.beambench.compute.Task;
import org.beambench.compute.Worker;
import org.beambench.config.Job;
import org.beambench.run.Notes;
import org.beambench.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * Times designs on the calling thread, when nothing else of ours runs. Jobs take turns, a few channels at a time, so
 * that a machine whose speed drifts treats all series alike.
 */
final class TimingPass {
    private static final long MAX_WARM_UP_NANOS = 5_000_000_000L;
    private static final long WARM_UP_ROUND_NANOS = 250_000_000;

    private final String id = UUID.randomUUID().toString().substring(0, 8);
    private final Worker worker;
    private final Map<ActiveRun, List<Task>> tasks = new LinkedHashMap<>();

    TimingPass(Worker worker) {
        this.worker = worker;
    }

    void add(ActiveRun run, @Nullable Weights weights) {
        tasks.put(run, Tasks.split(run.job(), weights));
    }

    /** Ends every run that was added. */
    void run() {
        if (tasks.isEmpty()) {
            return;
        }
        tasks.keySet().forEach(ActiveRun::run);
        System.gc();
        warmUp();
        Map<ActiveRun, List<Task.Result>> results = new HashMap<>();
        int turns = tasks.values().stream().mapToInt(List::size).max().orElse(0);
        for (int turn = 0; turn < turns; turn++) {
            for (Map.Entry<ActiveRun, List<Task>> entry : tasks.entrySet()) {
                ActiveRun run = entry.getKey();
                if (turn < entry.getValue().size()) {
                    attempt(run, entry.getValue().get(turn))
                            .ifPresent(result -> results.computeIfAbsent(run, key -> new ArrayList<>())
                                    .add(result));
                    run.taskDone(entry.getValue().size());
                }
            }
        }
        tasks.keySet().stream()
                .filter(run -> run.run().status() == Run.Status.RUNNING)
                .forEach(run -> run.finish(Objects.requireNonNull(results.get(run)), Map.of(Notes.PASS, id)));
    }

    /** Runs every job in rounds, until the JIT compiler has worked for less than 5% of one. */
    private void warmUp() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        LongSupplier compileMillis = () -> compiler == null ? 0 : compiler.getTotalCompilationTime();
        long start = System.nanoTime();
        boolean settled = false;
        while (!settled && System.nanoTime() - start < MAX_WARM_UP_NANOS) {
            long roundStart = System.nanoTime();
            long compiled = compileMillis.getAsLong();
            tasks.forEach((run, list) -> {
                Task first = list.get(0);
                long until = System.nanoTime() + WARM_UP_ROUND_NANOS / tasks.size();
                boolean alive;
                do {
                    alive = attempt(run, new Task(forWarmUp(first.job()), 0, 1, first.weights()))
                            .isPresent();
                } while (alive && System.nanoTime() < until);
            });
            settled = (compileMillis.getAsLong() - compiled) * 1e6 < 0.05 * (System.nanoTime() - roundStart);
        }
    }

    /** A script's timed worker must not meet a channel twice, so our own code is warmed up with its other workers. */
    private static Job forWarmUp(Job job) {
        return job.usersScript().isPresent() ? new Job.Evaluation(job.trial().orElseThrow(), null) : job;
    }

    private Optional<Task.Result> attempt(ActiveRun run, Task task) {
        try {
            return Optional.of(worker.run(task, run));
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            run.fail(e);
            return Optional.empty();
        }
    }
}
