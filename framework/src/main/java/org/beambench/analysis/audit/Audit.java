package org.beambench.analysis.audit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beambench.analysis.verdict.History;
import org.beambench.engine.fingerprint.Code;
import org.beambench.measure.Quantities;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.job.Job;
import org.beambench.record.job.Script;
import org.beambench.record.job.Setup;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.logged.SweepCurves;
import org.beambench.record.run.Attachments;
import org.beambench.record.run.Build;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Run;
import org.beambench.record.run.RunKey;
import org.beambench.record.store.RunStore;
import org.beambench.record.store.StoreException;
import org.beambench.support.error.BadInputException;
import org.beambench.support.stats.Estimate;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/** Checks that a store agrees with itself. It runs no algorithm. */
public final class Audit {
    /** The check that covers every run. */
    public static final String HASHES = "hashes";

    /** The check that covers every experiment. */
    public static final String PAIRING = "pairing";

    private final RunStore store;
    private final LoggedRuns logged;
    private final Findings findings;

    private final Code code;

    /**
     * Prepares an audit.
     *
     * @param code the code at hand, to tell which runs come from other code
     */
    public Audit(RunStore store, Code code, Findings findings) {
        this.code = code;
        this.store = store;
        this.logged = new LoggedRuns(store);
        this.findings = findings;
    }

    /** Checks every run that has ended. */
    public void checkRuns() {
        List<Run> ended;
        try {
            ended = store.ended();
        } catch (BadInputException | StoreException unreadable) {
            findings.fail(HASHES, String.valueOf(unreadable.getMessage()));
            return;
        }
        if (ended.stream().noneMatch(Run::finished)) {
            findings.fail(HASHES, "the store holds no finished run, so there is nothing to check");
        }
        List<Run> withChannels = ended.stream()
                .filter(run -> run.finished() && run.channelSet() != null)
                .toList();
        List<Run> experiments = ended.stream()
                .filter(run -> run.finished() && run.kind() == Run.Kind.EXPERIMENT)
                .toList();
        findings.each(
                HASHES, ended, "runs match their keys, seals, ids and files' hashes", Findings::place, this::hashes);
        findings.each(
                "statistics",
                withChannels,
                "runs' means and intervals follow from their channels",
                Findings::place,
                this::statistics);
        findings.each(
                "held out",
                withChannels.stream()
                        .filter(run -> run.setup().map(Setup::training).isPresent())
                        .toList(),
                "runs use the model that they name, and no channel that it was trained on",
                Findings::place,
                this::heldOut);
        findings.each(
                PAIRING,
                experiments,
                "experiments use the runs that they specify, and the same channels for all series",
                Findings::place,
                this::pairing);
        findings.each(
                "tuning",
                experiments.stream().filter(this::tuned).toList(),
                "experiments show each tuning's best candidate, which was chosen on other channels than the test's",
                Findings::place,
                run -> TuningCheck.fault(logged.experiment(run)));
        checkShown(experiments);
        flagHistory();
        flagProvenance(ended);
    }

    private void flagHistory() {
        History history = new History(logged);
        Collection<String> shown = store.reportedIds().values();
        history.experiments().stream()
                .filter(experiment -> shown.contains(experiment.run().id()))
                .flatMap(experiment -> history.sentence(experiment).stream())
                .forEach(sentence -> findings.flag("history", sentence));
    }

    private boolean tuned(Run experiment) {
        try {
            return store.artifacts().experiment(experiment).points().anyMatch(point -> point.tuning() != null);
        } catch (BadInputException | StoreException foundByTheHashes) {
            return false;
        }
    }

    /** The store names one run of each experiment for the report. */
    private void checkShown(List<Run> experiments) {
        Map<String, String> shown = store.reportedIds();
        shown.forEach((experiment, id) -> {
            if (experiments.stream()
                    .noneMatch(run -> run.id().equals(id) && run.experiment().equals(experiment))) {
                findings.fail(PAIRING, experiment + ": the store has lost its run " + id);
            }
        });
        experiments.stream()
                .filter(run -> !shown.containsKey(run.experiment()))
                .forEach(run -> findings.fail(
                        PAIRING,
                        Findings.place(run) + ": the store no longer lists its experiment for the report; \"beambench"
                                + " report --show " + run.id() + "\" lists it again"));
    }

