package org.beambench.record.run;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Quantity;
import org.beambench.measure.Quantities;
import org.beambench.support.error.BadInputException;
import org.beambench.support.stats.Estimate;
import org.beambench.support.stats.Values;
import org.beambench.support.text.Csv;
import org.beambench.support.text.Json;
import org.beambench.support.text.Sha256;

/**
 * Every channel's own results: the artifact {@code channels.csv}. A training run's table lists its channels and has no
 * further columns.
 *
 * @param columns the names of the values
 * @param channels each channel's index in its set
 * @param hashes each channel's hash
 * @param values by column, then by channel. Plain arrays keep a million channels within an ordinary heap.
 */
public record ChannelTable(List<String> columns, int[] channels, List<String> hashes, double[][] values) {
    public static final String FILE = "channels.csv";

    private static final int ROWS_AT_A_TIME = 1000;

    /** A column NAME.seed2 has the second training seed's values, where NAME has the mean over all seeds. */
    private static final String SEED = ".seed";

    /**
     * One channel.
     *
     * @param channel its index in its set
     * @param hash of its entries
     * @param values in the order of the columns
     */
    public record Row(int channel, String hash, List<Double> values) {}

    public static ChannelTable of(List<String> columns, List<Row> rows) {
        double[][] values = new double[columns.size()][];
        Arrays.setAll(
                values, c -> rows.stream().mapToDouble(row -> row.values.get(c)).toArray());
        return new ChannelTable(
                columns,
                rows.stream().mapToInt(Row::channel).toArray(),
                rows.stream().map(Row::hash).toList(),
                values);
    }

