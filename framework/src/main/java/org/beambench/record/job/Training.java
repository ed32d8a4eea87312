package org.beambench.record.job;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.beambench.Target;
import org.beambench.trial.Bench;
import org.jspecify.annotations.Nullable;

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
 * @param hardware its name, and its options as in {@link Task}; null for {@link Task#IDEAL}. A script's is null only in
 *     runs of the first two releases.
 * @param digital the stage that the objective's goal is asked for; null for its first
 * @param validation the validation channels, if it is given any
 */
public record Training(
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
