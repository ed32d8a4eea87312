package org.beambench.engine.compute;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.IntStream;
import org.beambench.Trainer;
import org.beambench.Weights;
import org.beambench.engine.External;
import org.beambench.measure.Quantities;
import org.beambench.record.job.Training;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Metric;
import org.jspecify.annotations.Nullable;

/** Trains the transmitter's model, and then a hybrid receiver's on the reversed channels. */
final class TrainingComputation implements Computation {
    private static final String RECEIVER = "receiver_";

    private final Training job;
    private final List<Metric> curves = new ArrayList<>();
    private final SortedMap<String, String> notes = new TreeMap<>();
    private final Set<String> caveats = new ConcurrentSkipListSet<>();

    TrainingComputation(Training job) {
        this.job = job;
    }

    @Override
    public WorkItem.Result run(WorkItem item, Resources resources, WorkItem.Listener listener) {
        ChannelSet channels = new ChannelSet(job.problems(), resources);
        resources.caveat(job).ifPresent(caveats::add);
        channels.caveat().ifPresent(caveats::add);
        Trainer<?> trainer = resources.trainer(job);
        Integer chains = job.rxChains();
        int ends = chains == null ? 1 : 2;
        Weights transmitter = train(trainer, resources, null, log("", listener, 0, ends));
        Weights receiver = chains == null
                ? Weights.of(Map.of())
                : train(trainer, resources, chains, log(RECEIVER, listener, 1, ends));
        List<ChannelTable.Row> rows = IntStream.range(0, channels.size())
                .mapToObj(index -> new ChannelTable.Row(
                        channels.label(index),
                        resources.hashes().of(channels, index, () -> channels.channel(index)),
                        List.of()))
                .toList();
        return new WorkItem.Result(
                ChannelTable.of(List.of(), rows),
                curves,
                new EndWeights(transmitter, receiver).joined(),
                notes,
                List.copyOf(caveats),
                External.of(trainer).attachments(true));
    }

    private <S extends Record> Weights train(
            Trainer<S> trainer, Resources resources, @Nullable Integer receiveChains, Trainer.Log log) {
        try (TrainingChannels set = new TrainingChannels(
                job.problems(), job.validationProblems().orElse(null), receiveChains, caveats::add, resources)) {
            return Objects.requireNonNull(
                    trainer.train(set, job.settings().like(trainer.defaults()), log), "the trainer returned null");
        }
    }

    /**
     * Each curve's points are numbered from 1. A name is reduced to the characters that MLflow takes, and numbered if
     * it then equals another.
     */
    private Trainer.Log log(String prefix, WorkItem.Listener listener, int end, int ends) {
        return new Trainer.Log() {
            private final Map<String, Long> steps = new HashMap<>();
            private final Map<String, String> keys = new HashMap<>();
            private double done;

            @Override
            public void batch(double loss, double progress) {
                done = progress;
                curve(Quantities.LOSS.key(), loss);
            }

            @Override
            public void curve(String name, double value) {
                String key = keys.computeIfAbsent(name, unused -> {
                    String plain = name.replaceAll("[^\\w -]", "_");
                    String own =
                            prefix + (plain.isBlank() ? "curve" : plain.substring(0, Math.min(100, plain.length())));
                    return keys.containsValue(own) ? own + "-" + (keys.size() + 1) : own;
                });
                long step = steps.merge(key, 1L, Long::sum);
                if (!Double.isFinite(value)) {
                    caveats.add("its training curve " + key + " has gaps where it was infinite or NaN");
                    return;
                }
                Metric metric = Metric.now(key, step, value);
                curves.add(metric);
                listener.logged(metric, (end + done) / ends);
            }

            @Override
            public void note(String name, String text) {
                notes.put(name, text);
            }
        };
    }
}