    /** Joins consecutive parts of one run, keeping the columns that all of them have. */
    public static ChannelTable concat(List<ChannelTable> parts) {
        List<String> shared = new ArrayList<>(parts.get(0).columns);
        parts.forEach(part -> shared.retainAll(part.columns));
        return new ChannelTable(
                shared,
                parts.stream()
                        .flatMapToInt(part -> Arrays.stream(part.channels))
                        .toArray(),
                parts.stream().flatMap(part -> part.hashes.stream()).toList(),
                shared.stream()
                        .map(name -> parts.stream()
                                .flatMapToDouble(part -> Arrays.stream(part.column(name)))
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** A warning for each column that {@link #concat} leaves out. */
    public static Stream<String> leftOut(List<ChannelTable> parts) {
        return parts.stream()
                .flatMap(part -> part.quantities().stream())
                .distinct()
                .filter(column -> !parts.stream().allMatch(part -> part.has(column)))
                .map(column -> column + " has no value on some channels, so it is left out");
    }

    /** Joins the tables that several training seeds gave on the same channels. */
    public static ChannelTable overSeeds(List<ChannelTable> seeds) {
        ChannelTable first = seeds.get(0);
        Map<String, double[]> means = new LinkedHashMap<>();
        Map<String, double[]> own = new LinkedHashMap<>();
        for (String name : first.columns) {
            List<double[]> columns =
                    seeds.stream().map(table -> table.column(name)).toList();
            double[] mean = first.column(name);
            if (!name.equals(Quantities.OPTIMUM.key())) {
                Arrays.setAll(
                        mean,
                        i -> Estimate.ofMean(columns.stream()
                                        .mapToDouble(column -> column[i])
                                        .toArray())
                                .mean());
                IntStream.range(0, columns.size()).forEach(i -> own.put(name + SEED + (i + 1), columns.get(i)));
            }
            means.put(name, mean);
        }
        means.putAll(own);
        return new ChannelTable(
                List.copyOf(means.keySet()),
                first.channels,
                first.hashes,
                means.values().toArray(double[][]::new));
    }

    /** Its columns, without those of single training seeds. They come first. */
    public List<String> quantities() {
        return columns.stream().filter(name -> !name.contains(SEED)).toList();
    }

    /** A column, with what each training seed made of it. */
    public Values measured(String column) {
        return new Values(
                column(column),
                columns.stream()
                        .filter(name -> name.startsWith(column + SEED))
                        .mapToDouble(name -> Estimate.ofMean(column(name)).mean())
                        .toArray());
    }

    public int size() {
        return channels.length;
    }

    public Row row(int position) {
        return new Row(
                channels[position],
                hashes.get(position),
                Arrays.stream(values).map(column -> column[position]).toList());
    }

    public Stream<Row> rows() {
        return IntStream.range(0, size()).mapToObj(this::row);
    }

    public boolean has(String column) {
        return columns.contains(column);
    }

    public double[] column(Quantity quantity) {
        return column(quantity.key());
    }

    /** The mean of a column over the mean optimum. */
    public Estimate share(String column) {
        return measured(column).over(measured(Quantities.OPTIMUM.key()));
    }

    public double[] column(String name) {
        int place = columns.indexOf(name);
        if (place < 0) {
            throw new BadInputException("a run's " + FILE + " has no column " + name);
        }
        return values[place].clone();
    }

    /** This run's SE minus another's on the same channels, as a share of this one's optimum. */
    public Estimate leadOver(ChannelTable other) {
        return measured(Quantities.SE.key()).leadOver(other.measured(Quantities.SE.key()), column(Quantities.OPTIMUM));
    }

    /** The hash of the whole channel set. */
    public String setHash() {
        return Sha256.of(String.join("\n", hashes()));
    }

    public byte[] toCsv() {
        Csv csv = new Csv(Stream.concat(Stream.of("channel", "channel_hash"), columns.stream())
                .toList());
        rows().forEach(row -> csv.row(Stream.concat(
                        Stream.of(Integer.toString(row.channel), row.hash),
                        row.values.stream().map(Json::number))
                .toList()));
        return csv.bytes();
    }

    public static ChannelTable fromCsv(byte[] bytes) {
        try {
            Iterator<List<String>> lines = Csv.lines(bytes);
            List<String> header = lines.next();
            List<String> columns = List.copyOf(header.subList(2, header.size()));
            List<ChannelTable> parts = new ArrayList<>();
            do {
                List<Row> rows = new ArrayList<>();
                while (lines.hasNext() && rows.size() < ROWS_AT_A_TIME) {
                    List<String> line = lines.next();
                    rows.add(new Row(
                            Integer.parseInt(line.get(0)),
                            line.get(1),
                            line.subList(2, header.size()).stream()
                                    .map(Double::valueOf)
                                    .toList()));
                }
                parts.add(of(columns, rows));
            } while (lines.hasNext());
            return concat(parts);
        } catch (IllegalArgumentException
                | IndexOutOfBoundsException
                | NoSuchElementException
                | UncheckedIOException e) {
            throw new BadInputException("a run's " + FILE + " is damaged: " + e.getMessage(), e);
        }
    }

    /** The run's metrics: each column's mean and interval, a trace's by iteration, and SE as a share of the optimum. */
    public List<Metric> summary() {
        return summary(UnaryOperator.identity());
    }

    /** The same with another kind of interval for the share. */
    public List<Metric> summary(UnaryOperator<Estimate> interval) {
        List<Metric> metrics = new ArrayList<>();
        for (String column : quantities()) {
            OptionalInt iteration = Quantities.iterationOf(column);
            add(
                    metrics,
                    iteration.isPresent() ? Quantities.SE.key() : column,
                    iteration.orElse(0),
                    measured(column).mean());
        }
        if (has(Quantities.SE.key()) && has(Quantities.OPTIMUM.key())) {
            add(metrics, Quantities.SHARE.key(), 0, interval.apply(share(Quantities.SE.key())));
        }
        return metrics;
    }

    private static void add(List<Metric> metrics, String key, long step, Estimate estimate) {
        metrics.add(Metric.now(key, step, estimate.mean()));
        if (estimate.hasInterval()) {
            metrics.add(Metric.now(key + "_ci_low", step, estimate.low()));
            metrics.add(Metric.now(key + "_ci_high", step, estimate.high()));
        }
    }
}
