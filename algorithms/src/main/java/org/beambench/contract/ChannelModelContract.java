package org.beambench.contract;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beambench.ChannelModel;
import org.beambench.RandomStream;
import org.beambench.channel.Band;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.channel.PlanarArray;
import org.beambench.linalg.ComplexMatrix;

/**
 * Holds a channel model to what the benchmark relies on: channels of the sizes asked for with finite entries, the same
 * bits from the same stream and others from another, paths that explain the channel if it has any, and a mean |h|² of
 * 1.
 */
public final class ChannelModelContract {
    private static final int DRAWS = 2000;

    private ChannelModelContract() {}

    /**
     * Checks the model with its default options.
     *
     * @throws AssertionError naming the first case that fails
     */
    public static <O extends Record> void verify(ChannelModel<O> model) {
        verify(model, model.defaults());
    }

    /** Checks the model with the given options. */
    public static <O extends Record> void verify(ChannelModel<O> model, O options) {
        Case.checkAll(model.name(), sizes -> model.decline(sizes.geometry(), options), (sizes, index) -> {
            Function<String, Channel> draw =
                    purpose -> model.draw(sizes.geometry(), options, RandomStream.of(0, purpose, index))
                            .at(sizes.geometry());
            Channel channel = draw.apply("first");
            Case.require(Double.isFinite(channel.meanPower()), "a channel has NaN or infinite entries");
            Case.require(distance(channel, draw.apply("first")) == 0, "the same stream gave two different channels");
            Case.require(distance(channel, draw.apply("second")) > 0, "two streams gave the same channel");
            channel.propagation()
                    .ifPresent(paths -> Case.require(
                            distance(channel, paths.channel()) <= 1e-12 * channel.meanPower(),
                            "its paths give another channel"));
        });
        Geometry small = new Geometry(new PlanarArray(4, 2), new PlanarArray(2, 1), new Band(300e9, 30e9, 2));
        double[] powers = IntStream.range(0, DRAWS)
                .mapToDouble(index -> model.draw(small, options, RandomStream.of(0, "power", index))
                        .meanPower())
                .toArray();
        double mean = Arrays.stream(powers).average().orElseThrow();
        double error = Math.sqrt(Arrays.stream(powers)
                        .map(power -> (power - mean) * (power - mean))
                        .sum())
                / DRAWS;
        if (!(Math.abs(mean - 1) <= 5 * error + 1e-3)) {
            throw new AssertionError(model.name() + " has a mean |h|² of " + (float) mean + ", not 1");
        }
    }

    private static double distance(Channel a, Channel b) {
        double sum = 0;
        for (int k = 0; k < a.subcarriers(); k++) {
            ComplexMatrix difference = a.subcarrier(k);
            difference.add(-1, b.subcarrier(k));
            sum += difference.squaredNorm();
        }
        return sum;
    }
}
