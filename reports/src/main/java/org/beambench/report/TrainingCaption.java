package org.beambench.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.SettingNames;
import org.beambench.record.job.Setup;
import org.beambench.record.job.Task;
import org.beambench.record.job.Training;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * Says what each of a figure's models was trained on: how many channels, and where its task differs from the test's.
 */
final class TrainingCaption {

    private TrainingCaption() {}

    /** A sentence with a space before it, or nothing if no series has a model. */
    static String of(LoggedExperiment logged) {
        Map<String, List<Setup>> byLabel = new LinkedHashMap<>();
        for (Experiment.Series series : logged.experiment().series()) {
            String label = Optional.ofNullable(series.panel())
                    .map(Experiment.Panel::label)
                    .orElse(series.style().label());
            series.points().stream()
                    .filter(point -> logged.runAt(
                                    series.id(), point.x(), point.job().timed())
                            .isPresent())
                    .flatMap(point -> point.job().trial().stream())
                    .filter(setup -> setup.training() != null)
                    .forEach(setup -> byLabel.computeIfAbsent(label, key -> new ArrayList<>())
                            .add(setup));
        }
        Map<String, List<String>> labels = new LinkedHashMap<>();
        byLabel.forEach((label, setups) -> labels.computeIfAbsent(describe(setups), key -> new ArrayList<>())
                .add(label));
        return labels.entrySet().stream()
                .map(group -> " "
                        + (labels.size() == 1 && byLabel.size() > 2
                                ? "All models"
                                : String.join("; ", group.getValue()))
                        + ": " + group.getKey() + ".")
                .collect(Collectors.joining());
    }

    /** One series' trainings, over all its points. */
    private static String describe(List<Setup> setups) {
        if (setups.stream()
                .allMatch(setup -> Json.flatten(training(setup).settings()).entrySet().stream()
                        .anyMatch(one -> one.getKey().endsWith("epochs")
                                && one.getValue().equals("0")))) {
            return "trained for 0 epochs";
        }
        SortedSet<String> differing = new TreeSet<>();
        SortedSet<String> lacking = new TreeSet<>();
        for (Setup setup : setups) {
            Task trained = training(setup).task();
            differing.addAll(trained.settingsUnlike(setup.task()).keySet());
            setup.task().settingsUnlike(trained).keySet().stream()
                    .filter(key -> key.matches("hardware\\.[^.]+")
                            && !trained.settings().containsKey(key))
                    .forEach(key -> lacking.add(key.substring(key.indexOf('.') + 1)));
        }
        if (differing.stream().anyMatch(key -> key.startsWith("channels."))) {
            differing.add("channels.source.name");
        }
        Map<String, String> formats = SettingNames.phrases(differing);
        formats.putAll(Map.of(
                "channel_model.name",
                "channel model %s",
                "channels.source.name",
                "the file %s",
                "scenario.tx_vertical",
                "tx_vertical %s",
                "scenario.rx_vertical",
                "rx_vertical %s"));
        String with = formats.entrySet().stream()
                .filter(format -> differing.contains(format.getKey()))
                .map(format -> format.getValue()
                        .formatted(values(
                                setups,
                                setup -> Optional.ofNullable(training(setup)
                                                .task()
                                                .settings()
                                                .get(format.getKey()))
                                        .map(value -> Captions.shown(format.getKey(), value))
                                        .orElse(null))))
                .collect(Collectors.joining(", "));
        String seeds = values(setups, setup -> Integer.toString(training(setup).seedCount()));
        String logged = values(setups, Setup::model);
        return "trained on "
                + values(setups, setup -> Integer.toString(training(setup).set().channels())) + " channels"
                + (with.isEmpty() && lacking.isEmpty() ? " of the task that it is tested on" : "")
                + (with.isEmpty() ? "" : " with " + with)
                + (lacking.isEmpty()
                        ? ""
                        : (with.isEmpty() ? "" : ", and") + " without " + String.join(" or ", lacking))
                + (seeds.equals("1") ? "" : ", from each of " + seeds + " seeds")
                + (logged.isEmpty() ? "" : ", in run " + logged);
    }

    private static Training training(Setup setup) {
        return Objects.requireNonNull(setup.training());
    }

    private static String values(List<Setup> setups, Function<Setup, @Nullable String> value) {
        return setups.stream().map(value).filter(Objects::nonNull).distinct().collect(Collectors.joining(" / "));
    }
}
