package org.beambench.analysis.audit;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.beambench.Weights;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Metric;
import org.beambench.support.text.Json;

/** Finds the first place where two versions of a result part. */
final class Differences {
    private Differences() {}

    static Optional<String> metrics(List<Metric> stored, List<Metric> computed) {
        List<Metric> left = stored.stream().sorted(Metric.ORDER).toList();
        List<Metric> right = computed.stream().sorted(Metric.ORDER).toList();
        for (int i = 0; i < Math.min(left.size(), right.size()); i++) {
            Metric metric = left.get(i);
            if (!metric.text().equals(right.get(i).text())) {
                return Optional.of(metric.key() + " at step " + metric.step()
                        + values(metric.value(), right.get(i).value()));
            }
        }
        return counts("metrics", left.size(), right.size());
    }

    static Optional<String> tables(ChannelTable stored, ChannelTable computed) {
        if (!stored.columns().equals(computed.columns())) {
            return Optional.of("its columns are " + stored.columns() + ", but come out as " + computed.columns());
        }
        for (int r = 0; r < Math.min(stored.size(), computed.size()); r++) {
            ChannelTable.Row left = stored.row(r);
            ChannelTable.Row right = computed.row(r);
            if (left.channel() != right.channel() || !left.hash().equals(right.hash())) {
                return Optional.of("channel " + left.channel() + " is logged with the hash " + left.hash()
                        + ", but its seed gives " + right.hash());
            }
            for (int c = 0; c < stored.columns().size(); c++) {
                if (!Json.number(left.values().get(c))
                        .equals(Json.number(right.values().get(c)))) {
                    return Optional.of(stored.columns().get(c) + " of channel " + left.channel()
                            + values(left.values().get(c), right.values().get(c)));
                }
            }
        }
        return counts("channels", stored.size(), computed.size());
    }

    static Optional<String> weights(Weights stored, Weights computed) {
        for (String name : stored.tensors().keySet()) {
            double[][] left = stored.get(name);
            double[][] right = computed.has(name) ? computed.get(name) : new double[0][];
            for (int r = 0; r < left.length; r++) {
                if (left.length != right.length || left[r].length != right[r].length) {
                    return Optional.of("the weights " + name + " come out in another shape");
                }
                int c = Arrays.mismatch(left[r], right[r]);
                if (c >= 0) {
                    return Optional.of(
                            "the weight " + name + "[" + r + "][" + c + "]" + values(left[r][c], right[r][c]));
                }
            }
        }
        return counts("tensors", stored.tensors().size(), computed.tensors().size());
    }

    /** The first line that differs, cut to where it does. */
    static Optional<String> texts(String found, String expected) {
        int at = Arrays.mismatch(found.toCharArray(), expected.toCharArray());
        if (at < 0) {
            return Optional.empty();
        }
        long line = 1 + found.substring(0, at).chars().filter(c -> c == '\n').count();
        int from = Math.max(found.lastIndexOf('\n', at - 1) + 1, at - 50);
        UnaryOperator<String> excerpt = text -> text.substring(from, Math.min(text.length(), at + 25))
                .lines()
                .findFirst()
                .orElse("");
        return Optional.of("line " + line + " has \"" + excerpt.apply(found) + "\" where the store gives \""
                + excerpt.apply(expected) + "\"");
    }

    private static String values(double stored, double computed) {
        return " is logged as " + Json.number(stored) + ", but comes out as " + Json.number(computed);
    }

    private static Optional<String> counts(String what, int stored, int computed) {
        return stored == computed
                ? Optional.empty()
                : Optional.of("it has " + stored + " " + what + ", but should have " + computed);
    }

    /** The first line of an older release's CSV that today's lacks. Today's may have more rows, and more columns. */
    static Optional<String> olderTable(String found, String expected) {
        NavigableSet<String> rows = new TreeSet<>();
        expected.lines().forEach(row -> rows.add(row + ","));
        List<String> lines = found.lines().toList();
        return IntStream.range(0, lines.size())
                .filter(i -> !Objects.requireNonNullElse(rows.ceiling(lines.get(i) + ","), "")
                        .startsWith(lines.get(i) + ","))
                .mapToObj(i -> "the store gives no row like that on line " + (i + 1))
                .findFirst();
    }
}
