package org.beambench.engine.compute;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Precoders;
import org.beambench.Problem;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.engine.ExternalAlgorithm;
import org.beambench.engine.script.ArrayFolder;
import org.beambench.io.precoder.PrecoderArray;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.record.job.ProblemSet;
import org.beambench.record.job.Setup;
import org.beambench.support.error.BadInputException;
import org.beambench.support.system.Heap;
import org.beambench.support.text.Json;
import org.beambench.trial.Bench;

/** One point's task, held open for the Python package: it gives channels, and designs and scores on given ones. */
public final class OpenTask {
    private static final int H = 0;
    private static final int SEEN = 1;

    private final Setup setup;
    private final Resources resources;
    private final int threads;
    private final ChannelSet test;
    private final Map<ProblemSet, ChannelSet> sets = new HashMap<>();
    private final KnownChannels known = new KnownChannels();

    /** Opens the task of a setup, whose designer is never called. */
    public OpenTask(Setup setup, Resources resources, int threads) {
        Heap.requireRoomFor(setup.scenario().dimensions(), threads);
        this.setup = setup;
        this.resources = resources;
        this.threads = threads;
        this.test = set(setup.problems());
        known.expect(test, test.size());
    }

    /** What a script would be told with the first test channel. */
    public Record problem() {
        return ArrayFolder.pose(setup, test.instance(0).seen());
    }

    private ChannelSet set(ProblemSet problems) {
        return sets.computeIfAbsent(problems, key -> new ChannelSet(key, resources));
    }

    /** Says that the client holds a set's first channels, which an earlier JVM may have given it. */
    public void expect(ProblemSet problems, int count) {
        if (fits(problems)) {
            known.expect(set(problems), count);
        }
    }

    /** A training on other arrays or another band has paths that mean nothing here. */
    private boolean fits(ProblemSet problems) {
        return problems.task().scenario().geometry().equals(setup.scenario().geometry());
    }

    /** Puts a set's first channels, or with {@code seen} what a design is given for them. */
    public void channels(ProblemSet problems, int count, boolean seen, ArrayFolder.Call call) {
        ChannelSet set = set(problems);
        if (problems.task().file() != null && count > set.size()) {
            throw new BadInputException("the channel file gives this task " + set.size() + " "
                    + Json.word(problems.use()) + " channels, not " + count);
        }
        boolean estimate = seen && problems.task().estimationErrorDb() != null;
        forEach(count, position -> {
            KnownChannels.Place place = new KnownChannels.Place(set, position, estimate);
            Channel channel = place.channel();
            if (fits(problems)) {
                known.remember(place, channel);
            }
            call.put("h", count, position, channel);
        });
    }

    /** Designs from the call's channels as they are, and puts what the verb {@code design} writes of each design. */
    public void design(Designer series, ArrayFolder.Call call, Consumer<String> warn) {
        int count = call.channelCount(H, setup.scenario().dimensions());
        Designer designer = series.forGiven(new ExternalAlgorithm.Problems(count, index -> {
            Channel given = call.channel(H, index, setup.scenario().geometry());
            return pose(series.channels(), given, known.find(given), index);
        }));
        forEach(count, index -> {
            Channel given = call.channel(H, index, setup.scenario().geometry());
            Optional<KnownChannels.Place> place = known.find(given);
            if (setup.task().estimationErrorDb() != null
                    && place.filter(one -> !one.estimate()).isPresent()) {
                warn.accept("this task has an estimation error, but the design was given true channels, "
                        + "which no rival gets to see; task.seen gives the estimates");
            }
            Problem problem = pose(designer.channels(), given, place, index);
            Designer.Attempt attempt = designer.attempt(new ChannelSet.Instance(problem, problem));

            problem.withCaveats(warn);
            Bench.Completed completed = attempt.complete(attempt.design());
            // Scoring is what checks that the hardware can carry the design out.
            attempt.score(completed);
            put(call, count, index, completed, designer.bench().settings(completed));
        });
        designer.requireUnchangedInputs();
    }

