package org.beambench.compute;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.security.MessageDigest;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.beambench.channel.Channel;
import org.beambench.config.Sha256;
import org.beambench.linalg.ComplexMatrix;

/** Hashes of channels' entries. Hashing costs about as much as a design, so each channel's is remembered. */
final class ChannelHashes {
    private static final int HEX_DIGITS = 16;
    private static final int MAX_REMEMBERED = 200_000;

    private final Map<String, String> known = new ConcurrentHashMap<>();

    String of(ChannelSet set, int index, Supplier<Channel> channel) {
        String name = set.identity() + " " + index;
        String hash = known.get(name);
        if (hash == null) {
            hash = hash(channel.get());
            if (known.size() < MAX_REMEMBERED) {
                known.put(name, hash);
            }
        }
        return hash;
    }

    /**
     * The start of the SHA-256 of every H[k]^H, as little-endian doubles: real parts by column, then imaginary parts.
     */
    private static String hash(Channel channel) {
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
        return Sha256.finish(digest).substring(0, HEX_DIGITS);
    }
}
