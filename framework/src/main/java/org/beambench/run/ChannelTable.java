package org.beambench.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.beambench.config.BadInputException;
import org.beambench.config.Json;
import org.beambench.config.Sha256;
import org.beambench.stats.Estimate;

/**
 * Every channel's own results: the artifact {@code channels.csv}. A training run's table lists its channels and has no
 * further columns.
 *
 * @param columns the names of the values
 * @param rows one for each channel
 */
public record ChannelTable(List<String> columns, List<Row> rows) {
    public static final String FILE = "channels.csv";
    public static final String SE = "se";
    public static final String OPTIMUM = "se_optimum";
    public static final String TIME = "time_s";
    public static final String FLOPS_COUNTED = "flops_counted";
    public static final String FLOPS_FORMULA = "flops_formula";
    public static final String ITERATIONS = "iterations";
    public static final String SE_AT = "se_at_";

    /**
     * One channel.
     *
     * @param channel its index in its set
     * @param hash of its entries
     * @param values in the order of the columns
     */
    public record Row(int channel, String hash, List<Double> values) {}

    /** Joins consecutive parts of one run, keeping the columns that all of them have. */
    public static ChannelTable concat(List<ChannelTable> parts) {
        List<String> shared = new ArrayList<>(parts.get(0).columns);
        parts.forEach(part -> shared.retainAll(part.columns));
        List<Row> rows = new ArrayList<>();
        for (ChannelTable part : parts) {
            int[] places = shared.stream().mapToInt(part.columns::indexOf).toArray();
            for (Row row : part.rows) {
                rows.add(new Row(
                        row.channel,
                        row.hash,
                        Arrays.stream(places).mapToObj(row.values::get).toList()));
            }
        }
        return new ChannelTable(shared, rows);
    }

    public boolean has(String column) {
        return columns.contains(column);
    }

    public double[] column(String name) {
        int place = columns.indexOf(name);
        if (place < 0) {
            throw new BadInputException("a run's " + FILE + " has no column " + name);
        }
        return rows.stream().mapToDouble(row -> row.values.get(place)).toArray();
    }

    /** This run's SE minus another's on the same channels, as a share of this one's optimum. */
    public Estimate leadOver(ChannelTable other) {
        return Estimate.ofRatio(Estimate.minus(column(SE), 1, other.column(SE)), column(OPTIMUM));
    }

    public List<String> hashes() {
        return rows.stream().map(Row::hash).toList();
    }

    /** The hash of the whole channel set. */
    public String setHash() {
        return Sha256.of(String.join("\n", hashes()));
    }

    public byte[] toCsv() {
        Csv csv = new Csv(Stream.concat(Stream.of("channel", "channel_hash"), columns.stream())
                .toList());
        for (Row row : rows) {
            csv.row(Stream.concat(
                            Stream.of(Integer.toString(row.channel), row.hash),
                            row.values.stream().map(Json::number))
                    .toList());
        }
        return csv.bytes();
    }

    public static ChannelTable fromCsv(byte[] bytes) {
        try {
            List<List<String>> lines = Csv.parse(bytes);
            List<String> header = lines.get(0);
            List<Row> rows = new ArrayList<>();
            for (List<String> line : lines.subList(1, lines.size())) {
                rows.add(new Row(
                        Integer.parseInt(line.get(0)),
                        line.get(1),
                        line.subList(2, header.size()).stream()
                                .map(Double::valueOf)
                                .toList()));
            }
            return new ChannelTable(List.copyOf(header.subList(2, header.size())), rows);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new BadInputException("a run's " + FILE + " is damaged: " + e.getMessage(), e);
        }
    }

    /** The run's metrics: each column's mean and interval, a trace's by iteration, and SE as a share of the optimum. */
    public List<Metric> summary() {
        List<Metric> metrics = new ArrayList<>();
        for (String column : columns) {
            boolean traced = column.startsWith(SE_AT);
            add(
                    metrics,
                    traced ? SE : column,
                    traced ? Long.parseLong(column.substring(SE_AT.length())) : 0,
                    Estimate.ofMean(column(column)));
        }
        if (has(SE) && has(OPTIMUM)) {
            add(metrics, Metric.SHARE, 0, Estimate.ofRatio(column(SE), column(OPTIMUM)));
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
