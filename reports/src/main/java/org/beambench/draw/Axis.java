package org.beambench.draw;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A fitted axis.
 *
 * @param label its name and unit
 * @param log whether it is logarithmic
 * @param min its lower end
 * @param max its upper end
 * @param ticks where it is labelled
 */
public record Axis(String label, boolean log, double min, double max, List<Double> ticks) {
    private static final int MAX_OWN_TICKS = 9;

    /** An axis with round ticks that holds all the values. A log axis leaves out those that are not positive. */
    public static Axis around(String label, boolean log, DoubleStream values) {
        DoubleSummaryStatistics range =
                values.filter(value -> !log || value > 0).summaryStatistics();
        double low = range.getCount() == 0 ? 1 : range.getMin();
        double high = range.getCount() == 0 ? 1 : range.getMax();
        if (high - low <= 1e-9 * Math.abs(high)) {
            double half = high == 0 ? 1 : 0.1 * Math.abs(high);
            low -= half;
            high += half;
        }
        double pad = log ? StrictMath.pow(high / low, 0.04) : 0.04 * (high - low);
        double min = log ? low / pad : low - pad;
        double max = log ? high * pad : high + pad;
        return new Axis(label, log, min, max, log && max / min > 9 ? logTicks(min, max) : linearTicks(min, max));
    }

    /** A linear axis with these very ends. */
    public static Axis between(String label, double min, double max) {
        return new Axis(label, false, min, max, linearTicks(min, max));
    }

    /** An axis for swept values, labelled at each if they are few and far enough apart. */
    public static Axis through(String label, boolean log, List<Double> values) {
        Axis round = around(label, log, values.stream().mapToDouble(Double::doubleValue));
        List<Double> own = values.stream()
                .filter(value -> !log || value > 0)
                .distinct()
                .sorted()
                .toList();
        boolean spaced = IntStream.range(1, own.size())
                .allMatch(i -> round.fraction(own.get(i)) - round.fraction(own.get(i - 1)) > 0.08);
        return own.size() <= MAX_OWN_TICKS && spaced ? new Axis(label, log, round.min, round.max, own) : round;
    }

    private static List<Double> linearTicks(double min, double max) {
        double unit = StrictMath.pow(10, Math.floor(StrictMath.log10((max - min) / 8)));
        double step = DoubleStream.of(1, 2, 5, 10)
                .map(m -> m * unit)
                .filter(s -> (max - min) / s <= 8)
                .findFirst()
                .orElse(10 * unit);
        return LongStream.rangeClosed((long) Math.ceil(min / step), (long) Math.floor(max / step))
                .mapToObj(i -> i * step)
                .toList();
    }

    private static List<Double> logTicks(double min, double max) {
        List<Double> ticks = new ArrayList<>();
        for (int decade = (int) Math.floor(StrictMath.log10(min)); decade <= StrictMath.log10(max); decade++) {
            for (int digit : max / min > 1000 ? List.of(1) : List.of(1, 2, 5)) {
                double tick = digit * StrictMath.pow(10, decade);
                if (tick >= min && tick <= max) {
                    ticks.add(tick);
                }
            }
        }
        return ticks;
    }

    /** Where a value lies, from 0 at the lower end to 1 at the upper. */
    double fraction(double value) {
        return log
                ? StrictMath.log(Math.max(value, min / 10) / min) / StrictMath.log(max / min)
                : (value - min) / (max - min);
    }

    /** Five digits would run into the axis's name, so an axis that reaches them shortens its thousands. */
    String tickLabel(double tick) {
        return max >= 1e4 ? Numbers.compact(tick) : Numbers.tick(tick);
    }

    /** The pgfplots options for this axis as {@code x} or {@code y}. */
    String pgf(String name) {
        String positions =
                ticks.stream().map(tick -> Numbers.significant(tick, 8)).collect(Collectors.joining(","));
        String labels = ticks.stream()
                .map(tick -> "{" + Text.latex(tickLabel(tick)) + "}")
                .collect(Collectors.joining(","));
        return "  " + name + "label={" + Text.latex(label) + "}, " + (log ? name + "mode=log, " : "")
                + name + "min=" + Numbers.significant(min, 8) + ", " + name + "max=" + Numbers.significant(max, 8)
                + ",\n  "
                + name + "tick={" + positions + "}, " + name + "ticklabels={" + labels + "},\n";
    }
}
