package org.beambench.record.job;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.beambench.Target;
import org.beambench.support.text.Json;
import org.beambench.trial.Bench;
import org.jspecify.annotations.Nullable;

/** The whole configuration of one run. Equal jobs under equal code give equal results, timings aside. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Job.Training.class, name = "training"),
    @JsonSubTypes.Type(value = Job.Evaluation.class, name = "evaluation"),
    @JsonSubTypes.Type(value = Job.Trace.class, name = "trace"),
    @JsonSubTypes.Type(value = Job.Timing.class, name = "timing"),
    @JsonSubTypes.Type(value = Job.Beams.class, name = "beams"),
    @JsonSubTypes.Type(value = ActivationCurve.class, name = "curve")
})
public sealed interface Job {
    /**
     * What a later stage does with each kind of job.
     *
     * @param <T> what it makes of one
     */
    interface Visitor<T> {
        T training(Training job);

        T evaluation(Evaluation job);

        T trace(Trace job);

        T timing(Timing job);

        T beams(Beams job);

        T tabulation(Tabulation job);
    }

    <T> T accept(Visitor<T> visitor);

    /** A name for its run, such as {@code time omp Nt=16 10dB}, given the id of its series. */
    String runName(String series);

    /** How many channels it works on. */
    int channelCount();

    /** About how many values it logs for each of them. */
    int columnCount();

    /** The users' files that it reads. */
    List<InputFile> files();

    /** The algorithm and the channels of a job that designs precoders. */
    default Optional<Setup> trial() {
        return Optional.empty();
    }

    /** The training that must finish first, if any. A logged model needs none. */
    default Optional<Training> prerequisite() {
        return trial().filter(setup -> setup.model() == null).map(Setup::training);
    }

    /** The id of the logged training run whose model it was told to use, if any. */
    default Optional<String> loggedModel() {
        return trial().map(Setup::model);
    }

    /** The training that it is, if it is one. */
    default Optional<Training> asTraining() {
        return Optional.empty();
    }

    /** The training that it is, or that it needs. */
    default Optional<Training> trainingBehind() {
        return asTraining().or(this::prerequisite);
    }

    /** From how many seeds its model is trained. */
    default int seedCount() {
        return asTraining()
                .or(() -> trial().map(Setup::training))
                .map(Training::repeats)
                .orElse(1);
    }

    /** The same job with the model of just one of those seeds. */
    default Job forSeed(int index) {
        return this;
    }

    /** The user's script that it runs, if any. */
    default Optional<Script> usersScript() {
        return trial().map(Setup::script)
                .or(() -> asTraining().map(Training::script).map(Script.Use::script));
    }

    /** Whether it gives each channel's score. */
    default boolean scores() {
        return false;
    }

    /** Whether it measures time, so that it must run alone and never gives the same result twice. */
    default boolean timed() {
        return false;
    }

    /** The measures that it takes beyond the standard ones. */
    default List<Choice> furtherMeasures() {
        return List.of();
    }

    /** Every setting by its dotted key, named as in a spec: a run's params. */
    default SortedMap<String, String> params() {
        return Params.of(this);
    }

    /**
     * Trains a model. Its task is without what the trainer ignores, so that equal trainings are equal jobs.
     *
     * @param model the trainer's name, or the script's
     * @param settings the trainer's settings
     * @param target the scaling of F_opt
     * @param scenario the link, at the training SNR
     * @param set the training channels
     * @param file the file that they come from, if they are not drawn from a model
     * @param channelModel that model; null for the paper's
     * @param rxChains if a second model is trained for a hybrid receiver, that receiver's RF chains
     * @param script the user's script, if that is what trains
     * @param repeats how many models are trained, from consecutive seeds; null for one
     * @param objective what it is trained for; null for {@link Task#LINK}
     * @param hardware its name, and its options as in {@link Task}; null for {@link Task#IDEAL}. A script's is null
     *     only in runs of the first two releases.
     * @param digital the stage that the objective's goal is asked for; null for its first
     * @param validation the validation channels, if it is given any
     */
    record Training(
            String model,
            Settings settings,
            Target.Scaling target,
            Scenario scenario,
            Sample set,
            @Nullable ChannelFile file,
            @Nullable Choice channelModel,
            @Nullable Integer rxChains,
            Script.@Nullable Use script,
            @Nullable Integer repeats,
            @Nullable Choice objective,
            @Nullable Choice hardware,
            @Nullable String digital,
            @Nullable Sample validation)
            implements Job {

        public Task task() {
            Choice front = Objects.requireNonNullElse(hardware, Task.IDEAL);
            return new Task(
                    scenario,
                    channelModel,
                    file,
                    front.name(),
                    front.options(),
                    Objects.requireNonNullElse(objective, Task.LINK));
        }

        public ProblemSet problems() {
            return problems(ProblemSet.Use.TRAINING, set);
        }

        public Optional<ProblemSet> validationProblems() {
            return Optional.ofNullable(validation).map(sample -> problems(ProblemSet.Use.VALIDATION, sample));
        }

        private ProblemSet problems(ProblemSet.Use use, Sample sample) {
            return new ProblemSet(task(), use, sample, target, Objects.requireNonNullElse(digital, Bench.AS_RETURNED));
        }

        /** What trains, for people. The first two releases stored a placeholder as the model of a script. */
        public String trainer() {
            return script == null ? model : script.script().entry();
        }

        @Override
        public Training forSeed(int index) {
            return new Training(
                    model,
                    settings,
                    target,
                    scenario,
                    new Sample(set.channels(), set.seed() + index),
                    file,
                    channelModel,
                    rxChains,
                    script,
                    null,
                    objective,
                    hardware,
                    digital,
                    validation);
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.training(this);
        }

        /** Series share models, so a series gives its name only where it is a variant of the training. */
        @Override
        public String runName(String series) {
            return "train "
                    + (script != null || (series.startsWith(model) && !series.matches(".*-\\d+")) ? series : model)
                    + " Nt=" + scenario.txAntennas();
        }

        @Override
        public int channelCount() {
            return set.channels() * seedCount();
        }

        @Override
        public int columnCount() {
            return 0;
        }

        @Override
        public List<InputFile> files() {
            return file == null ? List.of() : List.of(file.source());
        }

        @Override
        public Optional<Training> asTraining() {
            return Optional.of(this);
        }
    }

    /** A job that designs precoders for each test channel. */
    sealed interface Trials extends Job {
        Setup setup();

        @Override
        default Optional<Setup> trial() {
            return Optional.of(setup());
        }

        @Override
        default String runName(String series) {
            Scenario scenario = setup().scenario();
            return series + " Nt=" + scenario.txAntennas() + " " + Json.number(scenario.snrDb()) + "dB";
        }

        @Override
        default int channelCount() {
            return setup().test().channels();
        }

        @Override
        default List<InputFile> files() {
            return Stream.concat(
                            Stream.ofNullable(setup().channels()).map(ChannelFile::source),
                            Stream.ofNullable(setup().precoders()))
                    .toList();
        }
    }

    /**
     * Takes the standard measures, and any further ones.
     *
     * @param setup what is measured
     * @param measures the further ones, or null for none
     */
    record Evaluation(Setup setup, @Nullable List<Choice> measures) implements Trials {
        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.evaluation(this);
        }

        @Override
        public Job forSeed(int index) {
            return new Evaluation(setup.forSeed(index), measures);
        }

        @Override
        public int columnCount() {
            return 5 + furtherMeasures().size();
        }

        @Override
        public boolean scores() {
            return true;
        }

        @Override
        public List<Choice> furtherMeasures() {
            return measures == null ? List.of() : measures;
        }
    }

    /**
     * Measures SE along the way.
     *
     * @param setup what is measured
     * @param iterations where, in rising order
     */
    record Trace(Setup setup, List<Integer> iterations) implements Trials {
        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.trace(this);
        }

        @Override
        public Job forSeed(int index) {
            return new Trace(setup.forSeed(index), iterations);
        }

        @Override
        public String runName(String series) {
            return "trace " + Trials.super.runName(series);
        }

        @Override
        public int columnCount() {
            return 1 + iterations.size();
        }
    }

    /**
     * Measures run time.
     *
     * @param setup what is measured
     */
    record Timing(Setup setup) implements Trials {
        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.timing(this);
        }

        @Override
        public Job forSeed(int index) {
            return new Timing(setup.forSeed(index));
        }

        @Override
        public String runName(String series) {
            return "time " + Trials.super.runName(series);
        }

        @Override
        public int columnCount() {
            return 1;
        }

        @Override
        public boolean timed() {
            return true;
        }
    }

    /**
     * Tabulates the beam pattern on the first test channel.
     *
     * @param setup what is measured
     */
    record Beams(Setup setup) implements Trials {
        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.beams(this);
        }

        @Override
        public Job forSeed(int index) {
            return new Beams(setup.forSeed(index));
        }

        @Override
        public String runName(String series) {
            return "beams " + Trials.super.runName(series);
        }

        @Override
        public int channelCount() {
            return 1;
        }

        @Override
        public int columnCount() {
            return 2;
        }
    }

    /** A function's values, for a plot that needs no channel. Such a job computes itself, by code of its own. */
    non-sealed interface Tabulation extends Job {
        /** The function's arguments, one for each step of the logged curve. */
        List<Double> inputs();

        /** The name of that curve. */
        String metric();

        double[] values();

        @Override
        default <T> T accept(Visitor<T> visitor) {
            return visitor.tabulation(this);
        }

        @Override
        default int channelCount() {
            return 0;
        }

        @Override
        default int columnCount() {
            return 0;
        }

        @Override
        default List<InputFile> files() {
            return List.of();
        }
    }
}
