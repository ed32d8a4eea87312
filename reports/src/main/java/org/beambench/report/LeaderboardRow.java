package org.beambench.report;

import java.util.Optional;
import org.beambench.Quantity;
import org.beambench.draw.Look;
import org.beambench.measure.Quantities;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.Run;
import org.beambench.support.stats.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * One competitor on a leaderboard.
 *
 * @param entry its design and results
 * @param timing its timing, if the leaderboard's pass has one
 * @param time that timing's mean
 */
record LeaderboardRow(
        RivalGroup.Entry entry,
        @Nullable Run timing,
        @Nullable Estimate time) {
    static LeaderboardRow of(RivalGroup.Entry entry, @Nullable Run timing, LoggedRuns logged) {
        return new LeaderboardRow(
                entry,
                timing,
                timing == null
                        ? null
                        : logged.channels(timing)
                                .measured(Quantities.TIME.key())
                                .mean());
    }

    /** Its label says if it read the true paths. */
    Look look() {
        Look look = entry.look();
        return new Look(entry.label(), look.color(), look.marker(), look.dashed());
    }

    Run run() {
        return entry.run();
    }

    Optional<Estimate> mean(Quantity quantity) {
        return Optional.of(quantity.key())
                .filter(entry.results()::has)
                .map(key -> entry.results().measured(key).mean());
    }

    Estimate share() {
        return entry.results().share(Quantities.SE.key());
    }

    /** What ranks it, with the share standing for the score. */
    Estimate ranked() {
        return entry.criterion().score() ? share() : entry.values().mean();
    }

    String architecture() {
        return entry.setup().architecture();
    }

    String hardware() {
        return entry.hardware();
    }
}
