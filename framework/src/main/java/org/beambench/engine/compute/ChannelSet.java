package org.beambench.engine.compute;

import org.beambench.Goal;
import org.beambench.Impairments;
import org.beambench.Objective;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.Target;
import org.beambench.channel.Channel;
import org.beambench.io.channel.FileChannels;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.Choice;
import org.beambench.record.job.Job;
import org.beambench.record.job.Scenario;
import org.beambench.record.job.Setup;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * The test, validation or training channels of a job. Each is made on demand, so memory does not grow with their
 * number.
 */
public final class ChannelSet {
    /** Random streams differ by this, so no seed makes a training channel a test channel. */
    private enum Use {
        TEST,
        VALIDATION,
        TRAINING
    }

    /**
     * One channel, ready for an algorithm.
     *
     * @param position its place in its set
     * @param truth what designs are scored on
     * @param seen what they are made from: the same, or an estimate
     */
    public record Instance(int position, Problem truth, Problem seen) {}

    /** All that decides a set's channels, position by position. */
    private record Origin(
            Use use,
            long seed,
            String propagation,
            @Nullable ChannelFile file,
            @Nullable Choice model,
            String objective) {}

    /**
     * 1e-5 in amplitude. Training is in single precision, and this is the rounding error of some of its longer sums.
     */
    private static final double DISTURBANCE_DB = -100;

    private final Origin origin;
    private final int size;
    private final Scenario scenario;
    private final Target.Scaling target;
    private final @Nullable Double errorDb;
    private final ChannelSource source;
    private final Goal goal;
    private final WorkCache shared;
    private final String identity;
    private final int disturbance;

    private ChannelSet(
            Origin origin,
            int size,
            Scenario scenario,
            Target.Scaling target,
            @Nullable Double errorDb,
            @Nullable Choice chosenObjective,
            Resources resources) {
        this.origin = origin;
        this.identity = origin.toString();
        this.shared = resources.shared();
        this.disturbance = resources.disturbance();
        this.size = size;
        this.scenario = scenario;
        this.target = target;
        this.errorDb = errorDb;
        Objective<?> objective = resources.parts().objectives().named(origin.objective);
        this.goal = goal(objective, chosenObjective);
        ChannelFile file = origin.file;
        if (file == null) {
            source = ChannelSource.drawn(resources.channelModel(origin.model), origin.model, scenario, objective);
        } else {
            FileChannels stored = resources.files().channels(file, scenario);
            source = ChannelSource.stored(
                    stored,
                    switch (origin.use) {
                        case TRAINING -> 0;
                        case TEST -> file.trainingCount(stored.count());
                        case VALIDATION -> stored.count() - size;
                    });
        }
    }

    private static <G extends Record> Goal goal(Objective<G> objective, @Nullable Choice choice) {
        G options = choice == null ? objective.defaults() : choice.options().like(objective.defaults());
        return objective.goal(objective.digitalStages().get(0), options).orElse(Goal.link());
    }

    static ChannelSet of(Setup setup, Resources resources) {
        Origin origin = new Origin(
                setup.validation() == null ? Use.TEST : Use.VALIDATION,
                setup.test().seed(),
                setup.scenario().propagation(),
                setup.channels(),
                setup.channelModel(),
                setup.chosenObjective().name());
        return new ChannelSet(
                origin,
                setup.test().channels(),
                setup.scenario(),
                setup.target(),
                setup.estimationErrorDb(),
                setup.objective(),
                resources);
    }

    static ChannelSet of(Job.Training job, Resources resources) {
        Origin origin = new Origin(
                Use.TRAINING,
                job.set().seed(),
                job.scenario().propagation(),
                job.file(),
                job.channelModel(),
                job.objective() == null ? Setup.LINK : job.objective().name());
        return new ChannelSet(
                origin, job.set().channels(), job.scenario(), job.target(), null, job.objective(), resources);
    }

    int size() {
        return size;
    }

    int label(int position) {
        return source.label(position);
    }

    Channel channel(int position) {
        return shared.channel(
                identity,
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

    Instance instance(int position) {
        Problem truth = problem(channel(position), position);
        return new Instance(
                position,
                truth,
                errorDb == null
                        ? truth
                        : problem(
                                Impairments.estimate(truth.channel(), errorDb, random("estimate", position)),
                                position));
    }

    private Problem problem(Channel channel, int position) {
        return new Problem(channel, scenario.rfChains(), scenario.streams(), scenario.snrDb())
                .withTarget(target)
                .withGoal(goal)
                .withRandom(random("design", position));
    }

    /** Gives the receiver's problem a stream of its own, so that the order of the two designs does not matter. */
    Problem forReceiver(Problem reversed, int position) {
        return reversed.withRandom(random("receiver-design", position));
    }

    RandomStream random(String purpose, long index) {
        return RandomStream.of(origin.seed, Json.word(origin.use) + "-" + purpose, index);
    }

    /** A key that two sets share if they have the same channels in the same order. */
    String identity() {
        return identity;
    }

    /** A key that two sets share if designs are given the same channels, or estimates, in both. */
    String seenIdentity() {
        return errorDb == null ? identity() : identity() + " " + errorDb;
    }
}
