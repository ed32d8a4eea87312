package org.beambench.cli;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.beambench.Weights;
import org.beambench.engine.compute.Repeats;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.compute.Worker;
import org.beambench.engine.fingerprint.Code;
import org.beambench.engine.plan.Costs;
import org.beambench.engine.plan.MemoryBudget;
import org.beambench.engine.plan.Plan;
import org.beambench.engine.plan.ReusableRuns;
import org.beambench.engine.plan.Runner;
import org.beambench.engine.plan.WorkExecutor;
import org.beambench.record.job.Setup;
import org.beambench.record.job.Training;
import org.beambench.record.run.Notes;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.jspecify.annotations.Nullable;

/** Finds the trained model that {@code design} needs: a logged one that the user names, or else a new one. */
final class DesignModel {
    private final Verb verb;
    private final Resources resources;

    DesignModel(Verb verb, Resources resources) {
        this.verb = verb;
        this.resources = resources;
    }

    /**
     * The weights, unless the setup is not trained.
     *
     * @param filedUnder the experiment under which a new training is logged
     */
    @Nullable
    Weights weights(Setup setup, String filedUnder) {
        Training wanted = setup.training();
        String named = setup.model();
        if (wanted == null) {
            return null;
        }
        try (RunStore store = named == null ? RunStore.open(verb.workspace) : RunStore.openToRead(verb.workspace)) {
            Run training = named == null ? train(wanted, filedUnder, store) : store.find(named);
            verb.err().println("Using the model of run " + training.id() + " (" + training.name() + ").");
            if (named != null && !wanted.task().settingsUnlike(setup.task()).isEmpty()) {
                verb.warn("the model was trained with "
                        + wanted.task().settingsUnlike(setup.task()).entrySet().stream()
                                .map(one -> one.getKey() + " " + one.getValue())
                                .collect(Collectors.joining(", "))
                        + ", and may do worse here");
            }
            Optional.ofNullable(training.notes().get(Notes.CAVEAT)).ifPresent(verb::warn);
            if (Objects.requireNonNull(training.job()).seedCount() > 1) {
                verb.warn("that run trained from several seeds, and the first one's model designs here");
            }
            return Repeats.modelOf(0, store.artifacts().weights(training));
        }
    }

    private Run train(Training job, String filedUnder, RunStore store) {
        Code code = new Code(resources);
        Supplier<Plan> planner = () -> new ReusableRuns(store, code, verb::warn)
                .plan(finished -> Plan.ofJob(job, job.runName(job.model()), filedUnder, code, finished));
        Plan plan = planner.get();
        MemoryBudget.require(plan, List.of(), new Costs(resources), 1);
        store.inputLocations().remember(resources.files().paths());
        Worker worker = new Worker(resources);
        try (WorkExecutor executor = WorkExecutor.local(worker, 1)) {
            new Runner(plan, false, store, code, new ConsoleProgress(verb.err(), verb.verbose))
                    .run(executor, worker, Runnable::run);
        }
        return Optional.ofNullable(planner.get().steps().get(0).reused())
                .orElseThrow(() -> new CancellationException("the training failed, so nothing was designed"));
    }
}
