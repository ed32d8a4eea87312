package org.beambench.engine.compute;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;
import org.beambench.channel.Channel;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.support.text.Sha256;

/** Hashes of channels' entries. Hashing costs about as much as a design, so each channel's is remembered. */
final class ChannelHashes {
    /** A double holds this many of a hash's bits exactly, and prints them in 15 digits. */
    private static final int PORTABLE_BITS = 48;

    /** Each set's hashes by position, with 0 for one that is not known yet. */
    private final Map<String, AtomicLongArray> known = new ConcurrentHashMap<>();

    private final AtomicLong freeBytes = new AtomicLong(Runtime.getRuntime().maxMemory() / 100);

    /** The hash of a true channel, as runs log it. */
    String of(ChannelSet set, int position, Supplier<Channel> channel) {
        return HexFormat.of().toHexDigits(remembered(set.channelKey(), set.size(), position, channel));
    }

    /**
     * The hash of what a design sees, which may be an estimate, as a number that NumPy and MATLAB both keep exactly.
     */
    double ofSeen(ChannelSet set, int position) {
        long hash = remembered(
                set.problems().seenKey(),
                set.size(),
                position,
                () -> set.instance(position).seen().channel());
        return (double) (hash >>> (Long.SIZE - PORTABLE_BITS));
    }

    /** Hashes a true channel that is at hand, if its hash will be remembered. */
    void keep(ChannelSet set, int position, Supplier<Channel> channel) {
        if (position < hashesOf(set.channelKey(), set.size()).length()) {
            remembered(set.channelKey(), set.size(), position, channel);
        }
    }

    private AtomicLongArray hashesOf(String identity, int size) {
        return known.computeIfAbsent(
                identity, key -> new AtomicLongArray(freeBytes.addAndGet(-8L * size) >= 0 ? size : 0));
    }

    private long remembered(String identity, int size, int position, Supplier<Channel> channel) {
        AtomicLongArray hashes = hashesOf(identity, size);
        if (position >= hashes.length()) {
            return hash(channel.get());
        } else if (hashes.get(position) == 0) {
            hashes.set(position, hash(channel.get()));
        }
        return hashes.get(position);
    }

    /**
     * The start of the SHA-256 of every H[k]^H, as little-endian doubles: real parts by column, then imaginary parts.
     */
    private static long hash(Channel channel) {
        MessageDigest digest = Sha256.digest();
        ByteBuffer bytes =
                ByteBuffer.allocate(Double.BYTES * channel.txAntennas()).order(ByteOrder.LITTLE_ENDIAN);
        DoubleBuffer doubles = bytes.asDoubleBuffer();
        for (int k = 0; k < channel.subcarriers(); k++) {
            ComplexMatrix adjoint = channel.matrices().adjointOf(k);
            for (int part = 0; part < 2 * adjoint.columns(); part++) {
                doubles.put(0, adjoint.part(part));
                digest.update(bytes.array());
            }
        }
        return ByteBuffer.wrap(digest.digest()).getLong();
    }
}
