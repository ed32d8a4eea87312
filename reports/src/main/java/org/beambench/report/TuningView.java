package org.beambench.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.analysis.verdict.TruePaths;
import org.beambench.draw.Numbers;
import org.beambench.draw.Table;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Tuning;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedTuning;
import org.beambench.record.run.Run;
import org.beambench.support.stats.Estimate;
import org.beambench.support.text.Csv;
import org.beambench.support.text.Json;

/** An experiment's candidates, their winners and the budgets, for the page and as CSV. */
final class TuningView {
    private static final List<String> COLUMNS =
            List.of("series", "x", "candidate", "status", "mean", "ci_low", "ci_high", "n", "run_id");

    private final LoggedExperiment logged;

    /** A timing shares the candidates of the evaluation beside it. */
    private final Map<String, LoggedTuning> tunings = new LinkedHashMap<>();

    TuningView(LoggedExperiment logged) {
        this.logged = logged;
        logged.tunings()
                .forEach(one -> tunings.putIfAbsent(
                        one.series().id() + " " + one.point().x(), one));
    }

    /** A sentence on how many candidates each series had, if any was tuned. */
    Optional<String> budgets() {
        if (tunings.isEmpty()) {
            return Optional.empty();
        }
        Map<String, List<String>> byBudget = new LinkedHashMap<>();
        for (Experiment.Series series : logged.experiment().series()) {
            Tuning tuning = series.points().get(0).tuning();
            int count = tuning == null ? 1 : tuning.candidates().size();
            String budget = tuning == null
                    ? "not tuned"
                    : count + (count < tuning.grid() ? " drawn from " + tuning.grid() : "") + " candidates"
                            + (tuning.by() == null
                                    ? ""
                                    : ", judged by " + tuning.criterion().key());
            Experiment.Panel panel = series.panel();
            byBudget.computeIfAbsent(budget, key -> new ArrayList<>())
                    .add(panel == null ? series.style().label() : panel.label());
        }
        return Optional.of("Tuning budgets. "
                + byBudget.entrySet().stream()
                        .map(entry -> entry.getValue().stream().distinct().collect(Collectors.joining("; ")) + ": "
                                + entry.getKey() + ".")
                        .collect(Collectors.joining(" ")));
    }

    /** Warnings of candidates that could not be judged. */
    List<String> remarks() {
        return tunings.values().stream()
                .flatMap(tuned -> tuned.runs().entrySet().stream()
                        .filter(tried -> score(tuned, tried.getKey()).isEmpty())
                        .map(tried -> tuned.series().style().label() + ": the candidate "
                                + tried.getKey().describe()
                                + (tried.getValue().finished()
                                        ? " has no value for "
                                                + tuned.tuning().criterion().key()
                                        : tried.getValue().status() == Run.Status.DECLINED
                                                ? " declined" + place(tuned) + " ("
                                                        + tried.getValue().briefError() + ")"
                                                : " failed")
                                + ", so it could not win."))
                .distinct()
                .toList();
    }

    private String place(LoggedTuning tuned) {
        return logged.experiment().axis() == null
                ? ""
                : " at " + Json.number(tuned.point().x());
    }

    private Optional<Estimate> score(LoggedTuning tuned, Tuning.Candidate candidate) {
        return tuned.mean(candidate, logged.logged());
    }

    private String status(LoggedTuning tuned, int index) {
        Tuning.Candidate candidate = tuned.tuning().candidates().get(index);
        if (candidate.declined() != null) {
            return "declined";
        }
        if (score(tuned, candidate).isEmpty()) {
            Run run = Objects.requireNonNull(tuned.runs().get(candidate));
            return run.finished() ? "no value" : run.status() == Run.Status.DECLINED ? "declined" : "failed";
        }
        return Objects.equals(tuned.tuning().winner(), index) ? "won" : "lost";
    }

    /** One for each tuned series, with a row for each candidate and a column for each point. */
    List<Table> tables() {
        Map<String, List<LoggedTuning>> bySeries = tunings.values().stream()
                .collect(Collectors.groupingBy(one -> one.series().id(), LinkedHashMap::new, Collectors.toList()));
        Experiment.Axis axis = logged.experiment().axis();
        return bySeries.values().stream()
                .map(points -> {
                    Tuning tuning = points.get(0).tuning();
                    List<Tuning.Candidate> candidates = tuning.candidates();
                    String measured = Objects.requireNonNullElse(
                                    tuning.by(), logged.experiment().score())
                            .label();
                    return new Table(
                            points.get(0).series().style().label() + ", on the validation channels"
                                    + (axis == null ? "" : ", against " + axis.label())
                                    + (tuning.by() == null
                                            ? ""
                                            : ". " + measured + ": "
                                                    + tuning.criterion().direction())
                                    + ". ★ marks the winner.",
                            Stream.concat(
                                            Stream.of("Candidate"),
                                            points.stream()
                                                    .map(one -> axis == null
                                                            ? measured
                                                            : Numbers.tick(
                                                                    one.point().x())))
                                    .toList(),
                            1,
                            IntStream.range(0, candidates.size())
                                    .mapToObj(i -> Stream.concat(
                                                    Stream.of(Table.Cell.of(label(points, i))),
                                                    points.stream().map(one -> cell(one, i)))
                                            .toList())
                                    .toList());
                })
                .toList();
    }

    /** A candidate's settings, marked if it read the true paths at any point. */
    private static String label(List<LoggedTuning> points, int index) {
        String settings = points.get(0).tuning().candidates().get(index).describe();
        return points.stream()
                .flatMap(one -> Stream.ofNullable(
                        one.runs().get(one.tuning().candidates().get(index))))
                .filter(TruePaths::readBy)
                .findFirst()
                .map(run -> TruePaths.marked(settings, run))
                .orElse(settings);
    }

    private Table.Cell cell(LoggedTuning tuned, int index) {
        Tuning.Candidate candidate = tuned.tuning().candidates().get(index);
        String status = status(tuned, index);
        return new Table.Cell(
                score(tuned, candidate)
                        .map(score -> (status.equals("won") ? "★ " : "")
                                + Numbers.significant(
                                        tuned.tuning().criterion().quantity().factor() * score.mean(), 5))
                        .orElse(status),
                Optional.ofNullable(tuned.runs().get(candidate)).map(Run::id).orElse(null));
    }

    /** Its file by path, if anything was tuned. */
    Map<String, byte[]> data() {
        Csv csv = new Csv(COLUMNS);
        for (LoggedTuning tuned : tunings.values()) {
            for (int i = 0; i < tuned.tuning().candidates().size(); i++) {
                Tuning.Candidate candidate = tuned.tuning().candidates().get(i);
                List<String> cells = new ArrayList<>(List.of(
                        tuned.series().id(), Json.number(tuned.point().x()), candidate.describe(), status(tuned, i)));
                cells.addAll(score(tuned, candidate).map(DataFiles::cells).orElse(Collections.nCopies(4, "")));
                cells.add(Optional.ofNullable(tuned.runs().get(candidate))
                        .map(Run::id)
                        .orElse(""));
                csv.row(cells);
            }
        }
        return tunings.isEmpty()
                ? Map.of()
                : Map.of("data/" + logged.experiment().id() + ".tuning.csv", csv.bytes());
    }
}
