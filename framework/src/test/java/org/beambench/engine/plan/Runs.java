package org.beambench.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.beambench.engine.compute.Worker;
import org.beambench.engine.fingerprint.Code;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.store.RunStore;
import org.beambench.spec.Specs;

/** Runs a spec into a store, for the tests of what reads one. */
public final class Runs {
    private Runs() {}

    /** A bar in the text stands for a line end. */
    public static LoggedExperiment of(RunStore store, String text, String... overrides) {
        Code code = new Code(Specs.RESOURCES);
        Worker worker = new Worker(Specs.RESOURCES);
        try (WorkExecutor executor = WorkExecutor.local(worker, 2)) {
            Plan plan = Plan.of(List.of(Specs.load(text, overrides)), code, job -> store.finished(code.key(job)));
            assertThat(new Runner(plan, false, store, code, Progress.NONE)
                            .run(executor, worker, Runnable::run)
                            .failed())
                    .isEmpty();
        }
        return new LoggedRuns(store).reported().get(0);
    }
}
