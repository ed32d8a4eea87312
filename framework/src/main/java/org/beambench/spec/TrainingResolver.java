package org.beambench.spec;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beambench.Hardware;
import org.beambench.InvalidSettingException;
import org.beambench.Trainer;
import org.beambench.record.job.Choice;
import org.beambench.record.job.Sample;
import org.beambench.record.job.Scenario;
import org.beambench.record.job.Script;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Setup;
import org.beambench.record.job.Task;
import org.beambench.record.job.Training;
import org.beambench.support.text.Json;
import org.beambench.trial.Bench;
import org.beambench.trial.Parts;
import org.jspecify.annotations.Nullable;

/** Resolves how a series' model is trained. */
final class TrainingResolver {
    private static final String BY_ANTENNAS = "by_tx_antennas";
    /** What a training that ignores the SNR is recorded with, so that it is reused. It is the default. */
    private static final double IGNORED_SNR_DB = 10;

    private static final String SNR = "snr_db";

    /** The value of {@link #SNR} that stands for the series' own. */
    private static final String OWN = "own";

    private static final int MAX_REPEATS = 100;

    /**
     * The keys under {@code training} that belong to no trainer.
     *
     * @param channels the number of channels to train on
     * @param seed the seed of those channels and of the initial weights
     * @param snrDb the SNR to train at, or {@code own} for the series', for a trainer that depends on it
     * @param repeats how many models to train, each from its own seed
     */
    private record Common(
            int channels, long seed, double snrDb, @Nullable Integer repeats) {
        /** As a job records them. */
        @Nullable
        Integer several() {
            int count = Objects.requireNonNullElse(repeats, 1);
            InvalidSettingException.requireBetween("repeats", count, 1, MAX_REPEATS);
            return count == 1 ? null : count;
        }
    }

    /**
     * One series at one point.
     *
     * @param on its training's task
     * @param tested the series without its training
     * @param own its {@code training} block
     * @param swept the swept value under its key
     */
    record Request(TaskResolver.OfTraining on, Setup tested, Node.Mapping own, Node.Mapping swept) {}

    private final Node.Mapping shared;
    private final Node.Mapping validation;
    private final Parts parts;
    private final FileResolver files;
    private final Sweepable sweepable;

    TrainingResolver(SpecFile file, Parts parts, FileResolver files, Sweepable sweepable) {
        this.shared = file.training();
        this.validation = file.validation();
        this.parts = parts;
        this.files = files;
        this.sweepable = sweepable;
    }

    /** Refuses a shared key that no trainer has. */
    void requireKnownKeys() {
        Set<String> keys = new LinkedHashSet<>(Binder.keys(Common.class));
        parts.trainers().values().forEach(trainer -> keys.addAll(keysOf(trainer)));
        Binder.refuseUnknown(shared, keys);
    }

    private static List<String> keysOf(Trainer<?> trainer) {
        return Binder.keys(trainer.defaults().getClass());
    }

    /** A shared key goes to each trainer that has it. A series' own keys must all be its trainer's. */
    Training resolve(Trainer<?> trainer, Request request) {
        sweepable.offer("training", trainer.defaults().getClass());
        Binder.refuseUnknown(
                request.own,
                Stream.concat(Binder.keys(Common.class).stream(), keysOf(trainer).stream())
                        .toList());
        Node.Mapping merged = merged(request);
        Bench<?, ?> bench = request.on.task().bench(parts, request.tested.digital());
        Set<Trainer.Input> ignored = new HashSet<>(trainer.ignores());
        bench.throughTarget(request.tested.target())
                .forEach(input -> ignored.remove(Trainer.Input.valueOf(input.name())));
        // The stage reaches a trainer only through a goal, and a goal may read any of the objective's options.
        if (bench.hasGoal()) {
            ignored.remove(Trainer.Input.OBJECTIVE);
        } else {
            ignored.add(Trainer.Input.DIGITAL_STAGE);
        }
        return job(trainer.name(), Settings.of(Binder.bindOwn(merged, trainer.defaults())), merged, ignored, request);
    }

    /** A script gets every key, the shared ones too. */
    Training resolve(Script script, Request request) {
        Node.Mapping merged = merged(request);
        sweepable.offerAll("training", merged);
        Set<Trainer.Input> ignored = files.trainingIgnores(script);
        Training job = job(script.entry(), FreeSettings.of(ownKeys(merged)), merged, ignored, request);
        if (!ignored.contains(Trainer.Input.SNR)
                && job.scenario().snrDb() != request.tested.scenario().snrDb()
                && Objects.requireNonNull(merged.get(SNR)).origin().startsWith(Registry.DEFAULTS + ":")) {
            files.notices()
                    .add(script.entry() + " is trained at "
                            + Json.number(job.scenario().snrDb())
                            + " dB, and tested at another SNR; \"training: {snr_db: "
                            + "own}\" trains it at each point's own.");
        }
        return job;
    }

    /** The keys of a block that go to the trainer. */
    static Node.Mapping ownKeys(Node.Mapping training) {
        return training.filter(key -> !Binder.keys(Common.class).contains(key));
    }

