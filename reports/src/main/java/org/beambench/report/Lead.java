package org.beambench.report;

import org.beambench.support.stats.Estimate;

/**
 * How far one design is ahead of another. The headline and the leaderboards both judge by this, so they agree.
 *
 * @param estimate the paired difference as a share of the optimum, with its interval widened for all the pairs
 */
record Lead(Estimate estimate) {
    /** Differences below this are rounding, however consistent. */
    static final double ROUNDING = 1e-9;

    /**
     * The lead of the better of two over the other.
     *
     * @param designs among how many they were chosen. The choice was made from the data, so every pair counts.
     */
    static Lead between(RivalGroup.Entry a, RivalGroup.Entry b, int designs) {
        return new Lead((a.score() >= b.score()
                        ? a.results().leadOver(b.results())
                        : b.results().leadOver(a.results()))
                .amongMany(pairs(designs)));
    }

    static int pairs(int designs) {
        return designs * (designs - 1) / 2;
    }

    /** Whether the two can be told apart. */
    boolean clear() {
        return estimate.hasInterval() && estimate.low() > ROUNDING;
    }

    /** In points of the optimum. */
    String text() {
        return Display.LEAD.format(estimate);
    }
}
