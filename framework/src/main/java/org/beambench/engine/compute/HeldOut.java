package org.beambench.engine.compute;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.channel.Channel;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.ProblemSet;
import org.beambench.record.job.Training;
import org.beambench.support.text.Json;

/**
 * Finds test channels that a model has learned from. A copy in another file is often scaled otherwise or saved in
 * single precision, so its hash would not show it. Channels are therefore compared by a few projections of H / |H|.
 */
final class HeldOut {

    private static final int PROJECTIONS = 4;

    /** A projection is of the order of 1, and single precision moves it by about 1e-7. */
    private static final double TOLERANCE = 1e-5;

    private final Resources resources;
    private final Map<String, Optional<String>> known = new HashMap<>();

    HeldOut(Resources resources) {
        this.resources = resources;
    }

    /** Names a test channel that the training had, if it read a file that is here. Drawn sets have separate streams. */
    synchronized Optional<String> overlap(Training training, ProblemSet test) {
        ChannelFile file = training.file();
        if (file == null || !resources.files().has(file.source())) {
            return Optional.empty();
        }
        return Stream.concat(Stream.of(training.problems()), training.validationProblems().stream())
                .flatMap(learned -> known
                        .computeIfAbsent(learned.channelKey() + test.channelKey(), key -> overlap(learned, test))
                        .map(text -> text + " of " + file.source().name() + ", which its model had for "
                                + Json.word(learned.use()))
                        .stream())
                .findFirst();
    }

    private Optional<String> overlap(ProblemSet learnedProblems, ProblemSet testProblems) {
        ChannelSet learned = new ChannelSet(learnedProblems, resources);
        ChannelSet test = new ChannelSet(testProblems, resources);
        // Within one file the places tell, and need no reading. The audit looks for channels that it holds twice.
        BiFunction<ChannelSet, Integer, double[]> mark = Objects.equals(
                        learnedProblems.task().file(), testProblems.task().file())
                ? (set, position) -> new double[] {set.label(position)}
                : (set, position) -> projections(set.channel(position));
        List<double[]> marks = IntStream.range(0, learned.size())
                .mapToObj(position -> mark.apply(learned, position))
                .toList();
        NavigableMap<Double, Integer> byFirst = new TreeMap<>();
        IntStream.range(0, marks.size()).forEach(position -> byFirst.putIfAbsent(marks.get(position)[0], position));
        for (int position = 0; position < test.size(); position++) {
            double[] own = mark.apply(test, position);
            for (int near :
                    byFirst.subMap(own[0] - TOLERANCE, own[0] + TOLERANCE).values()) {
                if (IntStream.range(0, own.length).allMatch(i -> Math.abs(own[i] - marks.get(near)[i]) < TOLERANCE)) {
                    return Optional.of(
                            "its test channel " + test.label(position) + " is channel " + learned.label(near));
                }
            }
        }
        return Optional.empty();
    }

    private static double[] projections(Channel channel) {
        double[] sums = new double[PROJECTIONS];
        double energy = 0;
        SplittableRandom signs = new SplittableRandom(0);
        for (int k = 0; k < channel.subcarriers(); k++) {
            ComplexMatrix adjoint = channel.matrices().adjointOf(k);
            for (int part = 0; part < 2 * adjoint.columns(); part++) {
                for (double value : adjoint.part(part)) {
                    energy += value * value;
                    int bits = signs.nextInt();
                    for (int i = 0; i < PROJECTIONS; i++) {
                        sums[i] += (2 * (bits >> i & 1) - 1) * value;
                    }
                }
            }
        }
        double norm = Math.sqrt(energy);
        return Arrays.stream(sums).map(sum -> sum / norm).toArray();
    }
}
