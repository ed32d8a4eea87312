package org.beambench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.beambench.draw.LineChart;
import org.beambench.experiment.Claim;
import org.beambench.experiment.ClaimScope;
import org.beambench.experiment.Experiment;
import org.beambench.logged.LoggedExperiment;
import org.beambench.measure.Quantities;

/** The values that claims state, as marks on the charts that they belong to. */
final class ClaimedValues {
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
        String source = experiment.heading().section() == Experiment.Section.EXTRA ? "Claimed value" : "In the paper";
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
}
