package org.beambench.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.beambench.experiment.Claim;
import org.beambench.measure.Quantities;
import org.beambench.stats.Verdict;

/** Whether the paper reproduces, from the verdicts on its claims. */
final class PaperAnswer {
    private PaperAnswer() {}

    static Optional<Answer> of(Scorecard all, List<Figure> figures) {
        Scorecard card = all.ofThePaper();
        if (card.rows().isEmpty()) {
            return Optional.empty();
        }
        long hold = card.count(Verdict.HOLDS);
        long fail = card.count(Verdict.DOES_NOT_HOLD);
        String verdict = hold + fail == 0
                ? "These runs cannot tell."
                : fail > 0
                        ? hold > 0 ? "In part." : "No."
                        : hold == card.rows().size() ? "Yes." : "As far as these runs can tell.";
        List<String> details = new ArrayList<>();
        Optional<Scorecard.Row> headline = card.rows().stream()
                .filter(row -> row.judgement().claim().about(Quantities.SE)
                        && row.judgement().claim().above() == null
                        && row.judgement().checks().size() == 1
                        && row.judgement().checks().get(0).ours() != null)
                .findFirst();
        boolean quick = card.rows().stream().allMatch(row -> row.experiment().quick());
        if (quick) {
            details.add("A quick run is not at the paper's settings. Run \"beambench reproduce\" for the answer.");
        } else {
            headline.ifPresent(row -> details.add(row.judgement().claim().text().replaceFirst("\\.$", "") + " is "
                    + row.ours(row.judgement().checks().get(0)) + " here, and " + row.published()
                    + origin(row.judgement().claim()) + "."));
            card.rows().stream()
                    .collect(Collectors.groupingBy(PaperAnswer::topic, LinkedHashMap::new, Collectors.toList()))
                    .forEach((topic, rows) -> details.add("On " + topic + ", " + counts(new Scorecard(rows)) + "."));
        }
        return Optional.of(new Answer(
                "answer",
                "Does the paper reproduce?",
                quick ? verdict : verdict + " In all, " + counts(card) + ".",
                details,
                figures.stream()
                        .filter(figure -> figure.id()
                                .equals(headline.orElse(card.rows().get(0))
                                        .experiment()
                                        .id()))
                        .findFirst()));
    }

    private static String origin(Claim claim) {
        return switch (Objects.requireNonNullElse(claim.source(), Claim.Source.PAPER_TEXT)) {
            case PAPER_TEXT, PAPER_FIGURE -> " in the paper";
            case AUTHORS_CODE -> " from the authors' code";
            case OWN_MODEL -> " in our own independent model";
        };
    }

    private static String topic(Scorecard.Row row) {
        Claim claim = row.judgement().claim();
        return claim.about(Quantities.SE)
                ? "spectral efficiency"
                : claim.about(Quantities.LOSS) ? "training" : "speed and operations";
    }

    private static String counts(Scorecard card) {
        long fail = card.count(Verdict.DOES_NOT_HOLD);
        long open = card.count(Verdict.INCONCLUSIVE);
        return card.count(Verdict.HOLDS) + " of " + card.rows().size()
                + (card.rows().size() == 1 ? " claim holds" : " claims hold")
                + (fail == 0 ? "" : (open == 0 ? " and " : ", ") + fail + (fail == 1 ? " does not" : " do not"))
                + (open == 0 ? "" : " and " + open + (open == 1 ? " is" : " are") + " inconclusive");
    }
}
