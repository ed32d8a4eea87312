package org.beambench.engine.script;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.record.job.Setup;
import org.beambench.support.error.BadInputException;
import org.beambench.support.system.Heap;

/**
 * The temporary folder through which the Python package and its JVM exchange arrays, by the conventions of a script's
 * worker. Each array is a file of doubles in the layout of a {@link Tensor}, whose first axis counts the channels. So
 * any thread reads or writes one channel's part, and no array is ever whole in the heap.
 */
public final class ArrayFolder implements AutoCloseable {
    private static final String FILE = "array-";

    /** An array in the folder. A message lists them, and their files are numbered in that order. */
    public record Entry(String name, List<Integer> shape, String type) {
        private Tensor.Header row() {
            return new Tensor.Header(name, shape.subList(1, shape.size()), type);
        }
    }

    /** What a script's {@code problem} is made from. */
    private record Posed(Request.Posed problem, double[] frequenciesHz) {}

    private final Path folder = Folders.create();

    public Path path() {
        return folder;
    }

    /** All that a setup's script would be told beside a channel, ready for JSON. */
    public static Record pose(Setup setup, Problem problem) {
        return new Posed(
                ScriptCalls.pose(
                        ScriptCalls.Context.of(setup.task(), setup.options(), setup.training()),
                        problem.channel().geometry().orElseThrow(),
                        problem,
                        problem.random()),
                ScriptCalls.frequencies(ScriptCalls.band(problem)).values());
    }

    /** The arrays of one request and of its answer. Safe for several threads. */
    public final class Call {
        private final List<Entry> given;
        private final List<Entry> made = new ArrayList<>();
        private final CommonFactors factors = new CommonFactors();

        private Call(List<Entry> given) {
            this.given = given;
        }

        /**
         * The number of channels in one of the given arrays.
         *
         * @throws BadInputException if it does not hold channels of these sizes
         */
        public int channelCount(int array, Dimensions size) {
            Entry entry = given.get(array);
            List<Integer> one = List.of(size.subcarriers(), size.rxAntennas(), size.txAntennas());
            if (entry.shape.isEmpty()
                    || entry.shape.get(0) == 0
                    || !entry.row().shape().equals(one)) {
                throw new BadInputException(entry.name + " has the shape " + entry.shape + ", and [n, "
                        + one.toString().substring(1)
                        + " was expected: [n, "
                        + "K, Nr, Nt]"
                        + (entry.shape.equals(one) ? "; for one channel, pass " + entry.name + "[None]" : ""));
            }
            return entry.shape.get(0);
        }

        /** Checks that the given arrays from one on have a first axis for the channels. */
        public void requireCount(int from, int count) {
            for (Entry entry : given.subList(from, given.size())) {
                if (entry.shape.isEmpty() || entry.shape.get(0) != count) {
                    throw new BadInputException(entry.name + " has the shape " + entry.shape + ", but its first axis "
                            + "must count the " + count + " channels of h");
                }
            }
        }

        public Channel channel(int array, int index, Geometry geometry) {
            Tensor row = read(array, index);
            for (double value : row.values()) {
                if (!Double.isFinite(value)) {
                    throw new ScriptException(row.header().name() + " holds NaN or infinity");
                }
            }
            return Channel.of(
                            IntStream.range(0, geometry.band().subcarriers())
                                    .mapToObj(k -> row.matrix(
                                            k,
                                            geometry.rx().size(),
                                            geometry.tx().size()))
                                    .toList(),
                            geometry.tx())
                    .at(geometry);
        }

        /** One channel's design from the given arrays from one on, read as a script's result is. */
        public Design design(int from, int index, Problem problem, Architecture architecture, Set<String> controls) {
            Map<String, Tensor> arrays = new LinkedHashMap<>();
            IntStream.range(from, given.size()).forEach(array -> arrays.put(given.get(array).name, read(array, index)));
            return new TensorDesigns(
                            arrays, List.of(), controls, problem.dimensions(), Language.PYTHON, problem::caveat)
                    .design(architecture, factors);
        }

        private Tensor read(int array, int index) {
            Tensor.Header header = given.get(array).row();
            Heap.require(
                    4 * Double.BYTES * header.doubles(),
                    "one channel's " + header.name() + " of shape " + header.shape());
            double[] values = new double[(int) header.doubles()];
            byte[] bytes = new byte[Math.multiplyExact(values.length, Double.BYTES)];
            try (RandomAccessFile file =
                    new RandomAccessFile(folder.resolve(FILE + array).toFile(), "r")) {
                file.seek((long) index * bytes.length);
                file.readFully(bytes);
            } catch (IOException e) {
                throw Folders.failure(e);
            }
            doubles(bytes).get(values);
            return new Tensor(header, values);
        }

        public void put(String name, int count, int index, Channel channel) {
            Entry entry = new Entry(
                    name,
                    List.of(count, channel.subcarriers(), channel.rxAntennas(), channel.txAntennas()),
                    Tensor.Header.COMPLEX);
            write(entry, index, sink -> ScriptCalls.put(channel, sink));
        }

        /** Puts a matrix, or with {@code stacked} one for each subcarrier. */
        public void put(String name, int count, int index, List<ComplexMatrix> matrices, boolean stacked) {
            int rows = matrices.get(0).rows();
            int columns = matrices.get(0).columns();
            List<Integer> shape =
                    stacked ? List.of(count, matrices.size(), rows, columns) : List.of(count, rows, columns);
            write(new Entry(name, shape, Tensor.Header.COMPLEX), index, sink -> {
                for (ComplexMatrix matrix : matrices) {
                    double[] values = new double[2 * rows * columns];
                    for (int at = 0; at < rows * columns; at++) {
                        values[2 * at] = matrix.re(at / columns, at % columns);
                        values[2 * at + 1] = matrix.im(at / columns, at % columns);
                    }
                    sink.put(values);
                }
            });
        }

        /** Puts one of the hardware's controls. */
        public void put(String name, int count, int index, double[][] rows) {
            write(new Entry(name, List.of(count, rows.length, rows[0].length), Tensor.Header.REAL), index, sink -> {
                for (double[] row : rows) {
                    sink.put(row);
                }
            });
        }

        public void put(String name, int count, int index, double value) {
            write(new Entry(name, List.of(count), Tensor.Header.REAL), index, sink -> sink.put(new double[] {value}));
        }

        private void write(Entry entry, int index, Mailbox.Body body) {
            byte[] bytes = new byte[Math.multiplyExact((int) entry.row().doubles(), Double.BYTES)];
            try (RandomAccessFile file =
                    new RandomAccessFile(folder.resolve(FILE + numberOf(entry)).toFile(), "rw")) {
                DoubleBuffer values = doubles(bytes);
                body.writeTo(values::put);
                file.seek((long) index * bytes.length);
                file.write(bytes);
            } catch (IOException e) {
                throw Folders.failure(e);
            }
        }

        /** The answer's files are numbered on from the request's. */
        private synchronized int numberOf(Entry entry) {
            if (!made.contains(entry)) {
                if (made.stream().anyMatch(other -> other.name.equals(entry.name))) {
                    throw new ScriptException(entry.name + " has another shape on another channel");
                }
                made.add(entry);
            }
            return given.size() + made.indexOf(entry);
        }

        /** The arrays that were put. */
        public synchronized List<Entry> made() {
            return List.copyOf(made);
        }
    }

    /** Starts on a request whose arrays the client has written. The client removes all files after the answer. */
    public Call call(List<Entry> given) {
        return new Call(given);
    }

    private static DoubleBuffer doubles(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    }

    @Override
    public void close() {
        Folders.remove(folder);
    }
}
