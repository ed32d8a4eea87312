package org.beambench.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.measure.Quantities;
import org.beambench.record.experiment.Claim;
import org.beambench.support.stats.Estimate;
import org.beambench.support.stats.Verdict;

/** Whether the paper reproduces, from the verdicts on its claims. */
final class PaperAnswer {
    private static final Optional<String> REPRODUCE = Optional.of("beambench reproduce");

    private PaperAnswer() {}

    static Optional<Answer> of(Scorecard all, List<Figure> figures) {
        Scorecard card = all.ofThePaper();
        if (card.rows().isEmpty()) {
            return Optional.empty();
        }
        Optional<List<String>> missing = missing(card);
        List<String> details = new ArrayList<>();
        Optional<Scorecard.Row> headline = card.rows().stream()
                .filter(row -> row.judgement().claim().about(Quantities.SE)
                        && row.departure() == null
                        && row.judgement().claim().bound().isEmpty()
                        && row.judgement().checks().size() == 1
                        && row.judgement().checks().get(0).ours() != null)
                .findFirst();
        boolean quick = card.rows().stream().allMatch(row -> row.experiment().quick());
        List<Warning> warnings = new ArrayList<>();
        List<String> unrun = missing.orElse(List.of());
        if (quick) {
            warnings.add(new Warning("A quick run is not at the paper's settings. For the answer, run:", REPRODUCE));
        } else {
            card.rows().stream()
                    .filter(row -> row.departure() != null)
                    .map(row -> Warning.of(row.experiment().heading().label() + ": " + row.departure()))
                    .distinct()
                    .forEach(warnings::add);
            headline.map(row -> row.judgement().checks().get(0).ours())
                    .flatMap(ours -> Estimate.tooFewChannels(List.of(ours)))
                    .map(Warning::of)
                    .ifPresent(warnings::add);
            if (!unrun.isEmpty()) {
                warnings.add(new Warning(
                        "The paper's claims on " + String.join(", ", unrun)
                                + " were not tested. For the whole answer, run:",
                        REPRODUCE));
            }
            headline.ifPresent(row -> details.add(row.judgement().claim().text().replaceFirst("\\.$", "") + " is "
                    + row.ours(row.judgement().checks().get(0)) + " here, and " + row.published()
                    + origin(row.judgement().claim()) + "."));
            card.rows().stream()
                    .collect(Collectors.groupingBy(PaperAnswer::topic, LinkedHashMap::new, Collectors.toList()))
                    .forEach((topic, rows) -> details.add("On " + topic + ", " + new Scorecard(rows).counts() + "."));
        }
        String shown = headline.orElse(card.rows().get(0)).experiment().id();
        Optional<Figure> figure =
                figures.stream().filter(one -> one.id().equals(shown)).findFirst();
        figure.flatMap(Figure::history).map(Warning::of).ifPresent(warnings::add);
        return Optional.of(new Answer(
                "answer",
                "Does the paper reproduce?",
                verdict(card, missing)
                        + (quick ? "" : (unrun.isEmpty() ? " In all, " : " So far, ") + card.counts() + "."),
                details,
                warnings,
                figure,
                figure.flatMap(one -> one.headline(null)),
                Optional.empty()));
    }

    /** The labels of the paper's experiments whose claims are not on the card; empty if the store does not say. */
    private static Optional<List<String>> missing(Scorecard card) {
        Set<String> present =
                card.rows().stream().map(row -> row.experiment().id()).collect(Collectors.toSet());
        return card.rows().stream()
                .flatMap(row -> Stream.ofNullable(row.experiment().paperClaims()))
                .findFirst()
                .map(all -> all.entrySet().stream()
                        .filter(entry -> !present.contains(entry.getKey()))
                        .map(Map.Entry::getValue)
                        .toList());
    }

    /** Only all of the paper's claims can give a plain yes or no. */
    private static String verdict(Scorecard card, Optional<List<String>> missing) {
        long hold = card.count(Verdict.HOLDS);
        long fail = card.count(Verdict.DOES_NOT_HOLD);
        boolean whole = missing.filter(List::isEmpty).isPresent();
        if (hold > 0 && fail > 0) {
            return "In part.";
        } else if (fail > 0) {
            return whole && fail == card.rows().size() ? "No." : "Not in full.";
        } else if (hold == 0 || missing.filter(labels -> !labels.isEmpty()).isPresent()) {
            return "These runs cannot tell.";
        }
        return whole && hold == card.rows().size() ? "Yes." : "As far as these runs can tell.";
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
}
