package org.beambench.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beambench.analysis.verdict.TruePaths;
import org.beambench.record.logged.LoggedExperiment;

/**
 * A user's design against its best baseline, at one place.
 *
 * @param point the design's result
 * @param label its name
 * @param own its entry in the group
 * @param rival the baseline's
 * @param table the designs among which the two were chosen, the best first. That is their leaderboard's table if they
 *     share one.
 */
record BaselineMatch(
        LoggedExperiment.Point point,
        String label,
        RivalGroup.Entry own,
        RivalGroup.Entry rival,
        List<RivalGroup.Entry> table) {
    /** Empty if no baseline has met the point's channels under its conditions. */
    static Optional<BaselineMatch> of(LoggedExperiment logged, LoggedExperiment.Point point, RivalGroup group) {
        RivalGroup.Entry own = group.entry(point.run());
        String written = logged.experiment().series(point.series()).style().label();
        // A variant that only repeats another series shares that one's entry.
        String label = own.label().startsWith(written) ? own.label() : TruePaths.marked(written, point.run());
        return group.bestBaseline(own, RivalGroup.Author.of(logged, point))
                .map(rival -> new BaselineMatch(
                        point,
                        label,
                        own,
                        rival,
                        Stream.concat(group.contenders().stream(), Stream.of(own, rival))
                                .filter(entry -> entry.hardware().equals(own.hardware())
                                        || entry.hardware().equals(rival.hardware()))
                                .distinct()
                                .sorted(RivalGroup.BEST_FIRST)
                                .toList()));
    }

    Lead lead() {
        return Lead.between(own, rival, table.size());
    }

    /** Such as "is behind". */
    String standing() {
        return !lead().clear() ? "cannot be told from" : own.merit() > rival.merit() ? "is ahead of" : "is behind";
    }

    String verdict() {
        return label + " " + standing() + " the best baseline, " + rival.label()
                + (own.criterion().score()
                        ? ""
                        : ", in " + new Display(own.criterion().quantity()).name() + ", where "
                                + own.criterion().direction())
                + ".";
    }

    /** The others that a design which leads its table cannot be told from. */
    List<RivalGroup.Entry> alsoTied() {
        return table.stream()
                .filter(other -> table.get(0).equals(own) && !other.equals(own) && !other.equals(rival))
                .filter(other -> !Lead.between(own, other, table.size()).clear())
                .toList();
    }
}
