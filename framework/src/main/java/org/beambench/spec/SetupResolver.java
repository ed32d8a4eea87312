package org.beambench.spec;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beambench.Algorithm;
import org.beambench.DigitalStage;
import org.beambench.Hardware;
import org.beambench.Trainer;
import org.beambench.catalog.Catalog;
import org.beambench.record.job.InputFile;
import org.beambench.record.job.Sample;
import org.beambench.record.job.Scenario;
import org.beambench.record.job.Script;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Setup;
import org.beambench.record.job.Task;
import org.beambench.record.job.Training;
import org.beambench.record.run.Run;
import org.beambench.support.error.Suggestions;
import org.beambench.trial.Bench;
import org.beambench.trial.Parts;
import org.jspecify.annotations.Nullable;

/** Resolves one series at one point: the spec's shared settings, then the series' own, then the swept value. */
final class SetupResolver {
    /**
     * Where a series' designs come from, and what goes with that unless the series says otherwise.
     *
     * @param algorithm as a setup names it
     * @param hardware the usual hardware's name
     * @param digital the usual stage's name
     * @param training resolves its training, if it has one
     */
    private record Source(
            String algorithm,
            Settings options,
            String hardware,
            String digital,
            @Nullable InputFile precoders,
            @Nullable Script script,
            Optional<Function<TrainingResolver.Request, Training>> training) {}

    private final SpecFile file;
    private final Catalog<Algorithm<?>> algorithms;
    private final FileResolver files;
    private final PartsResolver parts;
    private final TaskResolver tasks;
    private final TrainingResolver trainings;
    private final Sweepable sweepable;
    private final boolean tuned;

    SetupResolver(SpecFile file, Parts available, FileResolver files, PartsResolver parts, Sweepable sweepable) {
        this.file = file;
        this.algorithms = available.algorithms();
        this.files = files;
        this.parts = parts;
        this.sweepable = sweepable;
        this.tasks = new TaskResolver(file, parts, files, sweepable);
        this.trainings = new TrainingResolver(file, available, files, sweepable);
        if (file.series().entries().keySet().stream()
                .allMatch(id -> file.series().child(id).get("script") == null)) {
            trainings.requireKnownKeys();
        }
        Binder.refuseUnknown(file.test(), Binder.keys(Sample.class));

        sweepable.offer("test", Sample.class);
        Binder.refuseUnknown(file.validation(), Binder.keys(Sample.class));
        tuned = file.series().entries().keySet().stream()
                .anyMatch(id -> !file.series().child(id).child("tune").entries().isEmpty());
        if (tuned) {
            sweepable.offer("validation", Sample.class);
        }
    }

    /**
     * Resolves a series.
     *
     * @param swept the swept value under its key. A series that has no such option or setting ignores it.
     */
    Setup resolve(String id, Node.Mapping node, Node.Mapping swept) {
        return resolve(List.of(id), node, swept);
    }

    /** Resolves the last of some series, each of which uses the next one's model. */
    private Setup resolve(List<String> ids, Node.Mapping node, Node.Mapping swept) {
        SeriesSpec series = Binder.bind(node, SeriesSpec.class);
        Source source = source(ids.get(ids.size() - 1), node, series, swept);
        Hardware<?> hardware = parts.hardware(series.architecture(), source.hardware, node);
        Task task = tasks.ofTest(series, hardware, swept);
        Node.Mapping sample =
                file.test().under(series.test()).under(swept.child("test").filter(Binder.keys(Sample.class)::contains));
        Setup setup = new Setup(
                source.algorithm,
                task.architecture(),
                source.options,
                parts.digitalStage(series.digital(), source.digital),
                Objects.requireNonNullElse(series.target(), file.target()),
                task.scenario(),
                task.hardware(),
                files.channels()
                        .test(
                                Binder.bind(sample, Sample.class),
                                task.scenario(),
                                tuned ? validation(task.scenario(), swept).channels() : 0),
                task.file(),
                source.precoders,
                null,
                task.channelModel(),
                task.objective().equals(Task.LINK) ? null : task.objective(),
                source.script,
                null,
                null);
        Node model = series.model();
        if (model != null || source.training.isEmpty()) {
            boolean loaded =
                    source.script == null || files.trains(source.script).isPresent();
            for (Node.Mapping block : List.of(series.training(), series.trainedOn())) {
                if (loaded && !block.entries().isEmpty()) {
                    throw block.error(setup.designer()
                            + (model != null
                                    ? " is given a model"
                                    : source.script != null ? " has no training function" : " is not trained")
                            + ", so it takes no training settings");
                }
            }
            return model == null ? setup : withModel(setup, model, ids, swept);
        }
        return setup.using(
                source.training
                        .get()
                        .apply(new TrainingResolver.Request(
                                tasks.ofTraining(series, hardware, swept), setup, series.training(), swept)),
                null);
    }

