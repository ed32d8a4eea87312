package org.beambench.engine.compute;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.Algorithm;
import org.beambench.ChannelModel;
import org.beambench.Hardware;
import org.beambench.Objective;
import org.beambench.Target;
import org.beambench.Trainer;
import org.beambench.engine.script.Scripts;
import org.beambench.io.FileStamp;
import org.beambench.io.InputFiles;
import org.beambench.record.job.Choice;
import org.beambench.record.job.Job;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Setup;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.ChangedInputException;
import org.beambench.trial.Bench;
import org.beambench.trial.Parts;
import org.jspecify.annotations.Nullable;

/**
 * What a job needs besides its configuration: the parts, built in and from plug-ins, and the users' files and scripts.
 */
public final class Resources implements AutoCloseable {
    private final Parts parts;
    private final SortedMap<String, Trainer<?>> trainers;
    private final InputFiles files;
    private final ChannelHashes hashes;
    private final TargetCache recentTargets;
    private final WorkCache shared;
    private final int disturbance;

    private final Scripts scripts;

    /** A class is read from its folder only when it is first used. An open jar stays as it was. */
    private final Map<Path, FileStamp> classFolders;

    private Resources(Parts parts, List<Path> plugins, Scripts.Conditions conditions) {
        this.classFolders = plugins.stream()
                .filter(Files::isDirectory)
                .distinct()
                .collect(Collectors.toMap(Function.identity(), FileStamp::ofClasses));
        this.files = new InputFiles();
        this.hashes = new ChannelHashes();
        this.recentTargets = new TargetCache();
        this.shared = WorkCache.nothing();
        this.disturbance = 0;
        this.scripts = new Scripts(files, conditions);
        this.parts = parts;
        this.trainers = parts.trainers();
    }

    private Resources(Resources other, WorkCache shared, int disturbance) {
        this.disturbance = disturbance;
        this.classFolders = other.classFolders;
        this.files = other.files;
        this.hashes = disturbance == other.disturbance ? other.hashes : new ChannelHashes();
        this.recentTargets = disturbance == other.disturbance ? other.recentTargets : new TargetCache();
        this.shared = shared;
        this.scripts = other.scripts;
        this.parts = other.parts;
        this.trainers = other.trainers;
    }

    /** The same tools, for the work items of one bundle. */
    Resources sharing(WorkCache bundle) {
        return new Resources(this, bundle, disturbance);
    }

    /**
     * The same tools, but every channel is moved by about 1 in 100,000. That shows how far rounding can carry a result.
     *
     * @param turn from 1, for a different disturbance each
     */
    public Resources disturbed(int turn) {
        return new Resources(this, shared, turn);
    }

    int disturbance() {
        return disturbance;
    }

    WorkCache shared() {
        return shared;
    }

    /** A key that two setups share if they have the same channels in the same order. */
    public String channelKey(Setup setup) {
        return ChannelSet.of(setup, this).identity() + setup.test().channels();
    }

    /**
     * A key that two setups share if they get the same designs. It leaves out the settings that the algorithm ignores.
     */
    public String designKey(Setup setup) {
        Set<Algorithm.Input> inputs = setup.external() || setup.script() != null
                ? Set.of(Algorithm.Input.values())
                : parts.algorithms().named(setup.algorithm()).dependsOn();
        boolean snr = inputs.contains(Algorithm.Input.SNR)
                || setup.target() != Target.Scaling.UNSCALED
                || bench(setup)
                        .objective()
                        .goal(bench(setup).objective().digitalStages().get(0))
                        .isPresent();
        return Stream.of(
                                setup.algorithm(),
                                setup.options(),
                                setup.training(),
                                setup.script(),
                                setup.precoders(),
                                setup.architecture(),
                                setup.target(),
                                setup.objective(),
                                setup.estimationErrorDb(),
                                snr ? setup.scenario() : setup.scenario().atSnr(0),
                                inputs.contains(Algorithm.Input.HARDWARE) ? setup.hardwareOptions() : "",
                                inputs.contains(Algorithm.Input.DIGITAL_STAGE) ? setup.digital() : "")
                        .map(String::valueOf)
                        .collect(Collectors.joining(" "))
                + channelKey(setup);
    }

    /** Loads the built-in parts and those in the given jars or class folders, each of which must have one. */
    public static Resources load(List<Path> plugins, Scripts.Conditions conditions) {
        plugins.forEach(PluginJars::requireService);
        return onClassPath(plugins, conditions);
    }

