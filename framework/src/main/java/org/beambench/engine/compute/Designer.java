package org.beambench.engine.compute;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.beambench.Algorithm;
import org.beambench.Design;
import org.beambench.Outcome;
import org.beambench.Problem;
import org.beambench.Weights;
import org.beambench.engine.External;
import org.beambench.engine.ExternalAlgorithm;
import org.beambench.linalg.Flops;
import org.beambench.record.job.Job;
import org.beambench.record.job.Scenario;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Setup;
import org.beambench.record.run.Attachments;
import org.beambench.record.run.Notes;
import org.beambench.support.text.Json;
import org.beambench.trial.Bench;
import org.jspecify.annotations.Nullable;

/** All that happens between a channel and its score: the algorithm, the hardware, and the objective. */
public final class Designer {
    private final Setup setup;
    private final Resources resources;
    private final ChannelSet channels;
    private final Algorithm<?> algorithm;
    private final Function<Problem, Design> configured;
    private final External external;
    private final Optional<EndWeights> weights;
    private final Bench<?, ?> bench;
    private final boolean timed;
    private final WorkCache shared;
    private final String designKey;
    private final Set<String> stages = new ConcurrentSkipListSet<>();
    private final Set<String> caveats = new ConcurrentSkipListSet<>();
    private final AtomicBoolean readPaths = new AtomicBoolean();

    public Designer(Setup setup, Resources resources, @Nullable Weights weights, boolean timed) {
        this(setup, resources, weights, timed, null);
    }

    /** The same designer for problems that the caller brings, in place of the setup's own. */
    Designer forGiven(ExternalAlgorithm.Problems given) {
        return new Designer(setup, resources, weights.map(EndWeights::joined).orElse(null), false, given);
    }

    private Designer(
            Setup setup,
            Resources resources,
            @Nullable Weights weights,
            boolean timed,
            ExternalAlgorithm.@Nullable Problems given) {
        this.setup = setup;
        this.resources = resources;
        this.timed = timed;
        this.channels = new ChannelSet(setup.problems(), resources);
        ChannelSet set = channels;
        this.algorithm = resources.algorithm(
                setup,
                timed,
                given != null
                        ? given
                        : new ExternalAlgorithm.Problems(
                                set.size(), position -> set.instance(position).seen()));
        this.configured = configured(algorithm, setup.options());
        this.external = External.of(algorithm);
        this.weights = Optional.ofNullable(weights).map(EndWeights::split);
        this.bench = channels.bench();
        this.shared = resources.shared();
        this.designKey = resources.designKey(setup);
        Optional.ofNullable(setup.channels())
                .ifPresent(file -> caveats.addAll(resources
                        .files()
                        .channels(file, setup.scenario())
                        .warnings(setup.scenario().snrDb())));
        channels.caveat().ifPresent(caveats::add);
        caveats.addAll(external.caveats());
        resources.duplicate(setup).ifPresent(caveats::add);
        if (bench.hardware().usesBand()
                && setup.channels() != null
                && resources.files().sizes(setup.channels()).isPresent()) {
            Scenario link = setup.scenario();
            caveats.add(
                    "the hardware " + setup.architecture() + " assumed that the file's subcarriers rise evenly over "
                            + Json.number(link.bandwidthHz() / 1e9) + " GHz around "
                            + Json.number(link.carrierHz() / 1e9) + " GHz, at a "
                            + link.txArray() + " array; bandwidth_hz, carrier_hz and tx_vertical set that");
        }
    }

    private static <O extends Record> Function<Problem, Design> configured(Algorithm<O> algorithm, Settings settings) {
        O options = settings.like(algorithm.defaults());
        return problem -> Objects.requireNonNull(algorithm.design(problem, options), "the algorithm returned null");
    }

    private Design designFor(Problem problem) {
        weights.map(both -> problem.atReceiver() ? both.receiver() : both.transmitter())
                .ifPresent(problem::withWeights);
        return configured.apply(problem);
    }

