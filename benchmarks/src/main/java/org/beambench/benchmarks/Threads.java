package org.beambench.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.compute.Worker;
import org.beambench.engine.fingerprint.Code;
import org.beambench.engine.plan.Plan;
import org.beambench.engine.plan.Progress;
import org.beambench.engine.plan.Runner;
import org.beambench.engine.plan.WorkExecutor;
import org.beambench.engine.script.Scripts;
import org.beambench.record.store.RunStore;
import org.beambench.spec.Registry;
import org.beambench.spec.SpecLoader;

/**
 * Times logged runs of ManNet and MO-AltMin on one thread and on two, in turns. All are in this JVM, since a new one
 * spends seconds on starting and compiling, which one thread would get done on the idle core.
 */
final class Threads {
    private static final int ROUNDS = 20;
    private static final int CHANNELS = 2000;

    /**
     * How many times as fast two threads are.
     *
     * @param best by each side's best round
     * @param median in the median round
     */
    record Gain(double best, double median) {}

    private final RunStore store;
    private final Code code;
    private final SpecLoader loader;
    private int nextSeed = 11;

    private Threads(RunStore store, Resources resources) {
        this.store = store;
        code = new Code(resources);
        loader = loader(resources);
    }

    static SpecLoader loader(Resources resources) {
        return new SpecLoader(
                Registry.bundled(Threads.class, "/registry"),
                new SpecLoader.Inputs(resources.parts(), resources.files(), resources.scripts(), resources::decline));
    }

    static Gain measure(Path workspace) {
        try (Resources resources = Resources.load(List.of(), Scripts.Conditions.usual());
                RunStore store = RunStore.open(workspace)) {
            return new Threads(store, resources).rounds();
        }
    }

    private Gain rounds() {
        // This one trains the model, and has the code compiled.
        time(2);
        double one = Double.MAX_VALUE;
        double two = Double.MAX_VALUE;
        double[] gains = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            double alone = time(1);
            double paired = time(2);
            one = Math.min(one, alone);
            two = Math.min(two, paired);
            gains[round] = alone / paired;
        }
        Arrays.sort(gains);
        return new Gain(one / two, (gains[(ROUNDS - 1) / 2] + gains[ROUNDS / 2]) / 2);
    }

    private double time(int threads) {
        List<String> overrides = List.of(
                "scenario.snr_db=10",
                "series=[mannet,mo-altmin]",
                "test.channels=" + CHANNELS,
                "test.seed=" + nextSeed++);
        Plan plan =
                Plan.of(loader.load(List.of("fig5a"), overrides, false), code, job -> store.finished(code.key(job)));
        Worker worker = new Worker(code.resources());
        try (WorkExecutor executor = WorkExecutor.local(worker, threads)) {
            long start = System.nanoTime();
            Runner.Summary summary =
                    new Runner(plan, false, store, code, Progress.NONE).run(executor, worker, Runnable::run);
            if (!summary.failed().isEmpty()) {
                throw new IllegalStateException(summary.failed().get(0).name() + " failed");
            }
            return System.nanoTime() - start;
        }
    }
}
