package org.beambench.report;

import java.util.List;
import org.beambench.record.experiment.Experiment;

/**
 * What the page template shows.
 *
 * @param answers what the page opens with
 * @param scorecard the claims
 * @param figures in order
 * @param leaderboards one for each set of conditions
 * @param comparisons the latest first
 * @param runs every run behind them
 * @param style the style sheet
 * @param script what makes the charts respond
 */
public record Page(
        List<Answer> answers,
        Scorecard scorecard,
        List<Figure> figures,
        List<Leaderboard> leaderboards,
        List<ComparisonView> comparisons,
        List<RunCard> runs,
        String style,
        String script) {
    public boolean quick() {
        return figures.stream().anyMatch(figure -> figure.logged().experiment().quick());
    }

    /** The parts that have figures. */
    public List<Experiment.Section> sections() {
        return figures.stream()
                .map(figure -> figure.heading().section())
                .distinct()
                .toList();
    }

    public List<Figure> figures(Experiment.Section section) {
        return figures.stream()
                .filter(figure -> figure.heading().section() == section)
                .toList();
    }

    public String title(Experiment.Section section) {
        return switch (section) {
            case PAPER -> "The paper's figures";
            case AUDIT -> "Fairness and ablation";
            case EXTRA -> "Further experiments";
        };
    }

    /** The distinct builds that computed the runs. */
    public List<String> builds() {
        return runs.stream()
                .map(card -> card.run().provenance().build().describe())
                .distinct()
                .toList();
    }

    public List<String> machines() {
        return runs.stream()
                .map(card -> card.run().provenance().machine().describe())
                .distinct()
                .toList();
    }
}
