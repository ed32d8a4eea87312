package org.beambench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beambench.draw.Numbers;
import org.beambench.draw.Text;
import org.beambench.experiment.Claim;
import org.beambench.experiment.Experiment;
import org.beambench.logged.Judgement;
import org.beambench.logged.LoggedExperiment;
import org.beambench.measure.Quantities;
import org.beambench.stats.Estimate;
import org.beambench.stats.Verdict;
import org.beambench.text.Csv;
import org.beambench.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * The claims of all experiments, with their verdicts.
 *
 * @param rows one for each claim
 */
public record Scorecard(List<Row> rows) {
    /** The claims' CSV file. The dot in its name keeps it from clashing with an experiment's file. */
    public static final String FILE = "data/scorecard.claims.csv";

    /**
     * One claim.
     *
     * @param experiment where it is declared
     * @param judgement what the data say
     */
    public record Row(Experiment experiment, Judgement judgement) {
        /** What the claim says the value is. */
        public String published() {
            Claim claim = judgement.claim();
            Double bound = claim.above();
            Function<Double, String> text = value -> Numbers.significant(value * (percent() ? 100 : 1), 6);
            return (bound != null
                            ? "above " + text.apply(bound)
                            : claim.equals().stream().map(text).collect(Collectors.joining(" to ")))
                    + unit();
        }

        /** Where that value comes from. */
        public String source() {
            Claim.Source source = judgement.claim().source();
            return source == null ? "source not stated" : source.words();
        }

        public String ours(Judgement.Check check) {
            Estimate ours = check.ours();
            return ours == null
                    ? "not measured"
                    : (judgement.claim().about(Quantities.SE)
                                    ? Numbers.withMargin(ours.times(percent() ? 100 : 1), percent() ? 2 : 3)
                                    : Numbers.compact(ours))
                            + unit();
        }

        /** Which term a check is, and where if the claim covers several places. */
        public String subject(Judgement.Check check) {
            boolean several = judgement.checks().stream().anyMatch(other -> other.x() != check.x());
            return judgement
                            .claim()
                            .form()
                            .write(check.term().stream()
                                    .map(id -> experiment.series().stream()
                                            .filter(series -> series.id().equals(id))
                                            .map(series -> series.style().label())
                                            .findFirst()
                                            .orElse(id))
                                    .toList())
                    + (several ? " at " + Numbers.tick(check.x()) : "");
        }

        /** The reservation, or the known cause of a claim that does not hold. */
        public @Nullable String remark() {
            return judgement.verdict() == Verdict.DOES_NOT_HOLD
                    ? judgement.claim().cause()
                    : judgement.reservation();
        }

        private boolean percent() {
            return judgement.claim().about(Quantities.SE) && judgement.claim().form() == Claim.Form.RATIO;
        }

        private String unit() {
            if (judgement.claim().form() != Claim.Form.RATIO) {
                return "";
            }
            return !percent() ? " ×" : judgement.claim().minusAt() == null ? "%" : " points";
        }
    }

    static Scorecard of(List<LoggedExperiment> experiments) {
        return new Scorecard(experiments.stream()
                .flatMap(logged ->
                        Judgement.of(logged).stream().map(judgement -> new Row(logged.experiment(), judgement)))
                .toList());
    }

    /** Those of the paper, and not of a study or a user's spec. */
    public Scorecard ofThePaper() {
        return new Scorecard(rows.stream()
                .filter(row -> row.experiment.heading().section() != Experiment.Section.EXTRA)
                .toList());
    }

    /** Those that do not hold, or all the others. */
    public List<Row> rows(boolean failing) {
        return rows.stream()
                .filter(row -> (row.judgement.verdict() == Verdict.DOES_NOT_HOLD) == failing)
                .toList();
    }

    public long count(Verdict verdict) {
        return rows.stream().filter(row -> row.judgement.verdict() == verdict).count();
    }

    /** One line for each check, with ratios as plain numbers. */
    byte[] csv() {
        Csv csv = new Csv(List.of(
                "experiment",
                "claim",
                "verdict",
                "published",
                "metric",
                "ratio",
                "x",
                "mean",
                "ci_low",
                "ci_high",
                "n",
                "check",
                "source"));
        for (Row row : rows) {
            Claim claim = row.judgement.claim();
            for (Judgement.Check check : row.judgement.checks()) {
                List<String> cells = new ArrayList<>(List.of(
                        row.experiment.id(),
                        Text.plain(claim.text()),
                        row.judgement.verdict().words(),
                        row.published(),
                        claim.metric(),
                        claim.form().write(check.term()),
                        Json.number(check.x())));
                Estimate ours = check.ours();
                cells.addAll(ours == null ? List.of("", "", "", "") : DataFiles.cells(ours));
                cells.add(check.verdict().words());
                Claim.Source source = claim.source();
                cells.add(source == null ? "" : Json.word(source));
                csv.row(cells);
            }
        }
        return csv.bytes();
    }
}
