package org.beambench.record.experiment;

import org.beambench.InvalidSettingException;
import org.jspecify.annotations.Nullable;

/**
 * How an experiment is drawn, which also decides what is measured.
 *
 * @param kind what is shown
 * @param scale the spacing of the measured values, where the kind's usual one is not wanted
 * @param reference a series that the others' SE is also compared with, channel by channel
 * @param timed whether a plot of SE also has a timing pass and a panel for it
 * @param unranked whether its series stay out of the leaderboards
 * @param diagram the drawing, for that kind
 * @param frontier a measure that a plot of SE also draws against the SE, with the series that nothing beats in both
 * @param rankBy what ranks the series in the headline and the leaderboard, in place of the score
 */
public record Plot(
        Kind kind,
        @Nullable Scale scale,
        @Nullable String reference,
        boolean timed,
        boolean unranked,
        @Nullable Diagram diagram,
        @Nullable String frontier,
        @Nullable String rankBy) {
    /** What a plot shows. */
    public enum Kind {
        /** SE, and its share of the optimum. */
        SE,
        /** The same against the iteration. */
        CONVERGENCE,
        /** Both operation counts. */
        OPERATIONS,
        /** Run time. */
        TIME,
        /** Training loss against the batch. */
        LOSS,
        /** A table of each series' note, iterations and operation counts. */
        COMPLEXITY,
        /** Activation functions. */
        ACTIVATION,
        /** Beam gain over angle and subcarrier, on the first test channel. */
        BEAMS,
        /** Boxes and arrows; nothing is run. */
        DIAGRAM
    }

    /** How values are spaced along an axis. */
    public enum Scale {
        LINEAR,
        LOG
    }

    /** A diagram needs its drawing. */
    public Plot {
        if ((kind == Kind.DIAGRAM) != (diagram != null)) {
            throw new InvalidSettingException("diagram", "must be given if the kind is diagram, and only then");
        } else if (frontier != null && kind != Kind.SE) {
            throw new InvalidSettingException("frontier", "goes with the kind se");
        } else if (rankBy != null && kind != Kind.SE) {
            throw new InvalidSettingException("rank_by", "goes with the kind se");
        }
    }
}
