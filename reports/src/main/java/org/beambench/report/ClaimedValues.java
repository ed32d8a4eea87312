package org.beambench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.beambench.draw.LineChart;
import org.beambench.experiment.Claim;
import org.beambench.experiment.ClaimScope;
import org.beambench.experiment.Experiment;
import org.beambench.logged.LoggedExperiment;
import org.beambench.measure.Quantities;

/** The values that claims state, as marks on the charts that they belong to. */
final class ClaimedValues {
    private static final String CLAIMED = "Claimed value";
    private static final String IN_THE_PAPER = "In the paper";

    private ClaimedValues() {}

    /**
     * The marks for one chart. A ratio is placed by our own value of its second series. A run at other settings gets
     * none.
     *
     * @param values the chart's
     * @param curves gives a series' place among the chart's curves, or -1
     */
    static List<LineChart.Claimed> of(
            Experiment experiment, Display display, List<LoggedExperiment.Value> values, ToIntFunction<String> curves) {
        List<LineChart.Claimed> marks = new ArrayList<>();
        String source = legend(experiment);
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
                        double factor = display.quantity().factor()
                                * (ratio ? base.estimate().mean() : 1);
                        marks.add(new LineChart.Claimed(
                                curves.applyAsInt(term.get(0)),
                                base.x(),
                                factor * claim.equals().get(0),
                                factor * claim.equals().get(claim.equals().size() - 1),
                                source));
                    }
                }
            }
        }
        return marks;
    }

    /** A chart has one legend entry for all its marks, so it names a source only if all claimed values share it. */
    private static String legend(Experiment experiment) {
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
