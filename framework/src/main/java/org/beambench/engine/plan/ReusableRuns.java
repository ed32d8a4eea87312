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
import org.beambench.engine.compute.DesignException;
import org.beambench.engine.fingerprint.Code;
import org.beambench.record.job.Job;
import org.beambench.record.job.Script;
import org.beambench.record.job.Setup;
import org.beambench.record.run.Attachments;
import org.beambench.record.run.Run;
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
    private final Map<String, List<Run>> known = new HashMap<>();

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
     * @param planner plans, given the finished runs for a key, the newest first
     */
    public Plan plan(Function<Function<String, List<Run>>, Plan> planner) {
        Plan plan = planner.apply(this::withKey);
        // The plan may have taken some of a script's runs before another showed that the script has changed.
        return changed.isEmpty() ? plan : planner.apply(this::withKey);
    }

    private List<Run> withKey(String key) {
        List<Run> runs = known.containsKey(key) ? known.get(key) : store.finished(key);
        Script script = runs.stream()
                .findFirst()
                .map(Run::job)
                .flatMap(Job::usersScript)
                .orElse(null);
        if (script == null) {
            return runs;
        } else if (!known.containsKey(key) && !changed.contains(script)) {
            List<Run> current =
                    runs.stream().filter(run -> current(script, run)).toList();
            runs = runs.get(0).kind() == Run.Kind.TRAINING ? models(script, current) : repeated(script, current);
            known.put(key, runs);
        }
        return changed.contains(script) ? List.of() : runs;
    }

    /** Whether the files that it loaded late are unchanged, and its model is the one that a new run would get. */
    private boolean current(Script script, Run run) {
        Function<Run, String> weights = model -> model.artifacts().getOrDefault(WeightsFile.FILE, "");
        return code.resources().scripts().stillHas(script, Attachments.alsoLoaded(run.notes()))
                && Objects.requireNonNull(run.job())
                        .prerequisite()
                        .map(training -> withKey(code.key(training)).stream()
                                .findFirst()
                                .map(weights)
                                .equals(model(run).map(weights)))
                        .orElse(true);
    }

    /** A training cannot be checked in brief. So the latest run that used its model is, if that can be done here. */
    private List<Run> models(Script script, List<Run> trainings) {
        List<Run> own = fromItsFolder(script, trainings);
        own.stream()
                .limit(1)
                .flatMap(training -> store.using(training).stream())
                .filter(run -> run.setup().map(Setup::script).equals(Optional.of(script))
                        && code.resources().scripts().stillHas(script, Attachments.alsoLoaded(run.notes()))
                        && code.obstacle(Objects.requireNonNull(run.job()), Map.of())
                                .isEmpty()
                        && code.key(run.job()).equals(run.key()))
                .findFirst()
                .ifPresent(witness -> repeated(script, List.of(witness)));
        return own;
    }

    /** Without the runs of a copy that still lies in another folder, where it may have read other files. */
    private List<Run> fromItsFolder(Script script, List<Run> runs) {
        Path entry = code.resources().scripts().entry(script);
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

    /** Those of a job's runs whose results the script gives now. */
    private List<Run> repeated(Script script, List<Run> runs) {
        if (runs.isEmpty() || erratic.contains(script)) {
            return fromItsFolder(script, runs);
        }
        Run newest = runs.get(0);
        SpotCheck check = new SpotCheck(
                Objects.requireNonNull(newest.job()),
                model(newest).map(store.artifacts()::weights).orElse(null),
                code.resources());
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
            if (now.distance(then) <= SPREADS * spread(script, check, now)) {
                erratic.add(script);
                warnings.accept(script.entry() + " does not repeat itself, so its logged runs cannot be checked, and"
                        + " are reused as they are; use --force if anything that it reads has changed");
                return fromItsFolder(script, runs);
            }
            String place = now.furthestFrom(then);
            distrust(
                    script,
                    "gives other results than in run " + newest.id() + ": " + place + " was "
                            + Json.number(then.at(place)) + ", and is " + Json.number(now.at(place)) + " now");
        } catch (DesignException e) {
            distrust(script, "fails now on a channel of run " + newest.id());
        }
        return List.of();
    }

    /** How far the script is from itself: in the other order of channels, and in a new worker. */
    private double spread(Script script, SpotCheck check, SpotCheck.Values first) {
        List<Integer> reversed = new ArrayList<>(check.positions());
        Collections.reverse(reversed);
        double sameWorker = first.distance(check.again(reversed));
        code.resources().scripts().restart(script);
        return Math.max(sameWorker, first.distance(check.again(reversed)));
    }

    private void distrust(Script script, String reason) {
        changed.add(script);
        warnings.accept(script.entry() + " " + reason + ". Something that it reads has changed, so its runs are"
                + " computed again; list such files and environment variables under the series' inputs");
    }
}
