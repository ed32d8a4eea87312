package org.beambench.audit;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.beambench.config.BadInputException;
import org.beambench.config.Job;
import org.beambench.config.Json;
import org.beambench.config.Setup;
import org.beambench.config.Sha256;
import org.beambench.experiment.Experiment;
import org.beambench.logged.LoggedExperiment;
import org.beambench.logged.LoggedRuns;
import org.beambench.logged.SweepCurves;
import org.beambench.plan.Code;
import org.beambench.run.Build;
import org.beambench.run.ChannelTable;
import org.beambench.run.Run;
import org.beambench.store.RunStore;
import org.beambench.store.StoreException;
import org.jspecify.annotations.Nullable;

/** Checks that a store agrees with itself and with its report. It runs no algorithm. */
public final class Audit {
    /** The page's links to a tracking server depend on when it was last synced, not on the results. */
    private static final Pattern MLFLOW_LINK =
            Pattern.compile("<a class=\"mlflow\" href=\"[^\"<>]*\">Open in MLflow</a>");

    private final RunStore store;
    private final LoggedRuns logged;
    private final Findings findings;

    public Audit(RunStore store, Findings findings) {
        this.store = store;
        this.logged = new LoggedRuns(store);
        this.findings = findings;
    }

    /** Checks every run that has ended. */
    public void checkRuns() {
        List<Run> ended;
        try {
            ended = store.all().stream()
                    .filter(run -> run.status() != Run.Status.RUNNING)
                    .toList();
        } catch (BadInputException unreadable) {
            findings.fail("hashes", String.valueOf(unreadable.getMessage()));
            return;
        }
        List<Run> withChannels = ended.stream()
                .filter(run -> run.finished() && run.channelSet() != null)
                .toList();
        List<Run> experiments = ended.stream()
                .filter(run -> run.finished() && run.kind() == Run.Kind.EXPERIMENT)
                .toList();
        findings.each(
                "hashes", ended, "runs match their keys, seals, ids and files' hashes", Findings::place, this::hashes);
        findings.each(
                "statistics",
                withChannels,
                "runs' means and intervals follow from their channels",
                Findings::place,
                this::statistics);
        findings.each(
                "held out",
                withChannels.stream()
                        .filter(run ->
                                run.job() != null && run.job().prerequisite().isPresent())
                        .toList(),
                "runs use the model that they name, and no channel that it was trained on",
                Findings::place,
                this::heldOut);
        findings.each(
                "pairing",
                experiments,
                "experiments use the runs that they specify, and the same channels for all series",
                Findings::place,
                this::pairing);
        flagProvenance(ended);
    }

    private Optional<String> hashes(Run run) {
        Job job = run.job();
        if (job != null && !Code.key(job, run.provenance()).equals(run.key())) {
            return Optional.of("its configuration, seeds or code fingerprint do not match its key");
        }
        return store.transfer()
                .sealed(run)
                .fault()
                .or(() -> run.artifacts().entrySet().stream()
                        .filter(file -> store.artifacts()
                                .blob(file.getValue())
                                .filter(content -> Sha256.of(content).equals(file.getValue()))
                                .isEmpty())
                        .map(file -> "its " + file.getKey() + " is missing or does not match its hash")
                        .findFirst());
    }

    /** Reads the table whatever its hash, so as to say which metric a change in it affects. */
    private Optional<String> statistics(Run run) {
        ChannelTable table = ChannelTable.fromCsv(store.artifacts()
                .blob(run.artifacts().getOrDefault(ChannelTable.FILE, ""))
                .orElse(new byte[0]));
        int promised = run.job() instanceof Job.Training training
                ? training.set().channels()
                : run.setup().map(setup -> setup.test().channels()).orElse(0);
        if (!table.setHash().equals(run.channelSet()) || table.rows().size() != promised) {
            return Optional.of("its channels are not the " + promised + " that its channel set's hash stands for");
        }
        return run.kind() == Run.Kind.TRAINING
                ? Optional.empty()
                : Differences.metrics(store.metrics(run), table.summary());
    }

