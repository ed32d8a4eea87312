package org.beambench;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;

/** The channels that a {@link Trainer} learns from, none of which is a test channel. */
public interface TrainingSet {
    int size();

    Dimensions dimensions();

    /** The problem of one true channel, with the task's hardware and objective. It is made anew at every call. */
    Problem problem(int index);

    /** The same problem as a design would be given it: with an estimate of the channel, if the task has one. */
    default Problem seen(int index) {
        return problem(index);
    }

    /**
     * Further channels of the same task, which are neither trained nor tested on. A channel file may have none left.
     */
    default Optional<TrainingSet> validation() {
        return Optional.empty();
    }

    /** A stream that depends on the training seed, the purpose and the index, and on nothing else. */
    RandomStream random(String purpose, long index);

    /**
     * Applies {@code preparation} to channels on demand, and keeps the results: all of them, or in the benchmark's own
     * sets as many as memory allows.
     *
     * @param preparation a pure function, since it may be applied to a channel more than once
     * @param bytes roughly the memory that a result takes
     */
    default <T> IntFunction<T> prepare(Function<Problem, T> preparation, ToLongFunction<T> bytes) {
        Map<Integer, T> kept = new ConcurrentHashMap<>();
        return index -> kept.computeIfAbsent(index, key -> preparation.apply(problem(index)));
    }

    /**
     * Each channel's {@linkplain Target#compressed compressed} target, kept as by {@link #prepare}. The benchmark's own
     * sets share them between trainings on the same channels.
     */
    default IntFunction<Target> compressedTargets() {
        return prepare(problem -> problem.target().compressed(null), Target::bytes);
    }

    /** A set of the given problems, all of one size. */
    static TrainingSet of(int size, IntFunction<Problem> problems, long seed) {
        Dimensions dimensions = problems.apply(0).dimensions();
        return new TrainingSet() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public Dimensions dimensions() {
                return dimensions;
            }

            @Override
            public Problem problem(int index) {
                return problems.apply(index);
            }

            @Override
            public RandomStream random(String purpose, long index) {
                return RandomStream.of(seed, purpose, index);
            }
        };
    }
}
