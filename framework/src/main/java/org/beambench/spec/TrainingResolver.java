package org.beambench.spec;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beambench.InvalidSettingException;
import org.beambench.Target;
import org.beambench.Trainer;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.Choice;
import org.beambench.record.job.Job;
import org.beambench.record.job.Sample;
import org.beambench.record.job.Scenario;
import org.beambench.record.job.Script;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Setup;
import org.jspecify.annotations.Nullable;

/** Resolves how a series' model is trained. */
final class TrainingResolver {
    private static final String BY_ANTENNAS = "by_tx_antennas";
    /** What a training that ignores the SNR is recorded with, so that it is reused. It is the default. */
    private static final String IGNORED_SNR_DB = "10";

    private static final int MAX_REPEATS = 100;

    /**
     * The keys under {@code training} that belong to no trainer.
     *
     * @param channels the number of channels to train on
     * @param seed the seed of those channels and of the initial weights
     * @param snrDb the SNR to train at, for a trainer that depends on it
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
     * What a model is trained for.
     *
     * @param channelModel null for the paper's
     * @param rxChains those of a hybrid receiver, which needs a model too
     * @param objective one with a goal of its own, and else null
     */
    record Purpose(
            Scenario scenario,
            Target.Scaling target,
            @Nullable Choice channelModel,
            @Nullable Integer rxChains,
            @Nullable Choice objective) {}

    private final Node.Mapping shared;
    private final FileResolver files;
    private final Sweepable sweepable;

    TrainingResolver(Node.Mapping shared, FileResolver files, Sweepable sweepable) {
        this.shared = shared;
        this.files = files;
        this.sweepable = sweepable;
    }

    /** Refuses a shared key that none of these trainers has. */
    void requireKnownKeys(Collection<Trainer<?>> trainers) {
        Set<String> keys = new LinkedHashSet<>(Binder.keys(Common.class));
        trainers.forEach(trainer -> keys.addAll(keysOf(trainer)));
        Binder.refuseUnknown(shared, keys);
    }

    private static List<String> keysOf(Trainer<?> trainer) {
        return Binder.keys(trainer.defaults().getClass());
    }

    /** A shared key goes to each trainer that has it. A series' own keys must all be its trainer's. */
    Job.Training resolve(Trainer<?> trainer, Node.Mapping own, Node.Mapping swept, Purpose purpose) {
        sweepable.offer("training", trainer.defaults().getClass());
        Binder.refuseUnknown(
                own,
                Stream.concat(Binder.keys(Common.class).stream(), keysOf(trainer).stream())
                        .toList());
        Node.Mapping merged = merged(own, swept, purpose);
        if (!trainer.dependsOnSnr() && purpose.target == Target.Scaling.UNSCALED && purpose.objective == null) {
            merged = merged.with("snr_db", new Node.Scalar(merged.origin(), IGNORED_SNR_DB));
        }
        return job(trainer.name(), Settings.of(Binder.bindOwn(merged, trainer.defaults())), merged, purpose, null);
    }

    /** A script gets every key, the shared ones too. */
    Job.Training resolve(Script.Use script, Node.Mapping own, Node.Mapping swept, Purpose purpose) {
        Node.Mapping merged = merged(own, swept, purpose);
        sweepable.offerAll("training", merged);
        Settings settings =
                FreeSettings.of(merged.filter(key -> !Binder.keys(Common.class).contains(key)));
        return job(Setup.SCRIPT, settings, merged, purpose, script);
    }

    private Node.Mapping merged(Node.Mapping own, Node.Mapping swept, Purpose purpose) {
        return forAntennas(shared, purpose.scenario)
                .under(forAntennas(own, purpose.scenario))
                .under(swept);
    }

    private Job.Training job(
            String model, Settings settings, Node.Mapping merged, Purpose purpose, Script.@Nullable Use script) {
        sweepable.offer("training", Common.class);
        Scenario scenario = purpose.scenario;
        Common common = Binder.bind(merged.filter(Binder.keys(Common.class)::contains), Common.class);
        ChannelFile file = files.trainingFile();
        return Binder.checked(
                merged,
                () -> new Job.Training(
                        model,
                        settings,
                        purpose.target,
                        scenario.atSnr(common.snrDb()),
                        files.training(new Sample(common.channels(), common.seed()), scenario, purpose.channelModel),
                        file,
                        file == null ? purpose.channelModel : null,
                        purpose.rxChains,
                        script,
                        common.several(),
                        purpose.objective));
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