    private Optional<String> hashes(Run run) {
        Job job = run.job();
        if (job != null && !RunKey.of(job, run.provenance()).equals(run.key())) {
            return Optional.of("its configuration, seeds or code fingerprint do not match its key");
        }
        return store.transfer()
                .sealed(run)
                .fault()
                .or(() -> falseFingerprint(run))
                .or(() -> lostSource(run))
                .or(() -> run.artifacts().keySet().stream()
                        .filter(name -> store.artifacts().intact(run, name).isEmpty())
                        .map(name -> "its " + name + " is missing or does not match its hash")
                        .findFirst());
    }

    /** A clean build of one commit gives one fingerprint for a job. */
    private Optional<String> falseFingerprint(Run run) {
        Build build = run.provenance().build();
        return Optional.ofNullable(run.job())
                .filter(job -> !build.dirty() && !build.commit().isEmpty())
                .flatMap(code::available)
                .filter(ours -> !ours.build().dirty()
                        && ours.build().commit().equals(build.commit())
                        && Objects.equals(ours.plugin(), run.provenance().plugin())
                        && !ours.build().fingerprint().equals(build.fingerprint()))
                .map(ours -> "it names this very commit, but not the fingerprint that this commit gives");
    }

    /** The sources that a reviewer reads must be those in the run's key. */
    private static Optional<String> lostSource(Run run) {
        return run.scripts().stream()
                .filter(script -> run.finished())
                .flatMap(script -> script.files().entrySet().stream())
                .filter(file -> Script.named(file.getKey())
                        && !file.getValue()
                                .equals(run.artifacts().get(Attachments.sourceName(file.getKey(), file.getValue()))))
                .map(file -> "it lacks the source of " + file.getKey())
                .findFirst();
    }

    /** Reads the table whatever its hash, so as to say which metric a change in it affects. */
    private Optional<String> statistics(Run run) {
        ChannelTable table = ChannelTable.fromCsv(store.artifacts()
                .blob(run.artifacts().getOrDefault(ChannelTable.FILE, ""))
                .orElse(new byte[0]));
        int promised = Optional.ofNullable(run.job()).map(Job::channelCount).orElse(0);
        if (!table.setHash().equals(run.channelSet()) || table.size() != promised) {
            return Optional.of("its channels are not the " + promised + " that its channel set's hash stands for");
        }
        List<Metric> means = store.metrics(run).stream()
                .filter(metric -> !Quantities.inBeamPattern(metric.key()))
                .toList();
        // The first two releases logged Student's interval for the share.
        return run.kind() == Run.Kind.TRAINING
                        || Differences.metrics(means, table.summary(Estimate::symmetric))
                                .isEmpty()
                ? Optional.empty()
                : Differences.metrics(means, table.summary());
    }

    private Optional<String> heldOut(Run run) {
        Run model = logged.byId(Objects.toString(run.model()));
        if (!sameJob(model.job(), run.setup().map(Setup::training).orElse(null))
                || !run.setup().map(Setup::model).orElse(model.id()).equals(model.id())) {
            return Optional.of("its model, run " + model.id() + ", was not trained as its configuration says");
        }
        Set<String> seen = new HashSet<>(logged.channels(model).hashes());
        return logged.channels(run)
                .rows()
                .filter(row -> seen.contains(row.hash()))
                .map(row -> (run.setup().map(Setup::validation).isPresent() ? "its validation" : "its test")
                        + " channel " + row.channel() + " is among the training channels of run " + model.id())
                .findFirst();
    }

