package org.beambench.spec;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.beambench.Algorithm;
import org.beambench.DigitalStage;
import org.beambench.Hardware;
import org.beambench.Target;
import org.beambench.catalog.Catalog;
import org.beambench.record.job.Choice;
import org.beambench.record.job.InputFile;
import org.beambench.record.job.Job;
import org.beambench.record.job.Sample;
import org.beambench.record.job.Scenario;
import org.beambench.record.job.Script;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Setup;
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
     * @param training resolves its training, if it has one, for a purpose and a hardware's name
     */
    private record Source(
            String algorithm,
            Settings options,
            String hardware,
            String digital,
            @Nullable InputFile precoders,
            @Nullable Script script,
            BiFunction<TrainingResolver.Purpose, String, Optional<Job.Training>> training) {}

    private final SpecFile file;
    private final Catalog<Algorithm<?>> algorithms;
    private final FileResolver files;
    private final PartsResolver parts;
    private final TrainingResolver trainings;
    private final Sweepable sweepable;
    private final boolean tuned;

    SetupResolver(SpecFile file, Parts available, FileResolver files, PartsResolver parts, Sweepable sweepable) {
        this.file = file;
        this.algorithms = available.algorithms();
        this.files = files;
        this.parts = parts;
        this.sweepable = sweepable;
        this.trainings = new TrainingResolver(file.training(), files, sweepable);
        if (file.series().entries().keySet().stream()
                .allMatch(id -> file.series().child(id).get("script") == null)) {
            trainings.requireKnownKeys(available.trainers().values());
        }
        Binder.refuseUnknown(file.test(), Binder.keys(Sample.class));
        sweepable.offer("scenario", Scenario.class);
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
        SeriesSpec series = Binder.bind(node, SeriesSpec.class);
        parts.checkScenarioKeys(series.scenario());
        Node.Mapping link = parts.withObjectiveSizes(
                file.scenario().under(series.scenario()).under(swept.child("scenario")));
        Scenario scenario = Binder.bind(link.filter(Binder.keys(Scenario.class)::contains), Scenario.class);
        Node.Mapping sample =
                file.test().under(series.test()).under(swept.child("test").filter(Binder.keys(Sample.class)::contains));
        Sample test = files.test(
                Binder.bind(sample, Sample.class),
                scenario,
                tuned ? validation(scenario, swept).channels() : 0);
        Target.Scaling target = Objects.requireNonNullElse(series.target(), file.target());
        Choice objective = parts.objective(link);
        Choice model = parts.channelModel(
                Layers.channelModel(file.channelModel(), series.channelModel()), swept.child("channel_model"), link);
        Source source = source(id, node, series, swept);
        Hardware<?> hardware = parts.hardware(series.architecture(), source.hardware, node);
        TrainingResolver.Purpose purpose = new TrainingResolver.Purpose(
                scenario,
                target,
                model,
                parts.receiveChains(hardware, objective, scenario.dimensions()),
                parts.objective().goal(parts.objective().digitalStages().get(0)).isPresent() ? objective : null);
        return new Setup(
                source.algorithm,
                hardware.name(),
                source.options,
                parts.digitalStage(series.digital(), source.digital),
                target,
                scenario,
                parts.hardwareOptions(hardware, series.hardware(), swept.child("hardware")),
                test,
                files.channels(),
                source.precoders,
                source.training.apply(purpose, hardware.name()).orElse(null),
                files.channels() == null ? model : null,
                objective,
                source.script,
                null);
    }

    Sample validation(Scenario scenario, Node.Mapping swept) {
        return files.validation(
                Binder.bind(file.validation().under(swept.child("validation")), Sample.class), scenario);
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
        Script script = files.registerScript(path, series.inputs());
        Optional<Boolean> trains = files.trains(script);
        if (trains.isEmpty()) {
            sweepable.offerAll("training", swept.child("training"));
        } else if (!trains.get() && !series.training().entries().isEmpty()) {
            throw series.training()
                    .error(script.entry() + " has no training function, so it takes no training settings");
        }
        Node.Mapping given = series.options().under(swept.child("options"));
        sweepable.offerAll("options", given);
        Settings options = FreeSettings.of(given);
        return new Source(
                Setup.SCRIPT,
                options,
                parts.hardwareWith(parts.controlsFor(series.hardware(), swept.child("hardware"))),
                Bench.AS_RETURNED,
                null,
                script,
                (purpose, hardware) -> trains.filter(Boolean::booleanValue)
                        .map(unused -> trainings.resolve(
                                new Script.Use(script, options, hardware),
                                series.training(),
                                swept.child("training"),
                                purpose)));
    }

    private Source file(Node path, SeriesSpec series) {
        if (series.algorithm() != null
                || !series.options().entries().isEmpty()
                || !series.training().entries().isEmpty()) {
            throw path.error("a series with precoders from a file takes no algorithm, options or training");
        }
        InputFile precoders = files.registerPrecoders(path);
        return new Source(
                Setup.EXTERNAL,
                Settings.none(),
                parts.hardwareWith(files.precoders(precoders).controls()),
                (files.precoders(precoders).hasDigital() ? DigitalStage.OWN : DigitalStage.WATER_FILLING).word(),
                precoders,
                null,
                (purpose, hardware) -> Optional.empty());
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
        if (algorithm.trainer().isEmpty() && !series.training().entries().isEmpty()) {
            throw series.training().error(name + " is not trained, so it takes no training settings");
        }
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
                (purpose, hardware) -> algorithm
                        .trainer()
                        .map(trainer ->
                                trainings.resolve(trainer, series.training(), swept.child("training"), purpose)));
    }
}
