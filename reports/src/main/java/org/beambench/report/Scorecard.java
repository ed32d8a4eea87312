package org.beambench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.analysis.verdict.Judgement;
import org.beambench.draw.Numbers;
import org.beambench.draw.Text;
import org.beambench.measure.Quantities;
import org.beambench.record.experiment.Claim;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.support.stats.Estimate;
import org.beambench.support.stats.Verdict;
import org.beambench.support.text.Csv;
import org.beambench.support.text.Json;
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
            Double bound = claim.bound().orElse(null);
            Function<Double, String> text = value -> Numbers.significant(value * (percent() ? 100 : 1), 6);
            return (bound != null
                            ? (claim.below() == null ? "above " : "below ") + text.apply(bound)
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
                    + check.mark()
                    + (several ? " at " + Numbers.tick(check.x()) : "");
        }

        /** Why these runs are not at the claim's settings, if they are not. */
        public @Nullable String departure() {
            return experiment.scopeOf(judgement.claim()).departure();
        }

        /** Any reservation, or for a claim that does not hold, how far it misses and the known cause. */
        public List<String> remarks() {
            Stream<String> reason = judgement.verdict() == Verdict.DOES_NOT_HOLD
                    ? Stream.concat(
                            miss().stream(), Stream.ofNullable(judgement.claim().cause()))
                    : Stream.ofNullable(judgement.reservation());
            // Losses are paired by windows of batches, and not by channels.
            Optional<String> few = Estimate.tooFewChannels(judgement.checks().stream()
                            .flatMap(check -> Stream.ofNullable(check.ours()))
                            .toList())
                    .filter(text -> departure() == null && !judgement.claim().about(Quantities.LOSS));
            return Stream.concat(reason, few.stream()).toList();
        }

        /** The worst of the failed checks, beside what chance could explain. */
        private Optional<String> miss() {
            return judgement.checks().stream()
                    .filter(check -> check.verdict() == Verdict.DOES_NOT_HOLD)
                    .max(Comparator.comparingDouble(check -> Math.abs(excess(check))))
                    .map(check -> {
                        Estimate ours = Objects.requireNonNull(check.ours());
                        Integer channels = judgement.claim().channels();
                        double excess = excess(check);
                        double chance = judgement.claim().bound().isPresent() || channels == null
                                ? (excess > 0 ? ours.below() : ours.above())
                                : Verdict.allowance(ours, ours.mean() - excess, channels);
                        return (judgement.checks().size() > 1 ? subject(check) : "Ours") + " is " + size(excess)
                                + (excess > 0 ? " above" : " below") + " the claim, and chance explains up to "
                                + size(chance) + ".";
                    });
        }

        /** Our value minus the nearest one that the claim allows. */
        private double excess(Judgement.Check check) {
            double ours = Objects.requireNonNull(check.ours()).mean();
            Claim claim = judgement.claim();
            Double bound = claim.bound().orElse(null);
            return ours
                    - (bound != null
                            ? bound
                            : Math.max(
                                    claim.equals().get(0),
                                    Math.min(
                                            ours,
                                            claim.equals().get(claim.equals().size() - 1))));
        }

        /** A gap between two ratios has no unit, since "4 × below" would read as a quarter. */
        private String size(double difference) {
            return Numbers.significant(Math.abs(difference) * (percent() ? 100 : 1), 3) + (percent() ? " points" : "");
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

    /** Those of the paper, and not of a study, a user's spec or a {@code --set}. */
    public Scorecard ofThePaper() {
        return new Scorecard(rows.stream().filter(Scorecard::ofThePaper).toList());
    }

    private static boolean ofThePaper(Row row) {
        return row.experiment.heading().section() != Experiment.Section.EXTRA
                && row.experiment.overrides().stream().noneMatch(key -> key.startsWith("claims"));
    }

    /** All the others. */
    public Scorecard further() {
        return new Scorecard(rows.stream().filter(row -> !ofThePaper(row)).toList());
    }

    /** Such as "3 of 5 claims hold and 2 do not". */
    public String counts() {
        long fail = count(Verdict.DOES_NOT_HOLD);
        long open = count(Verdict.INCONCLUSIVE);
        return count(Verdict.HOLDS) + " of " + rows.size()
                + (rows.size() == 1 ? " claim holds" : " claims hold")
                + (fail == 0 ? "" : (open == 0 ? " and " : ", ") + fail + (fail == 1 ? " does not" : " do not"))
                + (open == 0 ? "" : " and " + open + (open == 1 ? " is" : " are") + " inconclusive");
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
