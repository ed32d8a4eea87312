package org.beambench.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.analysis.verdict.Caveats;
import org.beambench.analysis.verdict.TruePaths;
import org.beambench.draw.Numbers;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.SettingNames;
import org.beambench.record.logged.Gap;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.run.Notes;
import org.beambench.record.run.Run;

/** The sentences under a figure that come from its runs, so that they stay true under any override. */
final class Captions {

    private static final char NO_BREAK = '\u00a0';

    private Captions() {}

    static String settings(LoggedExperiment logged) {
        return settings(logged.points().stream()
                        .map(LoggedExperiment.Point::run)
                        .toList())
                + logged.experiment().series().stream()
                        .filter(series -> series.written()
                                .equals(logged.experiment().plot().reference()))
                        .limit(1)
                        .map(series -> " Differences are from "
                                + Optional.ofNullable(series.panel())
                                        .map(Experiment.Panel::label)
                                        .orElse(series.style().label())
                                + ", on the same channels.")
                        .collect(Collectors.joining())
                + TrainingCaption.of(logged)
                + truePaths(logged);
    }

    /** Names the series that read the true paths, if any did. */
    private static String truePaths(LoggedExperiment logged) {
        List<String> labels = logged.points().stream()
                .filter(point -> TruePaths.readBy(point.run()))
                .map(point -> logged.experiment().series(point.series()))
                .map(series -> Optional.ofNullable(series.panel())
                        .map(Experiment.Panel::label)
                        .orElse(series.style().label()))
                .distinct()
                .toList();
        return labels.isEmpty() ? "" : " Told the true paths: " + String.join("; ", labels) + ".";
    }

    /** The settings that are the same in every run that has them. The channel model's say nothing of a file. */
    static String settings(List<Run> runs) {
        List<SortedMap<String, String>> params = runs.stream().map(Run::params).toList();
        boolean fromFile = params.stream().anyMatch(one -> one.containsKey("channels.source.name"));
        List<String> phrases = new ArrayList<>();
        for (Map.Entry<String, String> phrase : SettingNames.phrases(
                        params.stream().flatMap(one -> one.keySet().stream()).collect(Collectors.toSet()))
                .entrySet()) {
            String key = phrase.getKey();
            List<String> values = params.stream()
                    .map(one -> key.equals("training.repeats") && one.containsKey("training.model")
                            ? one.getOrDefault(key, "1")
                            : one.get(key))
                    .filter(value -> value != null || key.matches("(hardware|channel_model)\\..*"))
                    .distinct()
                    .toList();
            if (values.size() == 1
                    && params.stream().anyMatch(one -> one.containsKey(key))
                    && !(fromFile && key.matches("scenario\\.(paths|.*_hz)"))) {
                phrases.add(
                        phrase.getValue().formatted(shown(key, values.get(0))).replace(' ', NO_BREAK));
            }
        }
        List<String> machines = timingMachines(runs);
        return (phrases.isEmpty() ? "" : String.join(", ", phrases) + ".")
                + (machines.isEmpty()
                        ? ""
                        : " Timed on " + (machines.size() > 1 ? "different machines: " : "")
                                + String.join("; ", machines) + ".");
    }

    /** A setting's value, as its phrase takes it. */
    static String shown(String key, String value) {
        return key.matches("scenario\\.(carrier|bandwidth)_hz|hardware\\.(max_delay|delay_step)_s"
                        + "|channel_model\\.delay_spread_s")
                ? Numbers.compact(Double.parseDouble(value))
                : value;
    }

    /** The values behind the runs' energy efficiencies, as a sentence. Those that differ are listed. */
    static String power(List<Run> runs) {
        List<List<String>> models = runs.stream()
                .flatMap(run -> Stream.ofNullable(run.notes().get(Notes.POWER)))
                .distinct()
                .map(text -> List.of(text.split(" ", -1)))
                .toList();
        return models.isEmpty()
                ? ""
                : IntStream.range(0, models.stream().mapToInt(List::size).min().orElse(0))
                        .mapToObj(word -> models.stream()
                                .map(model -> model.get(word))
                                .distinct()
                                .collect(Collectors.joining("/"))
                                .replace(",/", "/"))
                        .collect(Collectors.joining(" ", " Power model: ", "."));
    }

    private static List<String> timingMachines(List<Run> runs) {
        return runs.stream()
                .filter(run -> run.kind() == Run.Kind.TIMING)
                .map(run -> run.provenance().machine().describe())
                .distinct()
                .toList();
    }

    /** Warnings: a quick run, points that are missing, fallbacks, and series that cannot be compared. */
    static List<String> remarks(LoggedExperiment logged) {
        Set<String> remarks = new LinkedHashSet<>();
        if (logged.experiment().quick()) {
            remarks.add("Quick run: small sizes and few channels, not the paper's settings.");
        }
        for (Experiment.Series series : logged.experiment().series()) {
            String label = series.style().label();
            List<Gap> gaps = logged.gaps().stream()
                    .filter(gap -> gap.series().equals(series.id()))
                    .toList();
            gaps.stream()
                    .filter(gap -> gap.kind() == Gap.Kind.DECLINED)
                    .forEach(gap -> remarks.add(label + " declined: " + gap.reason() + "."));
            remarks.addAll(Gap.describe(
                    label,
                    gaps.stream().filter(gap -> gap.kind() == Gap.Kind.FAILED).toList()));
            logged.evaluations().stream()
                    .filter(point -> point.series().equals(series.id()))
                    .flatMap(point -> Caveats.unchecked(point.run()).stream())
                    .forEach(file -> remarks.add(label + ": nothing but its shape ties " + file.name()
                            + " to these channels, since it carries no channel_hash."));
        }
        Caveats.of(logged).forEach(caveat -> remarks.add(caveat + "."));
        if (logged.runs().stream()
                        .filter(run -> run.finished() && run.kind() == Run.Kind.TIMING)
                        .map(Run::timingPass)
                        .distinct()
                        .count()
                > 1) {
            remarks.add("These timings come from different machines or passes.");
        }
        return List.copyOf(remarks);
    }
}
