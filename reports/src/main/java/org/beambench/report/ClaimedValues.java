package org.beambench.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.beambench.draw.LineChart;
import org.beambench.draw.Numbers;
import org.beambench.measure.Quantities;
import org.beambench.record.experiment.Claim;
import org.beambench.record.experiment.ClaimScope;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.logged.LoggedExperiment;

/**
 * The values that claims state, as rings on the chart that they belong to.
 *
 * @param rings none if no claim is about the chart
 * @param legend what they are
 * @param caption explains those that rest on our own runs, if any do
 */
record ClaimedValues(List<LineChart.Claimed> rings, String legend, Optional<String> caption) {
    private static final String CLAIMED = "Claimed value";
    private static final String IN_THE_PAPER = "In the paper";
    private static final String SCALED = "Claimed ratio × ours";

    /**
     * The marks for one chart. A ratio is placed by our own value of its second series. A run at other settings gets
     * none.
     *
     * @param values the chart's
     * @param curves gives a series' place among the chart's curves, or -1
     */
    static ClaimedValues of(
            Experiment experiment, Display display, List<LoggedExperiment.Value> values, ToIntFunction<String> curves) {
        List<LineChart.Claimed> marks = new ArrayList<>();
        Set<String> bases = new LinkedHashSet<>();
        String source = source(experiment);
        for (Claim claim : experiment.claims()) {
            boolean ratio = claim.form() == Claim.Form.RATIO;
            boolean here = display.equals(Display.SHARE)
                    ? ratio && claim.about(Quantities.SE)
                    : claim.about(display.quantity()) && !(ratio && display.score());
            ClaimScope scope = experiment.scopeOf(claim);
            if (!here
                    || claim.equals().isEmpty()
                    || claim.minusAt() != null
                    || claim.form() == Claim.Form.DIFFERENCE
                    || scope.departure() != null) {
                continue;
            }
            for (List<String> term : claim.terms()) {
                for (LoggedExperiment.Value base : values) {
                    if (base.series().equals(term.get(term.size() - 1))
                            && scope.places().contains(base.x())
                            && curves.applyAsInt(term.get(0)) >= 0) {
                        // A share of the optimum is the claimed ratio itself, and owes nothing to our runs.
                        double ours = ratio ? base.estimate().mean() : 1;
                        boolean scaled = ratio && !(display.equals(Display.SHARE) && Math.abs(ours - 1) < 1e-9);
                        String under = experiment.series(base.series()).style().label();
                        String label = experiment.series(term.get(0)).style().label();
                        if (scaled) {
                            bases.add(under);
                        }
                        for (double claimed : new LinkedHashSet<>(claim.equals())) {
                            double y = display.quantity().factor() * ours * claimed;
                            marks.add(new LineChart.Claimed(
                                    curves.applyAsInt(term.get(0)),
                                    base.x(),
                                    y,
                                    (scaled
                                                    ? label + ", as the claimed " + Numbers.significant(claimed, 4)
                                                            + " × our " + under
                                                    : source + ", " + label)
                                            + ": " + Numbers.significant(y, 4)));
                        }
                    }
                }
            }
        }
        return bases.isEmpty()
                ? new ClaimedValues(marks, source, Optional.empty())
                : new ClaimedValues(
                        marks,
                        SCALED,
                        Optional.of("The claims give ratios to " + String.join(" and ", bases)
                                + ", so a ring is such a ratio times our own result for it,"
                                + " and not a published value."));
    }

    /** A chart has one legend entry for all its marks, so it names a source only if all claimed values share it. */
    private static String source(Experiment experiment) {
        List<Optional<Claim.Source>> sources = experiment.claims().stream()
                .filter(claim -> !claim.equals().isEmpty())
                .map(claim -> Optional.ofNullable(claim.source()))
                .distinct()
                .toList();
        if (sources.size() != 1) {
            return CLAIMED;
        }
        return sources.get(0)
                .map(source -> switch (source) {
                    case PAPER_TEXT, PAPER_FIGURE -> IN_THE_PAPER;
                    case AUTHORS_CODE -> "Authors' code";
                    case OWN_MODEL -> "Our own model";
                })
                .orElse(experiment.heading().section() == Experiment.Section.EXTRA ? CLAIMED : IN_THE_PAPER);
    }
}