    /** Gives a setup the model of another series at the same point, or else that of a logged run. */
    private Setup withModel(Setup setup, Node model, List<String> ids, Node.Mapping swept) {
        String name = Scalars.text(model, "model");
        Optional<String> trainer = setup.script() != null || setup.external()
                ? Optional.empty()
                : algorithms.named(setup.algorithm()).trainer().map(Trainer::name);
        if (trainer.isEmpty() && setup.script() == null) {
            throw model.error(setup.designer() + " is not trained, so it takes no model");
        }
        Setup given;
        if (file.series().get(name) != null) {
            Node.Mapping other = file.series().child(name);
            if (ids.contains(name)) {
                throw model.error("these series use each other's models, so none trains: " + String.join(", ", ids));
            } else if (!other.child("tune").entries().isEmpty()) {
                throw model.error(name + " is tuned, so it has several models; run it, and name the run of its winner");
            }
            Setup lender = resolve(Stream.concat(ids.stream(), Stream.of(name)).toList(), other, swept);
            given = setup.using(lender.training(), lender.model());
        } else if (name.matches("\\p{XDigit}+")) {
            Run run = files.training(model);
            given = setup.using((Training) Objects.requireNonNull(run.job()), run.id());
        } else {
            throw model.error("\"" + name + "\" is neither a series nor a run's id; "
                    + Suggestions.forName(name, file.series().entries().keySet()));
        }
        Training training = given.training();
        if (training == null) {
            throw model.error(name + " has no model: it is not trained, or its script cannot be loaded");
        } else if (trainer.map(own -> !own.equals(training.model())).orElse(training.script() == null)) {
            throw model.error(setup.designer() + " cannot use a model that " + training.trainer() + " trained");
        } else if (training.script() != null
                && !(Objects.equals(
                                training.script().script().code(),
                                Objects.requireNonNull(setup.script()).code())
                        && training.script().options().equals(setup.options()))) {
            files.notices()
                    .add("warning: the model of " + name
                            + " was trained by another script, another version of this one, or with other options");
        }
        return given;
    }

    Sample validation(Scenario scenario, Node.Mapping swept) {
        return files.channels()
                .validation(Binder.bind(file.validation().under(swept.child("validation")), Sample.class), scenario);
    }

    private Source source(String id, Node.Mapping node, SeriesSpec series, Node.Mapping swept) {
        Node script = series.script();
        Node precoders = series.precoders();
        if (script != null) {
            return script(script, series, swept);
        } else if (!series.inputs().isEmpty()) {
            throw series.inputs().get(0).error("inputs goes with script");
        }
        return precoders == null ? algorithm(id, node, series, swept) : file(precoders, series);
    }

    /** A script that cannot be loaded is resolved as an untrained one, whose runs then fail with the reason. */
    private Source script(Node path, SeriesSpec series, Node.Mapping swept) {
        if (series.algorithm() != null || series.precoders() != null) {
            throw path.error("a series with a script takes no algorithm or precoders");
        }
        Script script = files.registerScript(path, null, series.inputs());
        Optional<Boolean> trains = files.trains(script);
        if (trains.isEmpty()) {
            sweepable.offerAll("training", swept.child("training"));
        }
        Node.Mapping given = series.options().under(swept.child("options"));
        sweepable.offerAll("options", given);
        tasks.warnOfTaskKeys(script, "options", given);
        tasks.warnOfTaskKeys(
                script,
                "training",
                TrainingResolver.ownKeys(
                        file.training().under(series.training()).under(swept.child("training"))));
        Set<String> controls = parts.controlsFor(series.hardware(), swept.child("hardware"));
        String implied = parts.hardwareWith(controls);
        List<String> served = files.architectures(script);
        return new Source(
                script.entry(),
                FreeSettings.of(given),
                served.isEmpty() || (served.contains(implied) && !controls.isEmpty()) ? implied : served.get(0),
                Bench.AS_RETURNED,
                null,
                script,
                trains.filter(Boolean::booleanValue).map(yes -> request -> trainings.resolve(script, request)));
    }

    private Source file(Node path, SeriesSpec series) {
        if (series.algorithm() != null
                || !series.options().entries().isEmpty()
                || !series.training().entries().isEmpty()) {
            throw path.error("a series with precoders from a file takes no algorithm, options or training");
        }
        InputFile precoders = files.registerPrecoders(path);
        Set<String> controls = files.precoders(precoders).controls();
        if (!controls.isEmpty() && series.architecture() == null) {
            files.notices()
                    .add(precoders.name() + " sets " + String.join(" and ", controls) + ", so it runs on "
                            + "the hardware " + parts.hardwareWith(controls) + ".");
        }
        return new Source(
                precoders.name(),
                Settings.none(),
                parts.hardwareWith(controls),
                (files.precoders(precoders).hasDigital() ? DigitalStage.OWN : DigitalStage.WATER_FILLING).word(),
                precoders,
                null,
                Optional.empty());
    }

    private Source algorithm(String id, Node.Mapping node, SeriesSpec series, Node.Mapping swept) {
        String name = Objects.requireNonNullElse(series.algorithm(), id);
        if (!algorithms.names().contains(name)) {
            Set<String> known = new TreeSet<>(algorithms.names());
            known.addAll(series.algorithm() == null ? file.catalog().entries().keySet() : Set.of());
            throw Objects.requireNonNullElse(node.get("algorithm"), node)
                    .error((series.algorithm() == null
                                    ? "the series \"" + name + "\" names no algorithm; "
                                    : "unknown algorithm \"" + name + "\"; ")
                            + Suggestions.forName(name, known));
        }
        Algorithm<?> algorithm = algorithms.named(name);
        Class<?> type = algorithm.defaults().getClass();
        sweepable.offer("options", type);
        Record options = Binder.bindOver(
                series.options().under(swept.child("options").filter(Binder.keys(type)::contains)),
                algorithm.defaults());
        return new Source(
                name,
                Settings.of(options),
                algorithm.hardware(),
                algorithm.digitalStage().word(),
                null,
                null,
                algorithm.trainer().map(trainer -> request -> trainings.resolve(trainer, request)));
    }
}
