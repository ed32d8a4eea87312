package org.beambench.engine.compute;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.beambench.channel.Channel;
import org.beambench.io.channel.FileChannels;
import org.beambench.io.format.ArrayWriter;
import org.beambench.record.job.Job;
import org.beambench.record.job.Scenario;
import org.beambench.record.job.Setup;
import org.beambench.record.job.Training;
import org.jspecify.annotations.Nullable;

/** Hands an experiment's channels to other tools, as {@code .npz} or {@code .mat}. */
public final class ChannelExport {
    private ChannelExport() {}

    /**
     * Writes what a setup's designs see, the channels that they are scored on, and those of a training if one is given.
     */
    public static void write(Path file, Setup setup, @Nullable Training training, Resources resources) {
        Scenario scenario = setup.scenario();
        ChannelSet test = new ChannelSet(setup.problems(), resources);
        IntFunction<Channel> seen = position -> test.instance(position).seen().channel();
        List<ArrayWriter.Array> arrays = new ArrayList<>(List.of(
                channels(FileChannels.SEEN, test.size(), scenario, seen),
                channels("test", test.size(), scenario, test::channel)));
        if (setup.task().estimationErrorDb() != null) {
            arrays.add(channels("test_estimate", test.size(), scenario, seen));
        }
        if (training != null) {
            arrays.add(channels(
                    "train",
                    training.set().channels(),
                    training.scenario(),
                    new ChannelSet(training.problems(), resources)::channel));
        }
        arrays.add(ArrayWriter.Array.vector(
                FileChannels.CHANNEL_HASH,
                IntStream.range(0, test.size())
                        .mapToDouble(position -> resources.hashes().ofSeen(test, position))
                        .toArray()));
        arrays.add(ArrayWriter.Array.vector("rf_chains", scenario.rfChains()));
        arrays.add(ArrayWriter.Array.vector("streams", scenario.streams()));
        arrays.add(ArrayWriter.Array.vector(
                "tx_array", scenario.txArray().horizontal(), scenario.txArray().vertical()));
        ArrayWriter.write(file, arrays);
        resources.requireUnchanged(new Job.Evaluation(setup, null));
    }

    private static ArrayWriter.Array channels(String name, int count, Scenario scenario, IntFunction<Channel> channel) {
        return new ArrayWriter.Array(
                name,
                List.of(count, scenario.subcarriers(), scenario.rxAntennas(), scenario.txAntennas()),
                position -> IntStream.range(0, scenario.subcarriers())
                        .mapToObj(channel.apply(position)::subcarrier)
                        .toList());
    }
}
