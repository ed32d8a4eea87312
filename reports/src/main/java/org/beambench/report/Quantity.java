package org.beambench.report;

import java.util.List;
import java.util.stream.Stream;
import org.beambench.draw.Numbers;
import org.beambench.experiment.Plot;
import org.beambench.run.ChannelTable;
import org.beambench.run.Metric;
import org.beambench.stats.Estimate;

/** A metric as people read it: its name, its unit and its precision. */
enum Quantity {
    SE(ChannelTable.SE, "Spectral efficiency (bit/s/Hz)", 1, false, ""),
    SHARE(Metric.SHARE, "SE as a share of the optimum (%)", 100, false, ".share"),
    LEAD(Metric.LEAD, "Paired difference (points of the optimum)", 100, false, ".lead"),
    FLOPS_FORMULA(ChannelTable.FLOPS_FORMULA, "Operations by the paper's formulas", 1, true, ""),
    FLOPS_COUNTED(ChannelTable.FLOPS_COUNTED, "Real operations performed", 1, true, ".counted"),
    TIME(ChannelTable.TIME, "Run time per channel (ms)", 1000, true, ".time"),
    LOSS(Metric.LOSS, "Normalised training loss", 1, false, ""),
    ACTIVATION(Metric.ACTIVATION, "Output", 1, false, "");

    final String metric;
    final String label;
    final double factor;
    final boolean log;

    /** What its panel's file names have after the experiment's id. */
    final String suffix;

    Quantity(String metric, String label, double factor, boolean log, String suffix) {
        this.metric = metric;
        this.label = label;
        this.factor = factor;
        this.log = log;
        this.suffix = suffix;
    }

    /** The panels of a plot, in order. */
    static List<Quantity> of(Plot plot) {
        return switch (plot.kind()) {
            case SE ->
                Stream.of(SE, SHARE, LEAD, TIME)
                        .filter(one -> (one != LEAD || plot.reference() != null) && (one != TIME || plot.timed()))
                        .toList();
            case CONVERGENCE -> List.of(SE, SHARE);
            case OPERATIONS, COMPLEXITY -> List.of(FLOPS_FORMULA, FLOPS_COUNTED);
            case TIME -> List.of(TIME);
            case LOSS -> List.of(LOSS);
            case ACTIVATION -> List.of(ACTIVATION);
            case DIAGRAM -> List.of();
        };
    }

    /** Whether it follows from the SE. */
    boolean derived() {
        return this == SHARE || this == LEAD;
    }

    /** Formats a value as logged. */
    String format(Estimate logged) {
        Estimate shown = logged.times(factor);
        return log ? Numbers.compact(shown) : Numbers.withMargin(shown, this == LOSS ? 3 : 2);
    }
}
