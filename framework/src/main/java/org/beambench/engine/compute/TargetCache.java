package org.beambench.engine.compute;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.beambench.Target;
import org.beambench.record.job.ProblemSet;
import org.jspecify.annotations.Nullable;

/**
 * The compressed targets of the latest training sets, for the next training on the same channels. They are held softly,
 * so they never take memory that something else needs.
 */
final class TargetCache {
    /** Everything that decides a training set's targets. */
    record Key(ProblemSet problems, @Nullable Integer receiveChains) {}

    private static final int SETS = 2;

    private final Map<Key, Map<Integer, SoftReference<Target>>> sets = new LinkedHashMap<>();

    /** One set's targets by position, which a training reads and adds to. */
    synchronized Map<Integer, SoftReference<Target>> of(Key key) {
        Map<Integer, SoftReference<Target>> targets =
                Objects.requireNonNullElseGet(sets.remove(key), ConcurrentHashMap::new);
        if (sets.size() == SETS) {
            sets.remove(sets.keySet().iterator().next());
        }
        sets.put(key, targets);
        return targets;
    }
}
