package org.beambench.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.engine.compute.Designer;
import org.beambench.engine.compute.OpenTask;
import org.beambench.engine.compute.Resources;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Spec;
import org.beambench.record.job.ProblemSet;
import org.beambench.record.job.Script;
import org.beambench.record.job.Setup;
import org.beambench.record.job.Task;
import org.beambench.record.job.Training;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Json;
import org.beambench.support.text.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * A task that the Python package has opened. Its spec is resolved as {@code run} resolves it, for one series at one
 * point. Where no series is named, that is a series with an empty script: so the task is the one that a user's script
 * would get.
 */
final class ServedTask {
    private static final String OWN = "your-design";
    private static final String UNTRAINED = "def design(h, problem): pass\n";
    private static final String TRAINED = UNTRAINED + "def train(channels, problem): pass\n";

    /**
     * The arguments of {@code task}.
     *
     * @param spec an id, a path, or a spec's text
     * @param overrides as for {@code --set}
     * @param series whose task it is
     */
    record Source(
            String spec,
            List<String> overrides,
            boolean quick,
            @Nullable String series) {}

    private record Resolved(Setup setup, List<String> notices) {}

    final Resources resources;
    final OpenTask open;

    private final Verb verb;
    private final Source source;
    private final Setup setup;
    private final Map<String, Designer> designers = new HashMap<>();

    /** What the spec says of the training, which is told only to a user who asks for its channels. */
    private final List<String> trainingNotices = new ArrayList<>();

    private @Nullable BadInputException untrainable;

    /**
     * Resolves the spec.
     *
     * @param folder where the empty scripts may be written
     */
    ServedTask(Verb verb, Resources resources, Source source, Path folder, int threads) {
        this.verb = verb;
        this.resources = resources;
        this.source = source;
        Resolved resolved =
                source.series == null ? ofAnyScript(folder) : onePoint(withSeries(source.series), source.series);
        // A setting of a series that is left out would go unchecked.
        source.overrides.stream()
                .filter(override -> override.startsWith("series."))
                .map(override -> override.split("[.=]", 3)[1])
                .distinct()
                .forEach(this::withSeries);
        resolved.notices.forEach(verb.err()::println);
        this.setup = resolved.setup;
        this.open = new OpenTask(setup, resources, threads);
    }

    /** The script has a training function, unless the spec has a channel file and does not say what to train on. */
    private Resolved ofAnyScript(Path folder) {
        Spec spec;
        try {
            spec = withScript(folder.resolve("trained"), TRAINED);
        } catch (BadInputException e) {
            untrainable = e;
            spec = withScript(folder.resolve("untrained"), UNTRAINED);
        }
        Resolved resolved = onePoint(spec, OWN);
        if (untrainable != null && resolved.setup.channels() == null) {
            throw untrainable;
        }
        Script script = Objects.requireNonNull(resolved.setup.script());
        resources.scripts().restart(script);
        if (resources.scripts().trains(script).isEmpty()) {
            throw new BadInputException(
                    "the interpreter cannot run scripts; BEAMBENCH_PYTHON must name a Python with NumPy, or be unset");
        }
        Map<Boolean, List<String>> aboutTraining = resolved.notices.stream()
                .collect(Collectors.partitioningBy(
                        notice -> !notice.startsWith("warning: ") && notice.matches(".*\\btrain(ed|ing)\\b.*")));
        trainingNotices.addAll(Objects.requireNonNull(aboutTraining.get(true)));
        return new Resolved(resolved.setup, Objects.requireNonNull(aboutTraining.get(false)));
    }

    private Spec withScript(Path folder, String text) {
        Path script = folder.resolve("your_design.py");
        try {
            if (!Files.exists(script)) {
                Files.writeString(Files.createDirectories(folder).resolve(script.getFileName()), text);
            }
        } catch (IOException e) {
            throw BadInputException.forFile("write", script, e);
        }
        return load("series=[" + OWN + "]", "series." + OWN + ".script=" + script);
    }

    /**
     * The other series are left out, so that their scripts are not loaded, unless this one uses the model of another.
     */
    private Spec withSeries(String series) {
        if (!series.matches("[A-Za-z0-9][\\w-]*")) {
            throw new BadInputException("\"" + series + "\" is not the id of a series or the name of an algorithm");
        }
        try {
            return load("series=[" + Json.write(series) + "]");
        } catch (BadInputException alone) {
            try {
                return load("series." + series + "={}");
            } catch (BadInputException inCompany) {
                throw alone;
            }
        }
    }

