package org.beambench.support.system;

import org.beambench.Dimensions;
import org.beambench.support.error.BadInputException;

/** Refuses work that cannot fit the heap, before anything is allocated for it. */
public final class Heap {
    /** A design holds its channel in two layouts, a target, and room for the collector to move them. */
    private static final int COPIES_OF_A_CHANNEL = 8;

    /** How much of the heap all trainings together may fill with prepared channels, which they can also do without. */
    public static final double SHARE_FOR_TRAINING_SETS = 0.45;

    private Heap() {}

    /** Roughly what one design takes. Each of a channel's arrays has a header, which weighs most on small ones. */
    public static double bytesFor(Dimensions size) {
        double channel = (16.0 * size.txAntennas() + 48) * size.rxAntennas() * size.subcarriers();
        double widest = Math.max(size.rfChains(), size.rxAntennas());
        return COPIES_OF_A_CHANNEL * (channel + 16 * widest * (widest * size.subcarriers() + size.txAntennas()));
    }

    public static void requireRoomFor(Dimensions size, int threads) {
        require(
                bytesFor(size) * threads,
                "designing for " + size.txAntennas() + " x " + size.rxAntennas() + " antennas and " + size.subcarriers()
                        + " subcarriers on " + threads + (threads == 1 ? " thread" : " threads (see --threads)"));
    }

    public static void require(double bytes, String what) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw new BadInputException(what + " needs about " + (long) (bytes / (1 << 20)) + " MB, and the heap has "
                    + (heap >> 20) + " MB; raise it, as in " + option(1.2 * bytes));
        }
    }

    /** What to type for a heap of at least this size. */
    public static String option(double bytes) {
        return "BEAMBENCH_OPTS=-Xmx" + (long) Math.ceil(bytes / (1 << 30)) + "g";
    }
}
