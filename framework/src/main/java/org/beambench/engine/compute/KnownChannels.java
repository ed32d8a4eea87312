package org.beambench.engine.compute;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.beambench.channel.Channel;
import org.beambench.linalg.ComplexMatrix;

/**
 * Recognises a task's channels and estimates when they come back as bare numbers. An array holds neither a channel's
 * paths, which OMP reads, nor its position, which seeds a design's random start. With both, a design by hand equals a
 * run's.
 */
final class KnownChannels {
    /**
     * A channel of one of the sets.
     *
     * @param estimate whether it is what a design sees under an estimation error, and not the truth
     */
    record Place(ChannelSet set, int position, boolean estimate) {
        Channel channel() {
            return estimate ? set.instance(position).seen().channel() : set.channel(position);
        }
    }

    private final Map<Long, Place> places = new ConcurrentHashMap<>();

    /** How many of each set's first channels are to be recognised, and how many of those have been looked at. */
    private final Map<Place, Integer> wanted = new LinkedHashMap<>();

    private final Map<Place, Integer> scanned = new HashMap<>();

    /** Recognises a set's first channels from now on. They are drawn only if an unknown channel turns up. */
    synchronized void expect(ChannelSet set, int count) {
        wanted.merge(new Place(set, 0, false), count, Math::max);
        if (set.problems().task().estimationErrorDb() != null) {
            wanted.merge(new Place(set, 0, true), count, Math::max);
        }
    }

    /** Where a file has a channel twice, the first place counts. */
    void remember(Place place, Channel channel) {
        places.merge(hash(channel), place, (one, other) -> one.position <= other.position ? one : other);
    }

    Optional<Place> find(Channel channel) {
        long hash = hash(channel);
        return Optional.ofNullable(places.get(hash)).or(() -> scanFor(hash));
    }

    private synchronized Optional<Place> scanFor(long hash) {
        wanted.forEach((first, count) -> {
            for (int position = scanned.getOrDefault(first, 0);
                    position < count && !places.containsKey(hash);
                    position++) {
                Place place = new Place(first.set, position, first.estimate);
                remember(place, place.channel());
                scanned.put(first, position + 1);
            }
        });
        return Optional.ofNullable(places.get(hash));
    }

    /** SHA-256 would take longer than scoring the channel. Adding zero makes the two signs of zero one. */
    private static long hash(Channel channel) {
        long hash = 0;
        for (int k = 0; k < channel.subcarriers(); k++) {
            ComplexMatrix adjoint = channel.matrices().adjointOf(k);
            for (int part = 0; part < 2 * adjoint.columns(); part++) {
                for (double value : adjoint.part(part)) {
                    hash = Long.rotateLeft((hash + Double.doubleToRawLongBits(value + 0.0)) * 0x9E3779B97F4A7C15L, 29);
                }
            }
        }
        return hash;
    }
}
