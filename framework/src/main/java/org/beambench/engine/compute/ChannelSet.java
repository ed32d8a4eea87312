package org.beambench.engine.compute;

import java.util.Optional;
import org.beambench.Impairments;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.channel.Channel;
import org.beambench.io.channel.FileChannels;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.ProblemSet;
import org.beambench.record.job.Scenario;
import org.beambench.record.job.Task;
import org.beambench.support.text.Json;
import org.beambench.trial.Bench;

/**
 * The one place where a task and a channel's position become a {@link Problem}, for training, validation and test
 * alike. Each is made on demand, so memory does not grow with their number.
 */
public final class ChannelSet {

    /**
     * One channel, ready for an algorithm.
     *
     * @param truth what designs are scored on
     * @param seen what they are made from: the same, or an estimate
     */
    public record Instance(Problem truth, Problem seen) {}

    /**
     * 1e-5 in amplitude. Training is in single precision, and this is the rounding error of some of its longer sums.
     */
    private static final double DISTURBANCE_DB = -100;

    private final ProblemSet problems;
    private final Scenario scenario;
    private final Bench<?, ?> bench;
    private final ChannelSource source;
    private final WorkCache shared;
    private final String channelKey;
    private final int disturbance;

    ChannelSet(ProblemSet problems, Resources resources) {
        Task task = problems.task();
        this.problems = problems;
        this.scenario = task.scenario();
        this.bench = resources.bench(problems);
        this.shared = resources.shared();
        this.channelKey = problems.channelKey();
        this.disturbance = resources.disturbance();
        ChannelFile file = task.file();
        if (file == null) {
            source = new DrawnChannels<>(resources.channelModel(task), task, bench.objective());
        } else {
            FileChannels stored = resources.files().channels(file, scenario);
            source = ChannelSource.stored(
                    stored,
                    switch (problems.use()) {
                        case TRAINING -> 0;
                        case TEST -> file.trainingCount(stored.count());
                        case VALIDATION -> stored.count() - size();
                    });
        }
    }

    ProblemSet problems() {
        return problems;
    }

    Bench<?, ?> bench() {
        return bench;
    }

    String channelKey() {
        return channelKey;
    }

    int size() {
        return problems.sample().channels();
    }

    int label(int position) {
        return source.label(position);
    }

    Channel channel(int position) {
        return shared.channel(
                channelKey,
                position,
                () -> disturb(source.channel(position, random("channel", position)), position)
                        .at(scenario.geometry()));
    }

    private Channel disturb(Channel channel, int position) {
        if (disturbance == 0) {
            return channel;
        }
        Channel noisy = Impairments.estimate(channel, DISTURBANCE_DB, random("disturbance-" + disturbance, position));
        return new Channel(
                noisy.matrices(), channel.txArray(), channel.propagation().orElse(null));
    }

    /** The channel model's warning about this task, if it has one. */
    Optional<String> caveat() {
        return source.caveat();
    }

    /** Says so if a script has drawn a channel whose scale makes the SNR meaningless, as a path loss does. */
    Optional<String> caveat(Channel channel) {
        return Optional.ofNullable(problems.task().channelModel())
                .filter(model -> model.script() != null && !(channel.meanPower() > 1e-5 && channel.meanPower() < 50))
                .map(model -> model.name() + " drew a channel whose mean |h|² is far from 1, and the SNR assumes 1");
    }

    Problem truth(int position) {
        return problem(channel(position), position);
    }

    Instance instance(int position) {
        Problem truth = truth(position);
        Double errorDb = problems.task().estimationErrorDb();
        return new Instance(
                truth,
                errorDb == null
                        ? truth
                        : problem(
                                Impairments.estimate(truth.channel(), errorDb, random("estimate", position)),
                                position));
    }

    Problem problem(Channel channel, int position) {
        return bench.pose(new Problem(channel, scenario.rfChains(), scenario.streams(), scenario.snrDb())
                .withTarget(problems.target())
                .withStreams(position, purpose -> random(purpose, position))
                .withRandom(random("design", position)));
    }

    RandomStream random(String purpose, long index) {
        return RandomStream.of(problems.sample().seed(), Json.word(problems.use()) + "-" + purpose, index);
    }
}
