package org.beambench.compute;

import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.Target;
import org.beambench.channel.Channel;
import org.beambench.channel.Propagation;
import org.beambench.config.Job;
import org.beambench.config.Json;
import org.beambench.config.Sample;
import org.beambench.config.Scenario;
import org.beambench.config.Setup;

/** The test or the training channels of a job. Each is made on demand, so memory does not grow with their number. */
public final class ChannelSet {
    /** Random streams differ by this, so no seed makes a training channel a test channel. */
    private enum Use {
        TEST,
        TRAINING
    }

    private final Use use;
    private final Scenario scenario;
    private final Sample sample;
    private final Target.Scaling target;

    private ChannelSet(Use use, Scenario scenario, Sample sample, Target.Scaling target) {
        this.use = use;
        this.scenario = scenario;
        this.sample = sample;
        this.target = target;
    }

    public static ChannelSet of(Setup setup) {
        return new ChannelSet(Use.TEST, setup.scenario(), setup.test(), setup.target());
    }

    public static ChannelSet of(Job.Training training) {
        return new ChannelSet(Use.TRAINING, training.scenario(), training.set(), training.target());
    }

    public int size() {
        return sample.channels();
    }

    /** The paths depend on the seed and the index alone, so a sweep over the array or the SNR keeps them. */
    public Channel channel(int index) {
        RandomStream random = random("channel", index);
        return Propagation.random(
                        scenario.txArray(),
                        scenario.rxArray(),
                        scenario.band(),
                        scenario.paths(),
                        () -> random.uniform(0, 1),
                        random::gaussian)
                .channel();
    }

    public Problem problem(Channel channel, int index) {
        return new Problem(channel, scenario.rfChains(), scenario.streams(), scenario.snrDb())
                .withTarget(target)
                .withRandom(random("design", index));
    }

    RandomStream random(String purpose, long index) {
        return RandomStream.of(sample.seed(), Json.word(use) + "-" + purpose, index);
    }

    /** Equal for sets whose channels are equal, index by index. */
    String identity() {
        return use + " " + sample.seed() + " " + scenario.propagation();
    }
}