    /**
     * Its index is its place among the given channels. A known channel has the random streams of its place in its set.
     */
    private static Problem pose(ChannelSet set, Channel given, Optional<KnownChannels.Place> place, int index) {
        int position = place.map(KnownChannels.Place::position).orElse(index);
        return set.problem(place.map(KnownChannels.Place::channel).orElse(given), position)
                .withStreams(index, purpose -> set.random(purpose, position));
    }

    private static void put(ArrayFolder.Call call, int count, int index, Bench.Completed completed, Design design) {
        int subcarriers = completed.seen().dimensions().subcarriers();
        Function<Precoders, List<ComplexMatrix>> stages =
                end -> IntStream.range(0, subcarriers).mapToObj(end::baseband).toList();

        design.analog().ifPresent(analog -> call.put(PrecoderArray.ANALOG.key(), count, index, List.of(analog), false));
        call.put(
                PrecoderArray.DIGITAL.key(),
                count,
                index,
                stages.apply(completed.transceiver().precoders()),
                true);
        design.controls().forEach((name, rows) -> call.put(name, count, index, rows));
        design.combiner().flatMap(Design::analog).ifPresent(analog -> {
            call.put(PrecoderArray.ANALOG_COMBINER.key(), count, index, List.of(analog), false);
            call.put(
                    PrecoderArray.DIGITAL_COMBINER.key(),
                    count,
                    index,
                    stages.apply(Objects.requireNonNull(
                            completed.transceiver().combiners(), "the objective made no combiners")),
                    true);
        });
    }

    /**
     * Puts each channel's score. The call's arrays are the true channels, then any estimates, and then the design's.
     *
     * @param seen whether it has estimates
     */
    public void evaluate(ArrayFolder.Call call, boolean seen, Consumer<String> warn) {
        Dimensions size = setup.scenario().dimensions();
        Geometry geometry = setup.scenario().geometry();
        int count = call.channelCount(H, size);
        if (seen) {
            call.channelCount(SEEN, size);
        } else if (setup.task().estimationErrorDb() != null) {
            throw new BadInputException(
                    "this task has an estimation error, so say what the digital stage is made from: "
                            + "seen=task.seen(...) as in a run, or seen=h for a known channel");
        }
        call.requireCount(SEEN, count);
        Bench<?, ?> bench = test.bench();
        Set<String> controls = resources.parts().controls();
        forEach(count, index -> {
            Channel given = call.channel(H, index, geometry);
            Optional<KnownChannels.Place> place = known.find(given);
            if (place.filter(KnownChannels.Place::estimate).isPresent()) {
                warn.accept("h holds estimates, so these are no true scores; task.channels gives the true channels");
            }
            Problem truth = pose(test, given, place, index);
            Problem posed = (seen ? estimate(call.channel(SEEN, index, geometry), truth, place, warn) : truth)
                    .withCaveats(warn);
            Design design = call.design(
                    seen ? SEEN + 1 : SEEN, index, posed, bench.hardware().architecture(), controls);
            call.put("score", count, index, bench.score(truth, bench.complete(posed, design, reversed -> {
                throw new BadInputException("this task has a hybrid receiver, so the design needs an "
                        + PrecoderArray.ANALOG_COMBINER.key());
            })));
        });
    }

    private Problem estimate(
            Channel seen, Problem truth, Optional<KnownChannels.Place> ofTruth, Consumer<String> warn) {
        Optional<KnownChannels.Place> place = known.find(seen);
        if (place.isPresent()
                && ofTruth.isPresent()
                && (place.get().position() != ofTruth.get().position()
                        || !place.get().set().equals(ofTruth.get().set()))) {
            warn.accept("seen belongs to other channels than h; take both from the same set, in the same order");
        }
        return test.problem(
                place.filter(one -> !one.estimate())
                        .map(KnownChannels.Place::channel)
                        .orElse(seen),
                ofTruth.map(KnownChannels.Place::position).orElse(truth.index()));
    }

    private void forEach(int count, IntConsumer work) {
        DesignExport.inParallel(count, threads, index -> {
            try {
                work.accept(index);
            } catch (RuntimeException e) {
                throw new DesignException("channel " + index + ": " + Failures.describe(e), e);
            }
        });
        sets.keySet().stream()
                .flatMap(problems -> Stream.ofNullable(problems.task().file()))
                .forEach(file -> resources.files().requireUnchanged(file.source()));
    }
}
