package org.beambench.cli;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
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
import org.beambench.record.job.Job;
import org.beambench.record.job.Setup;
import org.beambench.record.run.Notes;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.support.error.BadInputException;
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
     * @param named the id of a logged training run, or of a run that used one
     * @param filedUnder the experiment under which a new training is logged
     */
    @Nullable
    Weights weights(Setup setup, @Nullable String named, String filedUnder) {
        Job.Training wanted = setup.training();
        if (wanted == null) {
            if (named != null) {
                throw new BadInputException(setup.algorithm() + " is not trained, so it takes no --model");
            }
            return null;
        }
        try (RunStore store = named == null ? RunStore.open(verb.workspace) : RunStore.openToRead(verb.workspace)) {
            Run training = named == null
                    ? train(wanted, filedUnder, store)
                    : logged(store.find(named), setup.algorithm(), wanted, store);
            verb.err().println("Using the model of run " + training.id() + " (" + training.name() + ").");
            Optional.ofNullable(training.notes().get(Notes.CAVEAT)).ifPresent(verb::warn);
            if (Objects.requireNonNull(training.job()).seedCount() > 1) {
                verb.warn("that run trained from several seeds, and the first one's model designs here");
            }
            return Repeats.modelOf(0, store.artifacts().weights(training));
        }
    }

    private Run train(Job.Training job, String filedUnder, RunStore store) {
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

    private Run logged(Run named, String algorithm, Job.Training wanted, RunStore store) {
        Run run = named.model() == null ? named : store.find(named.model());
        Job.Training training = Optional.ofNullable(run.job())
                .flatMap(Job::asTraining)
                .filter(job -> run.finished())
                .orElseThrow(
                        () -> new BadInputException("run " + run.id() + " (" + run.name() + ") has no trained model"));
        Function<Job.Training, String> kind =
                job -> "a " + job.model() + " model for " + job.scenario().txAntennas()
                        + " antennas and " + job.scenario().rfChains() + " RF chains"
                        + (wanted.rxChains() == null
                                ? ""
                                : job.rxChains() == null
                                        ? ", with none for the receiver"
                                        : ", with one for " + job.scenario().rxAntennas() + " and " + job.rxChains()
                                                + " at the receiver");
        if (!kind.apply(training).equals(kind.apply(wanted))) {
            throw new BadInputException(algorithm + " declines run " + run.id() + ": it is " + kind.apply(training)
                    + ", and these channels need " + kind.apply(wanted) + "; leave out --model to train one");
        }
        if (!Objects.equals(training.script(), wanted.script())) {
            verb.warn("the model was trained by another script, another version of this one, or with other options");
        }
        if (!Objects.equals(training.objective(), wanted.objective())) {
            verb.warn("the model was trained for another objective, or with other options for it");
        }
        if (training.scenario().subcarriers() != wanted.scenario().subcarriers()) {
            verb.warn("the model was trained on " + training.scenario().subcarriers()
                    + " subcarriers, and may do worse on " + wanted.scenario().subcarriers());
        }
        return run;
    }
}
