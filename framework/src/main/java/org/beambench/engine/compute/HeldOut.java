package org.beambench.engine.compute;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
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
 * single precision, so its hash would not show it. Channels are therefore compared by a few projections of H / |H|, in
 * modulus.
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

    /**
     * Names a tested channel that the training had, if that read a file that is here. Drawn sets have separate streams.
     *
     * @param twice within one file, whether to look for a channel that it holds twice, or else only at the places
     */
    synchronized Optional<String> overlap(Training training, ProblemSet test, boolean twice) {
        ChannelFile file = training.file();
        if (file == null || !resources.files().has(file.source())) {
            return Optional.empty();
        }
        boolean byPlace = !twice && file.equals(test.task().file());
        return Stream.concat(
                        Stream.of(training.problems()),
                        training.validationProblems().filter(set -> test.use() == ProblemSet.Use.TEST).stream())
                .flatMap(learned -> known
                        .computeIfAbsent(
                                byPlace + learned.channelKey() + test.channelKey(),
                                key -> overlap(learned, test, byPlace))
                        .map(text -> text + " of " + file.source().name() + ", which its " + "model had for "
                                + Json.word(learned.use()))
                        .stream())
                .findFirst();
    }

    private Optional<String> overlap(ProblemSet learnedProblems, ProblemSet testProblems, boolean byPlace) {
        ChannelSet learned = new ChannelSet(learnedProblems, resources);
        ChannelSet test = new ChannelSet(testProblems, resources);
        BiFunction<ChannelSet, Integer, double[]> mark = byPlace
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
                    return Optional.of("its " + Json.word(testProblems.use()) + " channel " + test.label(position)
                            + " is channel " + learned.label(near));
                }
            }
        }
        return Optional.empty();
    }

    private static double[] projections(Channel channel) {
        double[] re = new double[PROJECTIONS];
        double[] im = new double[PROJECTIONS];
        SplittableRandom signs = new SplittableRandom(0);
        for (int k = 0; k < channel.subcarriers(); k++) {
            ComplexMatrix adjoint = channel.matrices().adjointOf(k);
            for (int entry = 0; entry < adjoint.rows() * adjoint.columns(); entry++) {
                int bits = signs.nextInt();
                for (int i = 0; i < PROJECTIONS; i++) {
                    int sign = 2 * ((bits >> i) & 1) - 1;
                    re[i] += sign * adjoint.re(entry % adjoint.rows(), entry / adjoint.rows());
                    im[i] += sign * adjoint.im(entry % adjoint.rows(), entry / adjoint.rows());
                }
            }
        }
        double norm =
                Math.sqrt(channel.meanPower() * channel.subcarriers() * channel.txAntennas() * channel.rxAntennas());
        return IntStream.range(0, PROJECTIONS)
                .mapToDouble(i -> Math.hypot(re[i], im[i]) / norm)
                .toArray();
    }
}
