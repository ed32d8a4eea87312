package org.beambench.record.job;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/** The whole configuration of one run. Equal jobs under equal code give equal results, timings aside. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Training.class, name = "training"),
    @JsonSubTypes.Type(value = Job.Evaluation.class, name = "evaluation"),
    @JsonSubTypes.Type(value = Job.Trace.class, name = "trace"),
    @JsonSubTypes.Type(value = Job.Timing.class, name = "timing"),
    @JsonSubTypes.Type(value = Job.Beams.class, name = "beams"),
    @JsonSubTypes.Type(value = ActivationCurve.class, name = "curve")
})
public sealed interface Job permits Training, Job.Trials, Job.Tabulation {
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

    /** The script that designs or trains, if any. */
    default Optional<Script> usersScript() {
        return trial().map(Setup::script)
                .or(() -> asTraining().map(Training::script).map(Script.Use::script));
    }

    /** Every script that it rests on: the one that designs or trains, then the channel models, then the measures. */
    default List<Script> scripts() {
        Stream<Choice> parts = Stream.of(
                        trial().map(Setup::channelModel).stream(),
                        trainingBehind().map(Training::channelModel).stream(),
                        furtherMeasures().stream())
                .flatMap(Function.identity());
        return Stream.concat(usersScript().stream(), parts.flatMap(part -> Stream.ofNullable(part.script())))
                .distinct()
                .toList();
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