    private Optional<String> pairing(Run run) {
        LoggedExperiment experiment = logged.experiment(run);
        List<Experiment.Point> specified = experiment
                .experiment()
                .points()
                .filter(point -> point.declined() == null)
                .toList();
        if (specified.size() != experiment.points().size()) {
            return Optional.of("it specifies " + specified.size() + " points, but names runs for "
                    + experiment.points().size());
        }
        Map<String, LoggedExperiment.Point> firstAt = new HashMap<>();
        for (int i = 0; i < specified.size(); i++) {
            LoggedExperiment.Point point = experiment.points().get(i);
            if (!sameJob(point.run().job(), specified.get(i).job())) {
                return Optional.of(point.series() + " at " + Json.number(point.x()) + " shows run "
                        + point.run().id() + ", which has another configuration");
            }
            LoggedExperiment.Point first = point.run().finished()
                            && point.run().setup().isPresent()
                    ? firstAt.putIfAbsent(
                            experiment.experiment().series(point.series()).beside(Json.number(point.x())), point)
                    : null;
            if (first != null
                    && !Objects.equals(first.run().channelSet(), point.run().channelSet())) {
                String difference = first.series() + " and " + point.series() + " saw different channels at "
                        + Json.number(point.x());
                if (channelKey(first).equals(channelKey(point))) {
                    return Optional.of(difference);
                }
                findings.flag(PAIRING, run.experiment() + ": " + difference + ", as their spec asks");
            }
        }
        return Differences.metrics(
                store.metrics(run), SweepCurves.of(experiment.experiment(), experiment.points(), logged));
    }

    private static String channelKey(LoggedExperiment.Point point) {
        return point.run().setup().orElseThrow().problems().channelKey();
    }

    static boolean sameJob(@Nullable Job a, @Nullable Job b) {
        return a != null && b != null && RunKey.identity(a).equals(RunKey.identity(b));
    }

    private void flagProvenance(List<Run> runs) {
        flagGroups(
                "code",
                runs,
                run -> run.provenance().build().dirty()
                        ? "come from a dirty tree: " + run.provenance().build().describe()
                        : null);
        flagGroups(
                "code",
                runs,
                run -> Optional.ofNullable(run.job())
                                .flatMap(code::available)
                                .map(run.provenance()::sameCode)
                                .orElse(true)
                        ? null
                        : "come from other code than this: "
                                + run.provenance().build().describe());
        flagGroups(
                "code",
                runs,
                run -> run.provenance().plugin() == null
                        ? null
                        : "come from a plug-in with the hash "
                                + run.provenance().plugin());
        flagGroups(
                "code",
                runs,
                run -> run.provenance().measures() == null
                        ? null
                        : "have further measures, from code with the hash "
                                + run.provenance().measures());
        flagGroups(
                "code",
                runs,
                run -> run.scripts().isEmpty()
                        ? null
                        : "come from the "
                                + "script "
                                + run.scripts().stream()
                                        .map(Script::entry)
                                        .distinct()
                                        .collect(Collectors.joining(" and "))
                                + (run.provenance().interpreter() == null
                                        ? ""
                                        : ", under " + run.provenance().interpreter()));
        flagGroups(
                "status",
                runs,
                run -> run.finished()
                        ? null
                        : "were " + (run.status() == Run.Status.FAILED ? "failures" : Json.word(run.status()))
                                + ", and count for nothing");
        List<Run> timings =
                runs.stream().filter(run -> run.kind() == Run.Kind.TIMING).toList();
        if (timings.stream()
                        .map(run -> run.provenance().timingConditions())
                        .distinct()
                        .count()
                > 1) {
            flagGroups(
                    "machines",
                    timings,
                    run -> "were timed under one of several sets of JVM options or different machines: "
                            + run.provenance().timingConditions());
        }
    }

    private void flagGroups(String check, List<Run> runs, Function<Run, @Nullable String> remark) {
        Map<String, List<Run>> groups = new LinkedHashMap<>();
        runs.forEach(run -> Optional.ofNullable(remark.apply(run))
                .ifPresent(text ->
                        groups.computeIfAbsent(text, key -> new ArrayList<>()).add(run)));
        groups.forEach((text, group) -> findings.flag(
                check, group.size() + " runs, such as " + group.get(0).id() + ", " + text));
    }
}