    /** The work on one channel. */
    final class Attempt {
        private final ChannelSet.Instance instance;
        private @Nullable Design combiner;

        private Attempt(ChannelSet.Instance instance) {
            this.instance = instance;
            instance.seen().withCaveats(caveats::add);
            channels.caveat(instance.truth().channel()).ifPresent(caveats::add);
        }

        ChannelSet.Instance instance() {
            return instance;
        }

        Design design() {
            return designFor(instance.seen());
        }

        /** The design, which another work item may have made. Its operations and caveats then count here too. */
        private Design sharedDesign() {
            Problem seen = instance.seen();
            long before = Flops.total();
            WorkCache.Made made = shared.design(designKey, seen.index(), () -> {
                List<String> said = new ArrayList<>();
                Design design = designFor(seen.withCaveats(said::add));
                return new WorkCache.Made(
                        design,
                        seen.snapshot(),
                        Flops.total() - before,
                        said,
                        seen.channel().pathsWereRead());
            });
            Flops.add(made.operations() - (Flops.total() - before));
            caveats.addAll(made.caveats());
            readPaths.compareAndSet(false, made.readPaths());
            seen.withCaveats(caveats::add).continuing(made.problem());
            return made.design();
        }

        /** A trace completes many iterates, which all share one design of the receiver. */
        Bench.Completed complete(Design design) {
            stages.add(bench.stageFor(design));
            Bench.Completed completed = bench.complete(instance.seen(), design, reversed -> {
                if (combiner == null) {
                    combiner = designFor(reversed);
                }
                return combiner;
            });
            readPaths.compareAndSet(false, instance.seen().channel().pathsWereRead());
            return completed;
        }

        /** Checks the precoders, and scores them on the true channel. */
        double score(Bench.Completed completed) {
            return bench.score(instance.truth(), completed);
        }

        /** Designs and completes, which is the span that is timed and counted, and then scores. */
        Outcome run() {
            long overhead = external.overheadNanos();
            long before = Flops.total();
            long start = System.nanoTime();
            Bench.Completed completed = complete(timed ? design() : sharedDesign());
            double seconds = (System.nanoTime() - start - (external.overheadNanos() - overhead)) / 1e9;
            double operations = (double) (Flops.total() - before);
            return bench.outcome(
                    instance.truth(),
                    completed,
                    algorithm.countsOperations() ? OptionalDouble.of(operations) : OptionalDouble.empty(),
                    timed ? OptionalDouble.of(seconds) : OptionalDouble.empty());
        }
    }

    /** Works on one channel, and names that channel in any failure. */
    <T> T onChannel(int position, Function<Attempt, T> work) {
        try {
            return work.apply(new Attempt(channels.instance(position)));
        } catch (RuntimeException e) {
            throw new DesignException("channel " + channels.label(position) + ": " + Failures.describe(e), e);
        }
    }

    /** Starts the work on a channel that the caller brings. */
    Attempt attempt(ChannelSet.Instance instance) {
        return new Attempt(instance);
    }

    void requireUnchangedInputs() {
        resources.requireUnchanged(new Job.Evaluation(setup, null));
    }

    ChannelSet channels() {
        return channels;
    }

    Bench<?, ?> bench() {
        return bench;
    }

    /** The caveats that the algorithm has raised so far. */
    public List<String> caveats() {
        return List.copyOf(caveats);
    }

    SortedMap<String, String> notes() {
        SortedMap<String, String> notes = new TreeMap<>(external.notes());
        if (bench.stage().equals(Bench.AS_RETURNED)) {
            notes.put(Notes.STAGE, String.join(" and ", stages));
        }
        if (readPaths.get()) {
            notes.put(Notes.TRUE_PATHS, "read by the design");
        }
        return notes;
    }

    /**
     * The log and the sources of a script, as far as it has run.
     *
     * @param first whether this is the run's first work item
     */
    public Attachments attachments(boolean first) {
        return external.attachments(first);
    }
}
