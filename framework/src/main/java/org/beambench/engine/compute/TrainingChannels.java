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
import org.beambench.record.job.Job;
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
    private final ChannelHashes hashes;
    private final TargetCache recent;
    private final TargetCache.Key key;
    private volatile boolean heardCaveat;

    /**
     * The set of one end.
     *
     * @param receiveChains null for the transmitter's; for the receiver's, its RF chains
     */
    TrainingChannels(
            Job.Training training,
            ChannelSet channels,
            @Nullable Integer receiveChains,
            Consumer<String> caveats,
            Resources resources) {
        this.recent = resources.recentTargets();
        this.hashes = resources.hashes();
        this.key = new TargetCache.Key(
                channels.identity(), training.scenario(), training.target(), training.objective(), receiveChains);
        this.receiveChains = receiveChains;
        this.caveats = caveats;
        this.channels = channels;
        Dimensions size = training.scenario().dimensions();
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
        Problem problem = channels.instance(index).truth().withCaveats(text -> {
            heardCaveat = true;
            caveats.accept(text);
        });
        // The run logs every channel's hash in the end, which then need not draw it again.
        hashes.keep(channels, index, problem::channel);
        return receiveChains == null ? problem : channels.forReceiver(problem.reversed(receiveChains), index);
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
        Map<Integer, SoftReference<Target>> known = recent.of(key);
        return keeping(
                index -> Optional.ofNullable(known.get(index))
                        .map(SoftReference::get)
                        .orElseGet(() -> problem(index).target().compressed(null)),
                Target::bytes,
                (index, target) -> {
                    // A training that took this target over would not hear what was said while it was made.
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
    }
}