    private Node.Mapping merged(Request request) {
        Scenario scenario = request.on.task().scenario();
        Node.Mapping given = forAntennas(request.own, scenario).under(request.swept.child("training"));
        Node.Mapping merged = forAntennas(shared, scenario).under(given);
        Node named = request.on.named().child("scenario").get(SNR);
        if (named != null && given.get(SNR) != null) {
            throw named.error("training.snr_db sets the training's SNR too; keep one of the two");
        }
        Node snr = Objects.requireNonNullElse(named, merged.get(SNR));
        return merged.with(
                SNR,
                snr instanceof Node.Scalar word && OWN.equals(word.text())
                        ? new Node.Scalar(snr.origin(), Json.number(scenario.snrDb()))
                        : snr);
    }

    /** The training without what its trainer ignores, so that one model serves all the points that differ in that. */
    private Training job(
            String model, Settings settings, Node.Mapping merged, Set<Trainer.Input> ignored, Request request) {
        sweepable.offer("training", Common.class);
        Common common = Binder.bind(merged.filter(Binder.keys(Common.class)::contains), Common.class);
        Task task = request.on.task();
        Setup tested = request.tested;
        Bench<?, ?> bench = task.bench(parts, tested.digital());
        Sample set = Binder.checked(
                merged,
                () -> request.on
                        .channels()
                        .training(new Sample(common.channels(), common.seed()), task.scenario(), task.channelModel()));
        Choice objective = ignored.contains(Trainer.Input.OBJECTIVE)
                ? Choice.of(bench.objective(), bench.objective().defaults())
                : task.objective();
        Choice hardware = hardware(task, bench.hardware(), ignored, tested.script() != null);
        OptionalInt chains = bench.receiveChains(task.scenario().dimensions());
        String stage = bench.guidingStage();
        Training job = Binder.checked(
                merged,
                () -> new Training(
                        model,
                        settings,
                        tested.target(),
                        task.scenario().atSnr(ignored.contains(Trainer.Input.SNR) ? IGNORED_SNR_DB : common.snrDb()),
                        set,
                        task.file(),
                        task.channelModel(),
                        chains.isPresent() ? chains.getAsInt() : null,
                        tested.script() == null
                                ? null
                                : new Script.Use(tested.script(), tested.options(), tested.architecture()),
                        common.several(),
                        objective.equals(Task.LINK) ? null : objective,
                        tested.script() == null && hardware.equals(Task.IDEAL) ? null : hardware,
                        ignored.contains(Trainer.Input.DIGITAL_STAGE)
                                        || stage.equals(bench.objective()
                                                .digitalStages()
                                                .get(0))
                                ? null
                                : stage,
                        ignored.contains(Trainer.Input.VALIDATION) ? null : validation(request, set)));
        if (job.scenario().snrDb() != common.snrDb()
                && request.own.under(request.swept.child("training")).get(SNR) != null) {
            files.notices().add("warning: the training of " + model + " ignores training.snr_db");
        }
        task.settingsUnlike(job.task()).keySet().stream()
                .map(key -> key.split("\\.", 3))
                .filter(key ->
                        key.length > 1 && request.on.named().child(key[0]).get(key[1]) != null)
                .forEach(key -> files.notices()
                        .add("warning: the training of " + model + " ignores trained_on." + key[0] + "." + key[1]));
        return job;
    }

    /** A script is always told its architecture, and only a script can read the power model. */
    private static Choice hardware(Task task, Hardware<?> front, Set<Trainer.Input> ignored, boolean script) {
        record Estimate(@Nullable Double estimationErrorDb) {}
        Choice kept = !ignored.contains(Trainer.Input.HARDWARE)
                ? new Choice(
                        task.architecture(),
                        script ? task.hardware().without(Task.ESTIMATION_ERROR) : task.hardwareOptions())
                : script ? Choice.of(front, front.defaults()) : Task.IDEAL;
        return new Choice(
                kept.name(),
                kept.options()
                        .with(new Estimate(
                                ignored.contains(Trainer.Input.ESTIMATE) ? null : task.estimationErrorDb())));
    }

    private @Nullable Sample validation(Request request, Sample set) {
        sweepable.offer("validation", Sample.class);
        Sample asked = Binder.bind(validation.under(request.swept.child("validation")), Sample.class);
        return request.on
                .channels()
                .spare(
                        asked,
                        request.on.task().scenario(),
                        set.channels(),
                        request.tested.test().channels());
    }

    /**
     * Replaces each {@code by_tx_antennas} table by its entry for the largest size not above Nt, or else its smallest.
     */
    private static Node.Mapping forAntennas(Node.Mapping training, Scenario scenario) {
        Node.Mapping resolved = training;
        for (Map.Entry<String, Node> entry : training.entries().entrySet()) {
            if (entry.getValue() instanceof Node.Mapping wrapper && wrapper.get(BY_ANTENNAS) != null) {
                Binder.refuseUnknown(wrapper, List.of(BY_ANTENNAS));
                NavigableMap<Long, Node> table = new TreeMap<>();
                wrapper.child(BY_ANTENNAS)
                        .entries()
                        .forEach((size, value) -> table.put(
                                Scalars.whole(new Node.Scalar(value.origin(), size), BY_ANTENNAS, Integer.MAX_VALUE),
                                value));
                if (table.isEmpty()) {
                    throw wrapper.error(BY_ANTENNAS + " has no entries");
                }
                resolved = resolved.with(
                        entry.getKey(),
                        Objects.requireNonNullElse(table.floorEntry((long) scenario.txAntennas()), table.firstEntry())
                                .getValue());
            }
        }
        return resolved;
    }
}
