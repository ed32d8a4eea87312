package org.beambench.report;

import org.beambench.record.experiment.Criterion;
import org.beambench.support.stats.Estimate;

/**
 * How far one design is ahead of another. The headline and the leaderboards both judge by this, so they agree.
 *
 * @param estimate the paired difference, with its interval widened for all the pairs. A score's is a share of the
 *     optimum.
 * @param clear whether the two can be told apart
 * @param text the difference in points of the optimum, or else in its quantity's unit
 */
record Lead(Estimate estimate, boolean clear, String text) {
    /**
     * The lead of the better of two over the other.
     *
     * @param designs among how many they were chosen. The choice was made from the data, so every pair counts.
     */
    static Lead between(RivalGroup.Entry a, RivalGroup.Entry b, int designs) {
        if (a.merit() < b.merit()) {
            return between(b, a, designs);
        }
        Criterion criterion = a.criterion();
        Estimate lead = (criterion.score()
                        ? a.results().leadOver(b.results())
                        : criterion.merit(a.values().minus(b.values())))
                .amongMany(pairs(designs));
        return new Lead(
                lead,
                lead.hasInterval() && lead.low() > criterion.rounding(a.mean(), b.mean()),
                (criterion.score() ? Display.LEAD : new Display(criterion.quantity())).format(lead));
    }

    static int pairs(int designs) {
        return designs * (designs - 1) / 2;
    }
}
