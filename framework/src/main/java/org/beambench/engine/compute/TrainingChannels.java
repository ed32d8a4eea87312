package org.beambench.engine.compute;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.Target;
import org.beambench.TrainingSet;
import org.beambench.record.job.ProblemSet;
import org.beambench.support.system.Heap;
import org.jspecify.annotations.Nullable;

/**
 * A job's training set. Prepared channels are kept while a budget lasts that all of this JVM's trainings share, and are
 * made again otherwise, which changes the time but not the result.
 */
final class TrainingChannels implements TrainingSet, AutoCloseable {
    private static final AtomicLong FREE_BYTES = new AtomicLong(
            (long) (Heap.SHARE_FOR_TRAINING_SETS * Runtime.getRuntime().maxMemory()));

    private final ChannelSet channels;
    private final Dimensions dimensions;
    private final AtomicLong reserved = new AtomicLong();

    private final Consumer<String> caveats;

    private final @Nullable Integer receiveChains;
    private final Resources resources;
    private final @Nullable TrainingChannels validation;
    private volatile boolean heardCaveat;

    /**
     * The set of one end.
     *
     * @param receiveChains null for the transmitter's; for the receiver's, its RF chains
     */
    TrainingChannels(
            ProblemSet problems,
            @Nullable ProblemSet validation,
            @Nullable Integer receiveChains,
            Consumer<String> caveats,
            Resources resources) {
        this.resources = resources;
        this.receiveChains = receiveChains;
        this.caveats = caveats;
        this.channels = new ChannelSet(problems, resources);
        this.validation =
                validation == null ? null : new TrainingChannels(validation, null, receiveChains, caveats, resources);
        Dimensions size = problems.task().scenario().dimensions();
        this.dimensions = receiveChains == null ? size : size.reversed(receiveChains);
    }

    @Override
    public int size() {
        return channels.size();
    }

    @Override
    public Dimensions dimensions() {
        return dimensions;
    }

    @Override
    public Problem problem(int index) {
        Problem truth = channels.truth(index);
        // The run logs every channel's hash in the end, which then need not draw it again.
        resources.hashes().keep(channels, index, truth::channel);
        return atItsEnd(truth);
    }

    @Override
    public Problem seen(int index) {
        return atItsEnd(channels.instance(index).seen());
    }

    private Problem atItsEnd(Problem problem) {
        problem.withCaveats(text -> {
            heardCaveat = true;
            caveats.accept(text);
        });
        return receiveChains == null
                ? problem
                : problem.reversed(receiveChains).withRandom(random("design", problem.index()));
    }

    @Override
    public Optional<TrainingSet> validation() {
        return Optional.ofNullable(validation);
    }

    @Override
    public RandomStream random(String purpose, long index) {
        return channels.random(receiveChains == null ? purpose : "receiver-" + purpose, index);
    }

    @Override
    public <T> IntFunction<T> prepare(Function<Problem, T> preparation, ToLongFunction<T> size) {
        return keeping(index -> preparation.apply(problem(index)), size, (index, prepared) -> {});
    }

    @Override
    public IntFunction<Target> compressedTargets() {
        Map<Integer, SoftReference<Target>> known =
                resources.targets().of(new TargetCache.Key(channels.problems(), receiveChains));
        return keeping(
                index -> Optional.ofNullable(known.get(index))
                        .map(SoftReference::get)
                        .orElseGet(() -> problem(index).target().compressed(null)),
                Target::bytes,
                (index, target) -> {
                    // Warnings raised while the target was computed would be lost to a training that reused it.
                    if (!heardCaveat) {
                        known.put(index, new SoftReference<>(target));
                    }
                });
    }

    private <T> IntFunction<T> keeping(IntFunction<T> make, ToLongFunction<T> size, BiConsumer<Integer, T> whenKept) {
        Map<Integer, T> kept = new ConcurrentHashMap<>();
        return index -> {
            T prepared = kept.get(index);
            if (prepared == null) {
                prepared = make.apply(index);
                long bytes = size.applyAsLong(prepared);
                if (FREE_BYTES.getAndUpdate(free -> free >= bytes ? free - bytes : free) >= bytes) {
                    reserved.addAndGet(bytes);
                    kept.put(index, prepared);
                    whenKept.accept(index, prepared);
                }
            }
            return prepared;
        };
    }

    @Override
    public void close() {
        FREE_BYTES.addAndGet(reserved.getAndSet(0));
        Optional.ofNullable(validation).ifPresent(TrainingChannels::close);
    }
}