    private Spec load(String... further) {
        return verb.loader(resources, resources::decline)
                .load(
                        List.of(source.spec),
                        Stream.concat(source.overrides.stream(), Stream.of(further))
                                .toList(),
                        source.quick)
                .get(0);
    }

    private static Resolved onePoint(Spec spec, String id) {
        Experiment experiment = spec.experiment();
        List<Experiment.Series> series = experiment.series().stream()
                .filter(one -> one.written().equals(id))
                .toList();
        if (series.isEmpty() || series.get(0).points().get(0).job().trial().isEmpty()) {
            throw new BadInputException(experiment.id() + " scores no designs, so it has no task; choose another spec");
        }
        List<Experiment.Point> points = series.get(0).points();
        List<String> open = Stream.concat(
                        choice(experiment.axis(), points.stream().map(Experiment.Point::x)),
                        choice(
                                experiment.panels(),
                                series.stream()
                                        .flatMap(one -> Stream.ofNullable(one.panel()))
                                        .map(Experiment.Panel::value)))
                .toList();
        Experiment.Point point = points.get(0);
        if (!open.isEmpty()) {
            throw new BadInputException(experiment.id() + " has several points, and a task is one; "
                    + "choose it with set={" + String.join(", ", open) + "}");
        } else if (point.declined() != null) {
            throw new BadInputException(id + " declines: " + point.declined());
        } else if (point.undecided()) {
            throw new BadInputException(id + " is tuned, so only a run finds its settings; name a series without tune");
        }
        return new Resolved(point.job().trial().orElseThrow(), spec.notices());
    }

    /** An example of how to choose among several values. */
    private static Stream<String> choice(Experiment.@Nullable Axis axis, Stream<Double> values) {
        List<Double> all = values.distinct().toList();
        return axis == null || all.size() < 2
                ? Stream.empty()
                : Stream.of(Json.write(axis.key()) + ": " + Json.number(all.get(all.size() / 2)));
    }

    /** Equal for two openings that gave the same task. */
    String identity() {
        return Sha256.of(Json.write(setup.problems())
                + Json.write(Stream.ofNullable(setup.training())
                        .map(one -> List.of(
                                one.problems(),
                                one.validationProblems().stream().toList()))
                        .toList()));
    }

    /** The set that the client calls test, train or validation. */
    ProblemSet problems(String use) {
        Training training = setup.training();
        if (use.equals("test")) {
            return setup.problems();
        } else if (training == null) {
            throw untrainable != null
                    ? untrainable
                    : new BadInputException(source.series + " is not trained, so it has only test channels");
        }
        trainingNotices.forEach(verb.err()::println);
        trainingNotices.clear();
        return use.equals("train")
                ? training.problems()
                : training.validationProblems()
                        .orElseThrow(() -> new BadInputException("this task's training has no validation channels"));
    }

    /** A series of the spec or of the catalog, or an algorithm. Its model is trained or reused at the first call. */
    Designer designer(String name) {
        return designers.computeIfAbsent(name, key -> {
            Resolved resolved = onePoint(withSeries(name), name);
            Setup own = resolved.setup;
            Task task = setup.task();
            String differences = own.task().settingsUnlike(task).entrySet().stream()
                    .map(one -> one.getKey() + " " + one.getValue())
                    .collect(Collectors.joining(", "));
            if (!own.scenario().geometry().equals(setup.scenario().geometry())) {
                throw new BadInputException(name + " designs for other arrays or another band, with " + differences
                        + "; open its task with series=" + Json.write(name));
            } else if (own.external()) {
                throw new BadInputException(name + " is a file of precoders, which cannot design for given channels");
            } else if (!own.task().conditions().equals(task.conditions())) {
                verb.warn(name + " designs for the task of its own series, which "
                        + (differences.isEmpty() ? "lacks some of this one's settings" : "has " + differences));
            }
            resolved.notices.stream()
                    .filter(notice -> notice.startsWith("warning: ") || notice.contains(" ignores "))
                    .forEach(verb.err()::println);
            resources
                    .overlap(own)
                    .ifPresent(text -> verb.warn("the test channels are no fair test of " + name + ": " + text));
            Designer designer =
                    new Designer(own, resources, new DesignModel(verb, resources).weights(own, "design"), false);
            designer.caveats().forEach(verb::warn);
            return designer;
        });
    }
}
