package org.beambench.report;

import java.util.Locale;
import java.util.stream.Collectors;
import org.beambench.draw.Look;
import org.beambench.logged.LoggedRuns;
import org.beambench.logged.TruePaths;
import org.beambench.measure.Quantities;
import org.beambench.run.ChannelTable;
import org.beambench.run.Run;
import org.beambench.stats.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * One competitor on a leaderboard.
 *
 * @param look its label tells it from its rivals, and says if it read the true paths
 * @param run its evaluation
 * @param results that run's channels
 * @param timing its timing, if the leaderboard's pass has one
 * @param time that timing's mean
 */
record Standing(
        Look look,
        Run run,
        ChannelTable results,
        @Nullable Run timing,
        @Nullable Estimate time) {
    static Standing of(Field.Entry entry, @Nullable Run timing, LoggedRuns logged) {
        Look look = entry.look();
        return new Standing(
                new Look(TruePaths.marked(look.label(), entry.run()), look.color(), look.marker(), look.dashed()),
                entry.run(),
                entry.results(),
                timing,
                timing == null
                        ? null
                        : logged.channels(timing)
                                .measured(Quantities.TIME.key())
                                .mean());
    }

    Estimate share() {
        return results.share(Quantities.SE.key());
    }

    String architecture() {
        return run.setup().orElseThrow().architecture();
    }

    /** Its hardware in words, such as "Dynamic sub-connected", with any options that rivals must share. */
    String hardware() {
        String name = architecture().replaceFirst("-", " ");
        return name.substring(0, 1).toUpperCase(Locale.ROOT)
                + name.substring(1)
                + run.setup().orElseThrow().ownHardwareOptions().entrySet().stream()
                        .map(option -> ", " + option.getKey() + " " + option.getValue())
                        .collect(Collectors.joining());
    }
}
