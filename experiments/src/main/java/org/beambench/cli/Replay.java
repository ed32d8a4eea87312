package org.beambench.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.fingerprint.Code;
import org.beambench.engine.plan.Plan;
import org.beambench.io.InputFiles;
import org.beambench.record.experiment.Spec;
import org.beambench.record.job.Job;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.support.error.BadInputException;
import org.jspecify.annotations.Nullable;

/** Finds what {@code run} should do for the id of a logged run, so that a run can be repeated without its spec file. */
final class Replay {
    private final List<Spec> specs = new ArrayList<>();
    private @Nullable Run lone;

    /** An experiment's run stands for itself, and any other for the experiments in the report that rest on it. */
    Replay(RunStore store, String id, Resources resources) {
        Run run = store.find(id);
        LoggedRuns logged = new LoggedRuns(store);
        List<Run> runs = new ArrayList<>(List.of(run));
        if (run.kind() == Run.Kind.EXPERIMENT && run.finished()) {
            specs.add(logged.experiment(run).spec());
            runs.addAll(logged.experiment(run).runs());
        } else if (run.job() == null) {
            throw new BadInputException("run " + run.id() + " (" + run.name() + ") has nothing to compute");
        } else {
            logged.reported().stream()
                    .filter(experiment -> experiment.runs().contains(run))
                    .forEach(experiment -> {
                        specs.add(experiment.spec());
                        runs.addAll(experiment.runs());
                    });
            lone = specs.isEmpty() ? run : null;
        }
        store.inputLocations().all().stream().filter(InputFiles::present).forEach(resources.files()::register);
        Code code = new Code(resources);
        Stream.ofNullable(run.model())
                .flatMap(model -> store.byId(model).stream())
                .forEach(runs::add);
        runs.forEach(code::expect);
        Stream.concat(
                        Stream.ofNullable(run.job()),
                        specs.stream().flatMap(spec -> spec.experiment().jobs()))
                .flatMap(job -> code.obstacle(job, Map.of()).stream())
                .findFirst()
                .ifPresent(obstacle -> {
                    throw new BadInputException("run " + run.id() + " cannot be repeated: " + obstacle);
                });
    }

    /** Whether a word can be the start of a run's id. */
    static boolean canName(String word) {
        return word.matches("\\p{XDigit}{6,12}");
    }

    Plan plan(Code code, Function<Job, List<Run>> finished) {
        Run run = lone;
        return run == null
                ? Plan.of(specs, code, finished)
                : Plan.ofJob(Objects.requireNonNull(run.job()), run.name(), run.experiment(), code, finished);
    }
}
