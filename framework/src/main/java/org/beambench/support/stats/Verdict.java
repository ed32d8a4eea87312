package org.beambench.support.stats;

import java.util.Collection;
import java.util.Comparator;

/** What the data say of a claim. */
public enum Verdict {
    HOLDS("holds"),
    INCONCLUSIVE("inconclusive"),
    DOES_NOT_HOLD("does not hold");

    private final String words;

    Verdict(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /** A lower bound holds if our whole interval lies above it, and fails if none of it does. */
    public static Verdict ofBound(Estimate ours, double bound) {
        if (!ours.hasInterval()) {
            return INCONCLUSIVE;
        }
        return ours.low() > bound ? HOLDS : ours.high() <= bound ? DOES_NOT_HOLD : INCONCLUSIVE;
    }

    /**
     * A published value or range fails if we are further from it than the {@link #allowance}. Otherwise it holds,
     * unless we have fewer channels than it had, since agreement is then too easy.
     */
    public static Verdict ofValue(Estimate ours, double low, double high, int theirChannels) {
        if (!ours.hasInterval()) {
            return INCONCLUSIVE;
        } else if (Math.max(low - ours.mean(), ours.mean() - high) > allowance(ours, low, theirChannels)) {
            return DOES_NOT_HOLD;
        }
        return ours.n() >= theirChannels ? HOLDS : INCONCLUSIVE;
    }

    /**
     * The 95% margin of the difference between our mean and one over other channels, on the side of a claimed value.
     */
    public static double allowance(Estimate ours, double claimed, int theirChannels) {
        return (claimed > ours.mean() ? ours.above() : ours.below()) * Math.sqrt(1 + (double) ours.n() / theirChannels);
    }

    /** A claim of several parts is as good as its worst. */
    public static Verdict ofAll(Collection<Verdict> parts) {
        return parts.stream().max(Comparator.naturalOrder()).orElse(INCONCLUSIVE);
    }
}