    /** Like {@link #load}, but a jar may also be a library with no part in it. */
    public static Resources onClassPath(List<Path> jars, Scripts.Conditions conditions) {
        try {
            return new Resources(Parts.load(PluginJars.loader(jars)), jars, conditions);
        } catch (ServiceConfigurationError | LinkageError | IllegalArgumentException e) {
            throw new BadInputException(
                    "cannot load a plug-in: " + e.getMessage()
                            + (e.getCause() == null ? "" : " (" + e.getCause() + ")"),
                    e);
        }
    }

    public Parts parts() {
        return parts;
    }

    public InputFiles files() {
        return files;
    }

    public Scripts scripts() {
        return scripts;
    }

    /** Ends the scripts' workers. */
    @Override
    public void close() {
        scripts.close();
    }

    ChannelHashes hashes() {
        return hashes;
    }

    public Trainer<?> trainer(Job.Training training) {
        Trainer<?> trainer = trainers.get(training.model());
        if (trainer == null) {
            throw new IllegalArgumentException("no algorithm trains the model \"" + training.model() + "\"");
        }
        return trainer;
    }

    /** The trainer's warning about a training's settings, if it has one. */
    public Optional<String> caveat(Job.Training training) {
        return Optional.ofNullable(trainers.get(training.model()))
                .flatMap(trainer -> caveat(trainer, training.settings()));
    }

    private static <S extends Record> Optional<String> caveat(Trainer<S> trainer, Settings settings) {
        return trainer.caveat(settings.like(trainer.defaults()));
    }

    /** What its trainer expects one end's training to take, if that trainer is here. */
    public Optional<Trainer.Cost> cost(Job.Training training) {
        return Optional.ofNullable(trainers.get(training.model())).flatMap(trainer -> cost(trainer, training));
    }

    private static <S extends Record> Optional<Trainer.Cost> cost(Trainer<S> trainer, Job.Training job) {
        try {
            return Optional.of(trainer.cost(
                    job.scenario().dimensions(),
                    job.channelCount(),
                    job.settings().like(trainer.defaults())));
        } catch (BadInputException loggedByAnotherVersion) {
            return Optional.empty();
        }
    }

    /** Why a setup cannot be run, if it cannot. */
    public Optional<String> decline(Setup setup) {
        return PrecoderSource.of(setup, this, null, false).decline(bench(setup));
    }

    /** The setup's hardware and objective, ready for designs. */
    Bench<?, ?> bench(Setup setup) {
        return bench(
                parts.hardware().named(setup.architecture()),
                parts.objectives().named(setup.chosenObjective().name()),
                setup);
    }

    private static <H extends Record, G extends Record> Bench<H, G> bench(
            Hardware<H> hardware, Objective<G> objective, Setup setup) {
        return new Bench<>(
                hardware,
                setup.hardwareOptions().like(hardware.defaults()),
                objective,
                setup.chosenObjective().options().like(objective.defaults()),
                setup.digital());
    }

    ChannelModel<?> channelModel(@Nullable Choice choice) {
        return parts.channelModels().named(choice == null ? Setup.SPARSE : choice.name());
    }

    /**
     * The parts and the trainer that a job's designs depend on.
     *
     * @throws IllegalArgumentException if one is not here
     */
    public List<Object> partsOf(Job job) {
        List<Object> used = new ArrayList<>();
        job.trial().ifPresent(setup -> {
            if (!setup.external() && setup.script() == null) {
                used.add(parts.algorithms().named(setup.algorithm()));
            }
            Bench<?, ?> bench = bench(setup);
            used.addAll(List.of(bench.hardware(), bench.objective()));
            if (setup.channels() == null) {
                used.add(channelModel(setup.channelModel()));
            }
        });
        job.trainingBehind().ifPresent(training -> {
            if (training.script() == null) {
                used.add(trainer(training));
            }
            Optional.ofNullable(training.objective())
                    .ifPresent(choice -> used.add(parts.objectives().named(choice.name())));
            if (training.file() == null) {
                used.add(channelModel(training.channelModel()));
            }
        });
        return used;
    }

    TargetCache recentTargets() {
        return recentTargets;
    }

    /**
     * Checks that none of a job's files was saved again since it was hashed.
     *
     * @throws ChangedInputException naming one that was
     */
    public void requireUnchanged(Job job) {
        job.files().forEach(files::requireUnchanged);
        job.usersScript().ifPresent(scripts::requireUnchanged);
        if (!job.furtherMeasures().isEmpty()
                || partsOf(job).stream()
                        .anyMatch(part -> part.getClass().getClassLoader() != Parts.class.getClassLoader())) {
            classFolders.forEach((folder, stamp) -> {
                if (!FileStamp.ofClasses(folder).equals(stamp)) {
                    throw new ChangedInputException(folder);
                }
            });
        }
    }
}
