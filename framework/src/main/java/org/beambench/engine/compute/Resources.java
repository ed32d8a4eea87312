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
import org.beambench.Dimensions;
import org.beambench.Measure;
import org.beambench.Trainer;
import org.beambench.engine.External;
import org.beambench.engine.ExternalAlgorithm;
import org.beambench.engine.script.ScriptAlgorithm;
import org.beambench.engine.script.ScriptChannelModel;
import org.beambench.engine.script.ScriptMeasure;
import org.beambench.engine.script.ScriptTrainer;
import org.beambench.engine.script.Scripts;
import org.beambench.io.FileStamp;
import org.beambench.io.InputFiles;
import org.beambench.record.job.Choice;
import org.beambench.record.job.InputFile;
import org.beambench.record.job.Job;
import org.beambench.record.job.ProblemSet;
import org.beambench.record.job.Scenario;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Setup;
import org.beambench.record.job.Task;
import org.beambench.record.job.Training;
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
    private final TargetCache targets;
    private final WorkCache shared;
    private final HeldOut heldOut;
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
        this.targets = new TargetCache();
        this.shared = WorkCache.nothing();
        this.disturbance = 0;
        this.heldOut = new HeldOut(this);
        this.scripts = new Scripts(files, conditions);
        this.parts = parts;
        this.trainers = parts.trainers();
    }

    private Resources(Resources other, WorkCache shared, int disturbance) {
        this.disturbance = disturbance;
        this.classFolders = other.classFolders;
        this.files = other.files;
        this.heldOut = other.heldOut;
        this.hashes = disturbance == other.disturbance ? other.hashes : new ChannelHashes();
        this.targets = disturbance == other.disturbance ? other.targets : new TargetCache();
        this.shared = shared;
        this.scripts = other.scripts;
        this.parts = other.parts;
        this.trainers = other.trainers;
    }

    /** The same resources, for the work items of one bundle. */
    Resources sharing(WorkCache bundle) {
        return new Resources(this, bundle, disturbance);
    }

    /**
     * The same resources, but every channel is moved by about 1 in 100,000. That shows how far rounding can carry a
     * result.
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

    /**
     * A key that two setups share if they get the same designs. It leaves out the settings that the algorithm ignores.
     */
    public String designKey(Setup setup) {
        ProblemSet problems = setup.problems();
        Bench<?, ?> bench = bench(problems);
        Set<Algorithm.Input> inputs = bench.throughTarget(setup.target());
        inputs.addAll(algorithm(setup).dependsOn());
        Scenario scenario = setup.scenario();
        return Stream.of(
                        setup.algorithm(),
                        setup.options(),
                        setup.training(),
                        setup.model(),
                        setup.script(),
                        setup.precoders(),
                        setup.architecture(),
                        setup.target(),
                        setup.objective(),
                        scenario.dimensions(),
                        inputs.contains(Algorithm.Input.SNR)
                                ? scenario.snrDb() + " " + bench.lossDb(scenario.dimensions())
                                : "",
                        inputs.contains(Algorithm.Input.HARDWARE)
                                ? problems.task().hardwareOptions()
                                : "",
                        inputs.contains(Algorithm.Input.DIGITAL_STAGE) ? setup.digital() : "",
                        problems.seenKey())
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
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

    /** What makes a setup's designs, to be asked about them. */
    private Algorithm<?> algorithm(Setup setup) {
        return algorithm(setup, false, null);
    }

    /**
     * What makes a setup's designs.
     *
     * @param timed whether they will be timed
     * @param set what batches are made of; null to design for each by itself
     */
    Algorithm<?> algorithm(Setup setup, boolean timed, ExternalAlgorithm.@Nullable Problems set) {
        InputFile file = setup.precoders();
        if (setup.script() != null) {
            return new ScriptAlgorithm(scripts, parts, setup, timed, set);
        }
        return file == null ? parts.algorithms().named(setup.algorithm()) : new FileAlgorithm(file, setup, this);
    }

    /** How many of a setup's channels are designed for at once. */
    public int batchSize(Setup setup) {
        return External.of(algorithm(setup)).batchSize();
    }

    public Measure<?> measure(Choice choice, Setup setup) {
        return choice.script() == null
                ? parts.measures().named(choice.name())
                : new ScriptMeasure(scripts, choice, setup.task());
    }

    Trainer<?> trainer(Training training) {
        if (training.script() != null) {
            return ScriptTrainer.of(scripts, training);
        }
        Trainer<?> trainer = trainers.get(training.model());
        if (trainer == null) {
            throw new IllegalArgumentException("no algorithm trains the model \"" + training.model() + "\"");
        }
        return trainer;
    }

    /** The trainer's warning about a training's settings, if it has one. */
    public Optional<String> caveat(Training training) {
        return Optional.ofNullable(trainers.get(training.model()))
                .flatMap(trainer -> caveat(trainer, training.settings()));
    }

    private static <S extends Record> Optional<String> caveat(Trainer<S> trainer, Settings settings) {
        return trainer.caveat(settings.like(trainer.defaults()));
    }

    /** What its trainer expects one end's training to take, if that trainer is here. */
    public Optional<Trainer.Cost> cost(Training training) {
        return Optional.ofNullable(trainers.get(training.model())).flatMap(trainer -> cost(trainer, training));
    }

    private static <S extends Record> Optional<Trainer.Cost> cost(Trainer<S> trainer, Training job) {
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
        Algorithm<?> algorithm = algorithm(setup);
        Dimensions size = setup.scenario().dimensions();
        Bench<?, ?> bench = bench(setup.problems());
        return decline(bench, algorithm, setup.options(), size)
                .or(() -> declineChannels(setup.problems()))
                .or(() -> Optional.ofNullable(setup.training())
                        .filter(training -> setup.model() == null)
                        .flatMap(training -> declineChannels(training.problems()))
                        .map(text -> "in its training, " + text))
                .or(() -> Optional.ofNullable(setup.training()).flatMap(training -> {
                    Dimensions trained = training.scenario().dimensions();
                    boolean ownTask = setup.model() == null && (!trained.equals(size) || training.hardware() != null);
                    return bench.declineModel(algorithm, size, trained, training.rxChains())
                            .or(() -> ownTask
                                    ? bench(training.problems())
                                            .decline(trained)
                                            .map(text -> "in its training, " + text)
                                    : Optional.empty());
                }));
    }

    private Optional<String> declineChannels(ProblemSet problems) {
        Task task = problems.task();
        return task.file() == null
                ? new DrawnChannels<>(channelModel(task), task, bench(problems).objective()).decline()
                : Optional.empty();
    }

    /** Names a test channel that a setup's model has learned from, if there is one. */
    public Optional<String> overlap(Setup setup) {
        return Optional.ofNullable(setup.training())
                .flatMap(training -> heldOut.overlap(training, setup.problems(), false));
    }

    /** The same for a channel that the setup's one file holds twice. Real data may, so that is only warned of. */
    Optional<String> duplicate(Setup setup) {
        return Optional.ofNullable(setup.training())
                .filter(training -> overlap(setup).isEmpty())
                .flatMap(training -> heldOut.overlap(training, setup.problems(), true));
    }

    private static <O extends Record> Optional<String> decline(
            Bench<?, ?> bench, Algorithm<O> algorithm, Settings options, Dimensions size) {
        return bench.decline(algorithm, options.like(algorithm.defaults()), size);
    }

    Bench<?, ?> bench(ProblemSet problems) {
        return problems.task().bench(parts, problems.digital());
    }

    ChannelModel<?> channelModel(Task task) {
        Choice choice = task.channelModel();
        if (choice != null && choice.script() != null) {
            return new ScriptChannelModel(scripts, choice.script());
        }
        return parts.channelModels().named(choice == null ? Task.SPARSE : choice.name());
    }

    /**
     * The parts and the trainer that a job's designs depend on.
     *
     * @throws IllegalArgumentException if one is not here
     */
    public List<Object> partsOf(Job job) {
        List<Object> used = new ArrayList<>();
        job.trial()
                .filter(setup -> !setup.external() && setup.script() == null)
                .ifPresent(setup -> used.add(algorithm(setup)));
        job.trial().ifPresent(setup -> used.addAll(partsOf(setup.problems())));
        job.trainingBehind()
                .filter(training -> training.script() == null)
                .ifPresent(training -> used.add(trainer(training)));
        job.trainingBehind().ifPresent(training -> used.addAll(partsOf(training.problems())));
        return used;
    }

    private List<Object> partsOf(ProblemSet problems) {
        Bench<?, ?> bench = bench(problems);
        return problems.task().file() == null
                ? List.of(bench.hardware(), bench.objective(), channelModel(problems.task()))
                : List.of(bench.hardware(), bench.objective());
    }

    TargetCache targets() {
        return targets;
    }

    /**
     * Checks that none of a job's files was saved again since it was hashed.
     *
     * @throws ChangedInputException naming one that was
     */
    public void requireUnchanged(Job job) {
        job.files().forEach(files::requireUnchanged);
        job.scripts().forEach(scripts::requireUnchanged);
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