    private Optional<String> heldOut(Run run) {
        Run model = logged.byId(Objects.toString(run.model()));
        if (!sameJob(model.job(), run.setup().map(Setup::training).orElse(null))) {
            return Optional.of("its model, run " + model.id() + ", was not trained as its configuration says");
        }
        Set<String> seen = new HashSet<>(logged.channels(model).hashes());
        return logged.channels(run).rows().stream()
                .filter(row -> seen.contains(row.hash()))
                .map(row ->
                        "its test channel " + row.channel() + " is among the training channels of run " + model.id())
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
        Map<Double, LoggedExperiment.Point> firstAt = new HashMap<>();
        for (int i = 0; i < specified.size(); i++) {
            LoggedExperiment.Point point = experiment.points().get(i);
            if (!sameJob(point.run().job(), specified.get(i).job())) {
                return Optional.of(point.series() + " at " + Json.number(point.x()) + " shows run "
                        + point.run().id() + ", which has another configuration");
            }
            LoggedExperiment.Point first =
                    point.run().finished() && point.run().setup().isPresent()
                            ? firstAt.putIfAbsent(point.x(), point)
                            : null;
            if (first != null
                    && !Objects.equals(first.run().channelSet(), point.run().channelSet())) {
                String difference = first.series() + " and " + point.series() + " saw different channels at "
                        + Json.number(point.x());
                if (first.run()
                        .setup()
                        .orElseThrow()
                        .sameChannels(point.run().setup().orElseThrow())) {
                    return Optional.of(difference);
                }
                findings.flag("pairing", run.experiment() + ": " + difference + ", as their spec asks");
            }
        }
        return Differences.metrics(
                store.metrics(run), SweepCurves.of(experiment.experiment(), experiment.points(), logged));
    }

    private static boolean sameJob(@Nullable Job a, @Nullable Job b) {
        return a != null && b != null && Json.write(a).equals(Json.write(b));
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
                run -> run.provenance()
                                .build()
                                .fingerprint()
                                .equals(Build.current().fingerprint())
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
                "status",
                runs,
                run -> run.finished()
                        ? null
                        : "were " + (run.status() == Run.Status.KILLED ? "killed" : "failures")
                                + ", and count for nothing");
        List<Run> timings =
                runs.stream().filter(run -> run.kind() == Run.Kind.TIMING).toList();
        if (timings.stream().map(run -> run.provenance().machine()).distinct().count() > 1) {
            flagGroups(
                    "machines",
                    timings,
                    run -> "were timed on one of several different machines: "
                            + run.provenance().machine().describe());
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

    /**
     * Checks a report on disk against the one that the store gives, in which every mean, interval and verdict has just
     * been computed from the channels' results.
     */
    public void checkReport(Path folder, Supplier<SortedMap<String, byte[]>> fresh) {
        SortedMap<String, byte[]> expected;
        try {
            expected = fresh.get();
        } catch (BadInputException | StoreException e) {
            findings.fail("report", "it cannot be rebuilt: " + e.getMessage());
            return;
        }
        if (!Files.isDirectory(folder)) {
            findings.flag("report", "there is none to check; \"beambench report\" writes it");
            return;
        }
        findings.each(
                "report",
                List.copyOf(expected.entrySet()),
                "files agree with the store, every mean, interval and verdict computed anew",
                file -> "report/" + file.getKey(),
                file -> compare(folder.resolve(file.getKey()), file.getValue()));
    }

    private static Optional<String> compare(Path file, byte[] expected) {
        try {
            Function<byte[], String> text = bytes -> MLFLOW_LINK
                    .matcher(new String(bytes, StandardCharsets.UTF_8))
                    .replaceAll("");
            return Differences.texts(text.apply(Files.readAllBytes(file)), text.apply(expected));
        } catch (IOException e) {
            return Optional.of(BadInputException.reason(e));
        }
    }
}
