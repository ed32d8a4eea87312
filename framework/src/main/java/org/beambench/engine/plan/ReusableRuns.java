package org.beambench.engine.plan;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beambench.engine.compute.DesignException;
import org.beambench.engine.fingerprint.Code;
import org.beambench.record.job.Job;
import org.beambench.record.job.Script;
import org.beambench.record.run.Attachments;
import org.beambench.record.run.Run;
import org.beambench.record.run.RunKey;
import org.beambench.record.run.WeightsFile;
import org.beambench.record.store.RunStore;
import org.beambench.support.text.Json;

/**
 * The finished runs that may stand for a job. A key covers all that a built-in design rests on. A script can read
 * anything, so its runs must also pass a {@link SpotCheck}.
 */
public final class ReusableRuns {
    /** A script's results may differ among themselves. A logged one counts as stale if it is this much further off. */
    private static final double SPREADS = 100;

    private final RunStore store;
    private final Code code;
    private final Consumer<String> warnings;
    private final Map<Job, List<Run>> known = new HashMap<>();

    /** Scripts that read something which has changed. None of their runs is trusted, and so they also train again. */
    private final Set<Script> changed = new HashSet<>();

    /** Scripts that do not repeat themselves, so that a spot check says nothing. */
    private final Set<Script> erratic = new HashSet<>();

    public ReusableRuns(RunStore store, Code code, Consumer<String> warnings) {
        this.store = store;
        this.code = code;
        this.warnings = warnings;
    }

    /**
     * Makes a plan that reuses what it may.
     *
     * @param planner plans, given the finished runs for a job, the newest first
     */
    public Plan plan(Function<Function<Job, List<Run>>, Plan> planner) {
        Plan plan = planner.apply(this::standingFor);
        // The plan may have taken some of a script's runs before another showed that the script has changed.
        return changed.isEmpty() ? plan : planner.apply(this::standingFor);
    }

    private List<Run> standingFor(Job job) {
        List<Script> scripts = job.scripts();
        if (scripts.isEmpty()) {
            return store.finished(code.key(job));
        } else if (!known.containsKey(job) && Collections.disjoint(changed, scripts)) {
            List<Run> current = store.finished(code.key(job)).stream()
                    .filter(run -> current(job, run))
                    .toList();
            known.put(job, job.asTraining().isPresent() ? models(job, current) : repeated(job, current));
        }
        return Collections.disjoint(changed, scripts) ? known.getOrDefault(job, List.of()) : List.of();
    }

    /** Whether the files that it loaded late are unchanged, and its model is the one that a new run would get. */
    private boolean current(Job job, Run run) {
        Function<Run, String> weights = model -> model.artifacts().getOrDefault(WeightsFile.FILE, "");
        return stillHas(job, run)
                && job.prerequisite()
                        .map(training -> standingFor(training).stream()
                                .findFirst()
                                .map(weights)
                                .equals(model(run).map(weights)))
                        .orElse(true);
    }

    private boolean stillHas(Job job, Run run) {
        return job.scripts().stream()
                .allMatch(script -> code.resources().scripts().stillHas(script, Attachments.alsoLoaded(run.notes())));
    }

    /** A training cannot be checked in brief. So the latest run that used its model is, if that can be done here. */
    private List<Run> models(Job training, List<Run> runs) {
        List<Run> own = fromItsFolder(training, runs);
        for (Run witness : own.isEmpty() ? List.<Run>of() : store.using(own.get(0))) {
            Job logged = Objects.requireNonNull(witness.job());
            Job job = withTodaysComments(logged, training.scripts());
            if (job.scripts().containsAll(training.scripts())
                    && code.obstacle(job, Map.of()).isEmpty()
                    && stillHas(job, witness)
                    && RunKey.of(logged, code.provenance(job)).equals(witness.key())) {
                repeated(job, List.of(witness));
                break;
            }
        }
        return own;
    }

    /** A logged job with those of today's scripts that have the same code as its own. */
    private static Job withTodaysComments(Job logged, List<Script> today) {
        String text = Json.write(logged);
        for (Script then : logged.scripts()) {
            for (Script now : today) {
                if (Objects.equals(now.code(), then.code()) && Objects.equals(now.function(), then.function())) {
                    text = text.replace(Json.write(then.files()), Json.write(now.files()));
                }
            }
        }
        return Json.read(text, Job.class, "a logged job");
    }

    /** Without the runs of a copy that still lies in another folder, where it may have read other files. */
    private List<Run> fromItsFolder(Job job, List<Run> runs) {
        Path entry = code.resources().scripts().entry(job.scripts().get(0));
        return runs.stream()
                .filter(run -> store.inputLocations()
                        .scriptOf(run)
                        .filter(Files::exists)
                        .orElse(entry)
                        .equals(entry))
                .toList();
    }

    private Optional<Run> model(Run run) {
        return Optional.ofNullable(run.model()).flatMap(store::byId);
    }

    /** Those of a job's runs whose results its scripts give now. */
    private List<Run> repeated(Job job, List<Run> runs) {
        List<Script> scripts = job.scripts();
        if (runs.isEmpty() || erratic.containsAll(scripts)) {
            return fromItsFolder(job, runs);
        }
        Run newest = runs.get(0);
        SpotCheck check =
                new SpotCheck(job, model(newest).map(store.artifacts()::weights).orElse(null), code.resources());
        Function<Run, SpotCheck.Values> logged =
                run -> check.logged(store.artifacts().channels(run), run.notes());
        try {
            SpotCheck.Values now = check.again(check.positions());
            List<Run> same = runs.stream()
                    .filter(run -> now.distance(logged.apply(run)) <= SpotCheck.TOLERANCE)
                    .toList();
            if (!same.isEmpty()) {
                return same;
            }
            SpotCheck.Values then = logged.apply(newest);
            if (now.distance(then) <= SPREADS * spread(scripts, check, now)) {
                erratic.addAll(scripts);
                warnings.accept(names(scripts) + " does not repeat itself, so its logged runs cannot be checked, and"
                        + " are reused as they are; use --force if anything that it reads has changed");
                return fromItsFolder(job, runs);
            }
            String place = now.furthestFrom(then);
            distrust(
                    scripts,
                    "gives other results than in run " + newest.id() + ": " + place + " was "
                            + Json.number(then.at(place)) + ", and is " + Json.number(now.at(place)) + " now");
        } catch (DesignException e) {
            distrust(scripts, "fails now on a channel of run " + newest.id());
        }
        return List.of();
    }

    /** How far the scripts are from themselves: in the other order of channels, and in new workers. */
    private double spread(List<Script> scripts, SpotCheck check, SpotCheck.Values first) {
        List<Integer> reversed = new ArrayList<>(check.positions());
        Collections.reverse(reversed);
        double sameWorker = first.distance(check.again(reversed));
        scripts.forEach(code.resources().scripts()::restart);
        return Math.max(sameWorker, first.distance(check.again(reversed)));
    }

    private static String names(List<Script> scripts) {
        return scripts.stream().map(Script::entry).distinct().collect(Collectors.joining(" or "));
    }

    private void distrust(List<Script> scripts, String reason) {
        changed.addAll(scripts);
        warnings.accept(names(scripts) + " " + reason + ". Something that it reads has changed, so its runs are"
                + " computed again; list such files and environment variables under its inputs");
    }
}
