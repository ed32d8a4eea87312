package org.beambench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.beambench.Architecture;
import org.beambench.Quantity;
import org.beambench.draw.Look;
import org.beambench.experiment.Experiment;
import org.beambench.logged.Caveats;
import org.beambench.logged.Gap;
import org.beambench.logged.LoggedExperiment;
import org.beambench.logged.TruePaths;
import org.beambench.run.ChannelTable;
import org.beambench.run.Run;
import org.beambench.text.Json;

/**
 * The series that met the same channels under the same conditions, whichever experiment each is in.
 *
 * @param entries those that have a result
 * @param remarks who is missing, and what else a reader of the ranking must know
 * @param measures those that the experiments show beside the score
 */
record Field(List<Entry> entries, Set<String> remarks, Set<Quantity> measures) {
    /**
     * One competitor.
     *
     * @param look its label tells it from its rivals
     * @param run its evaluation
     * @param results that run's channels
     */
    record Entry(Look look, Run run, ChannelTable results) {}

    /** Every field in the experiments, by its {@link #conditions}. */
    static Map<String, Field> all(List<LoggedExperiment> experiments, Palette palette) {
        Map<String, Field> fields = new HashMap<>();
        for (LoggedExperiment experiment : experiments) {
            List<Gap> gaps = experiment.gaps();
            for (LoggedExperiment.Point point : experiment.evaluations()) {
                Field field = fields.computeIfAbsent(
                        conditions(point.run()),
                        key -> new Field(new ArrayList<>(), new LinkedHashSet<>(), new LinkedHashSet<>()));
                field.measures.addAll(experiment.experiment().measures());
                field.add(experiment, point, palette, gaps);
                for (Gap gap : gaps) {
                    if (gap.x() == point.x()
                            && experiment.runAt(gap.series(), gap.x(), false).isEmpty()) {
                        Gap.describe(
                                        experiment
                                                .experiment()
                                                .series(gap.series())
                                                .style()
                                                .label(),
                                        List.of(gap))
                                .forEach(text -> field.remarks.add("Not ranked: " + text + "."));
                    }
                }
            }
        }
        return fields;
    }

    static String conditions(Run run) {
        return run.channelSet()
                + run.setup().orElseThrow().conditions()
                + run.setup().orElseThrow().power();
    }

    private void add(LoggedExperiment experiment, LoggedExperiment.Point point, Palette palette, List<Gap> gaps) {
        Run run = point.run();
        if (run.setup().orElseThrow().architecture().equals(Architecture.FULLY_DIGITAL.word())) {
            return;
        }
        Look look = palette.of(experiment.experiment().series(point.series()));
        List<Gap> failures = gaps.stream()
                .filter(gap -> gap.series().equals(point.series()) && gap.kind() == Gap.Kind.FAILED)
                .toList();
        Gap.describe(look.label(), failures)
                .forEach(text -> remarks.add("In " + experiment.experiment().id() + ", " + text + "."));
        // Of two runs of one design, the one with more measures stays.
        entries.replaceAll(rival -> rival.run.design().equals(run.design())
                        && rival.results.columns().size()
                                < experiment.logged().channels(run).columns().size()
                ? new Entry(rival.look, run, experiment.logged().channels(run))
                : rival);
        if (entries.stream().noneMatch(rival -> rival.run.design().equals(run.design()))) {
            String label = label(look.label(), experiment, point) + (failures.isEmpty() ? "" : " (failed elsewhere)");
            TruePaths.remark(label, run).ifPresent(remarks::add);
            entries.add(new Entry(
                    new Look(label, look.color(), look.marker(), look.dashed()),
                    run,
                    experiment.logged().channels(run)));
            Caveats.of(run, experiment.logged()).forEach(text -> remarks.add(label + ": " + text + "."));
        }
    }

    /** A label that tells a series from its rivals, among which it may appear again with other settings. */
    private String label(String own, LoggedExperiment experiment, LoggedExperiment.Point point) {
        Experiment.Axis axis = experiment.experiment().axis();
        String label = axis != null
                        && axis.key().matches("(options|training)\\..*")
                        && point.run().params().containsKey(axis.key())
                ? own + ", " + axis.key() + " = " + Json.number(point.x())
                : own;
        return entries.stream().anyMatch(rival -> rival.look.label().equals(label))
                ? label + " (" + experiment.experiment().id() + ")"
                : label;
    }

    /**
     * The timings of the one pass that timed most of the entries, by {@link Run#design}. Times from different passes
     * would rank the machine's load along with the designs.
     */
    Map<String, Run> timings(List<Run> candidates) {
        Set<String> designs = entries.stream().map(entry -> entry.run.design()).collect(Collectors.toSet());
        Map<String, Map<String, Run>> passes = new LinkedHashMap<>();
        candidates.stream()
                .filter(run -> designs.contains(run.design()))
                .sorted(Comparator.comparingLong(Run::startedMillis).reversed())
                .forEach(run -> passes.computeIfAbsent(run.timingPass(), key -> new HashMap<>())
                        .putIfAbsent(run.design(), run));
        Map<String, Run> chosen =
                passes.values().stream().max(Comparator.comparingInt(Map::size)).orElse(Map.of());
        if (passes.values().stream().anyMatch(pass -> !chosen.keySet().containsAll(pass.keySet()))) {
            remarks.add(
                    "Times are shown from one pass only. To time the others beside them, put them in one experiment.");
        }
        if (chosen.values().stream().anyMatch(Caveats::timesAScript)) {
            remarks.add("Here " + Caveats.LANGUAGES + ".");
        }
        return chosen;
    }
}
