package org.beambench.spec;

import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.beambench.config.ChannelFile;
import org.jspecify.annotations.Nullable;

/**
 * Keeps precoders in DeepMIMO's antenna order from being scored in ours. A series' file is read column by column, but
 * {@code design} writes row by row for DeepMIMO's paths, and nothing in the file shows which it is.
 */
final class PrecoderOrder {
    private PrecoderOrder() {}

    /** Refuses a spec with a file of precoders and a planar array, unless it states that antennas go by columns. */
    static void requireStated(Node.Mapping tree, ChannelFile channels) {
        boolean byRows = channels.hasPreset(ChannelFile.DEEPMIMO_PATHS)
                && channels.departureSign() == ChannelFile.DepartureSign.PLUS
                && channels.antennaOrder() == ChannelFile.AntennaOrder.ROWS;
        if (byRows
                && has(tree.get("series"), (key, text) -> key.equals("precoders"))
                && Stream.of("scenario", "series", "sweep", "panels")
                        .anyMatch(block -> has(tree.get(block), PrecoderOrder::addsRows))) {
            throw tree.child("channels")
                    .error("a series' precoders must count antennas column by column, and DeepMIMO counts row by row;"
                            + " design them with --antenna-order columns, and confirm that with channels.antenna_order:"
                            + " columns");
        }
    }

    private static boolean addsRows(String key, String text) {
        return key.endsWith("_vertical") ? !text.equals("1") : text.endsWith("_vertical");
    }

    /** Whether a block, or any within it, has such a key and value. */
    private static boolean has(@Nullable Node block, BiPredicate<String, String> wanted) {
        return block instanceof Node.Mapping mapping
                && mapping.entries().entrySet().stream()
                        .anyMatch(entry -> entry.getValue() instanceof Node.Scalar value
                                ? value.text() != null && wanted.test(entry.getKey(), value.text())
                                : has(entry.getValue(), wanted));
    }
}
