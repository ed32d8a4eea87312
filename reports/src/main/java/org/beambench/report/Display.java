package org.beambench.report;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beambench.Quantity;
import org.beambench.draw.Numbers;
import org.beambench.measure.Quantities;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Plot;
import org.beambench.support.stats.Estimate;

/**
 * A quantity as a figure shows it.
 *
 * @param quantity its name, unit and axis
 */
record Display(Quantity quantity) {

    static final Display SHARE = new Display(Quantities.SHARE);
    static final Display LEAD = new Display(Quantities.LEAD);
    static final Display EE = new Display(Quantities.EE);
    static final Display TIME = new Display(Quantities.TIME);
    static final Display LOSS = new Display(Quantities.LOSS);

    private static final Pattern UNIT = Pattern.compile("(.*) \\(([^()]*)\\)");

    /** Files are named by a quantity's key, but for these. */
    private static final Map<Quantity, String> SHORT_NAMES = Map.of(
            Quantities.SHARE,
            "share",
            Quantities.LEAD,
            "lead",
            Quantities.FLOPS_COUNTED,
            "counted",
            Quantities.TIME,
            "time");

    /** The panels of an experiment, in order. */
    static List<Display> of(Experiment experiment) {
        Plot plot = experiment.plot();
        Stream<Quantity> usual = switch (plot.kind()) {
            case SE ->
                Stream.of(experiment.score(), Quantities.SHARE, Quantities.LEAD, Quantities.TIME)
                        .filter(one -> !one.equals(Quantities.LEAD) || plot.reference() != null)
                        .filter(one -> !one.equals(Quantities.TIME) || plot.timed());
            case CONVERGENCE -> Stream.of(experiment.score(), Quantities.SHARE);
            case OPERATIONS, COMPLEXITY -> Stream.of(Quantities.FLOPS_FORMULA, Quantities.FLOPS_COUNTED);
            case TIME -> Stream.of(Quantities.TIME);
            case BEAMS -> Stream.of(experiment.score(), Quantities.SHARE);
            case LOSS -> Stream.of(Quantities.LOSS);
            case ACTIVATION -> Stream.of(Quantities.ACTIVATION);
            case DIAGRAM -> Stream.empty();
        };
        return Stream.concat(usual, experiment.measures().stream())
                .distinct()
                .map(Display::new)
                .toList();
    }

    String label() {
        return quantity.label();
    }

    /** Its label where there is little room. */
    String brief() {
        return label().replace("Spectral efficiency", "SE");
    }

    /** That without its unit. */
    String name() {
        return UNIT.matcher(brief()).replaceFirst("$1");
    }

    /** Its unit in a pattern such as " (%s)", or nothing if its label gives none. */
    String unit(String pattern) {
        Matcher parts = UNIT.matcher(label());
        return parts.matches() ? pattern.replace("%s", parts.group(2)) : "";
    }

    /** What its files' names have after the experiment's id, unless it is the first panel. */
    String suffix() {
        return "." + SHORT_NAMES.getOrDefault(quantity, quantity.key());
    }

    boolean score() {
        return quantity.key().equals(Quantities.SE.key());
    }

    /** Whether it follows from the score. */
    boolean derived() {
        return equals(SHARE) || equals(LEAD);
    }

    /** Formats a value as logged. One whose size is not known beforehand gets significant digits, not decimals. */
    String format(Estimate logged) {
        Estimate shown = logged.times(quantity.factor());
        if (score() || derived() || quantity.equals(Quantities.ACTIVATION)) {
            return Numbers.withMargin(shown, 2);
        }
        return equals(LOSS) ? Numbers.withMargin(shown, 3) : Numbers.compact(shown);
    }

    /** The same, with this many decimals if it is the score. */
    String format(Estimate logged, int decimals) {
        return score() ? Numbers.withMargin(logged, decimals) : format(logged);
    }
}
