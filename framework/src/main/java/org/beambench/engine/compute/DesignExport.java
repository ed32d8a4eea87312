package org.beambench.engine.compute;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Objective;
import org.beambench.Precoders;
import org.beambench.io.format.ArrayWriter;
import org.beambench.io.format.MatrixSpool;
import org.beambench.io.precoder.PrecoderArray;
import org.beambench.io.precoder.PrecoderFile;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.measure.Quantities;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.Setup;
import org.beambench.support.error.BadInputException;
import org.beambench.trial.Bench;

/** Designs precoders for all of a setup's channels, and writes them as {@code .npz} or {@code .mat}. */
public final class DesignExport {
    /**
     * One end's arrays, off the heap.
     *
     * @param rows each antenna's index in the user's file
     */
    private record End(MatrixSpool analog, MatrixSpool digital, Dimensions size, int[] rows) {
        static End of(String analog, String digital, int count, Dimensions size, int chains, int[] rows) {
            return new End(
                    new MatrixSpool(analog, List.of(count, size.txAntennas(), chains)),
                    new MatrixSpool(digital, List.of(count, size.subcarriers(), chains, size.streams())),
                    size,
                    rows);
        }

        /** A fully digital design has a chain for each antenna, so its analog precoder is the identity. */
        void put(int position, Design design, Precoders precoders) {
            analog.put(
                    position,
                    0,
                    design.analog()
                            .map(this::inFileOrder)
                            .orElseGet(() -> ComplexMatrix.scaledIdentity(size.txAntennas(), 1)));
            for (int k = 0; k < size.subcarriers(); k++) {
                digital.put(
                        position,
                        k,
                        design.analog().isPresent() ? precoders.baseband(k) : inFileOrder(precoders.baseband(k)));
            }
        }

        private ComplexMatrix inFileOrder(ComplexMatrix matrix) {
            ComplexMatrix ordered = new ComplexMatrix(matrix.rows(), matrix.columns());
            for (int r = 0; r < matrix.rows(); r++) {
                for (int c = 0; c < matrix.columns(); c++) {
                    ordered.set(rows[r], c, matrix.re(r, c), matrix.im(r, c));
                }
            }
            return ordered;
        }
    }

    private DesignExport() {}

    /**
     * Writes the file, and returns each channel's score.
     *
     * @param done called after each channel
     */
    public static double[] write(Path file, Setup setup, Designer designer, int threads, Runnable done) {
        Dimensions size = setup.scenario().dimensions();
        ChannelFile source = Objects.requireNonNull(setup.channels());
        ChannelSet channels = designer.channels();
        int count = channels.size();
        int[] receivers = source.antennaIndices(setup.scenario().rxArray());
        Objective<?> objective = designer.bench().objective();
        if (objective.goal(objective.digitalStages().get(0)).isPresent()
                && !Arrays.equals(
                        receivers, IntStream.range(0, receivers.length).toArray())) {
            throw new BadInputException(
                    "under " + objective.name() + " the receive antennas are the users, which a planar array"
                            + " counted by rows would put in another order; leave out --rx-array, or give it one row");
        }
        boolean digital = designer.bench().hardware().architecture() == Architecture.FULLY_DIGITAL;
        End transmitter = End.of(
                PrecoderArray.ANALOG.key(),
                PrecoderArray.DIGITAL.key(),
                count,
                size,
                digital ? size.txAntennas() : size.rfChains(),
                source.antennaIndices(setup.scenario().txArray()));
        Optional<End> receiver = designer.bench().receiveChains(size).stream()
                .mapToObj(chains -> End.of(
                        PrecoderArray.ANALOG_COMBINER.key(),
                        PrecoderArray.DIGITAL_COMBINER.key(),
                        count,
                        size.reversed(chains),
                        chains,
                        receivers))
                .findAny();
        Map<String, MatrixSpool> controls = new ConcurrentSkipListMap<>();
        double[] scores = new double[count];
        IntConsumer design = position -> {
            scores[position] = designer.onChannel(position, attempt -> {
                Bench.Completed completed = attempt.complete(attempt.design());
                double score = attempt.score(completed);
                Design settings = designer.bench().settings(completed);
                transmitter.put(position, settings, completed.transceiver().precoders());
                settings.controls().forEach((name, rows) -> put(controls, name, count, position, rows));
                receiver.ifPresent(end -> end.put(
                        position,
                        settings.combiner().orElseThrow(),
                        Objects.requireNonNull(
                                completed.transceiver().combiners(), "the objective made no combiners")));
                return score;
            });
            done.run();
        };
        try {
            inParallel(count, threads, design);
        } finally {
            designer.requireUnchangedInputs();
        }
        List<ArrayWriter.Array> arrays = new ArrayList<>();
        Stream.concat(Stream.of(transmitter), receiver.stream())
                .forEach(end -> arrays.addAll(List.of(end.analog.array(), end.digital.array())));
        controls.values().forEach(control -> arrays.add(control.array().real()));
        arrays.add(ArrayWriter.Array.vector(Quantities.SE.key(), scores));
        arrays.add(ArrayWriter.Array.indices(
                PrecoderFile.INDEX,
                IntStream.range(0, count).mapToDouble(channels::label).toArray()));
        ArrayWriter.write(file, arrays);
        return scores;
    }

    /** Keeps one of the hardware's further settings, such as its delays. */
    private static void put(Map<String, MatrixSpool> controls, String name, int count, int position, double[][] rows) {
        ComplexMatrix matrix = new ComplexMatrix(rows.length, rows[0].length);
        IntStream.range(0, matrix.columns()).forEach(c -> Arrays.setAll(matrix.part(c), r -> rows[r][c]));
        controls.computeIfAbsent(name, key -> new MatrixSpool(name, List.of(count, matrix.rows(), matrix.columns())))
                .put(position, 0, matrix);
    }

    /** After a failure no further position starts. */
    static void inParallel(int count, int threads, IntConsumer action) {
        AtomicInteger next = new AtomicInteger();
        Runnable loop = () -> {
            try {
                for (int position = next.getAndIncrement(); position < count; position = next.getAndIncrement()) {
                    action.accept(position);
                }
            } finally {
                next.set(count);
            }
        };
        try {
            CompletableFuture.allOf(Stream.generate(
                                    () -> CompletableFuture.runAsync(loop, work -> new Thread(work).start()))
                            .limit(threads)
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            throw new DesignException(Failures.describe(Objects.requireNonNullElse(e.getCause(), e)), e);
        }
    }
}
