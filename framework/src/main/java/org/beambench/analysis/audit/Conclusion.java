package org.beambench.analysis.audit;

import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.Run;
import org.beambench.support.error.BadInputException;
import org.beambench.support.stats.Estimate;

/**
 * Something that a reader takes from runs, such as a verdict, a paired difference or a plotted value. It can be read
 * off the logged results, or off those of a rerun.
 *
 * @param topics what it belongs to, such as a claim or the values of some figures
 * @param subject what exactly it is, to name it in a fault
 * @param runs those that it rests on
 * @param metric the quantity that it rests on
 */
record Conclusion(
        List<String> topics, String subject, List<Run> runs, String metric, Function<LoggedRuns, Reading> read) {
    /** Results from other code agree if they are this close, relative to their size. */
    static final double TOLERANCE = 1e-4;

    /** A verdict may change only where it hung on the last bits, such as the order of two equal designs. */
    private static final double TIE = 1e-9;

    /** How many of the reruns' standard deviations a logged number may be from their mean. An audit tests thousands. */
    static final int DEVIATIONS = 6;

    /**
     * What one set of results says.
     *
     * @param numbers the value, and then others that must agree too, such as its interval's width
     * @param size that of the results behind them, which sets what rounding is
     * @param verdict what is concluded from them, or nothing
     * @param shown the numbers for people
     */
    record Reading(double[] numbers, double size, String verdict, String shown) {
        static Reading of(Estimate estimate, double size, String verdict) {
            String interval =
                    estimate.hasInterval() ? " (" + brief(estimate.low()) + " to " + brief(estimate.high()) + ")" : "";
            return new Reading(
                    new double[] {estimate.mean(), estimate.symmetric().margin()},
                    size,
                    verdict,
                    brief(estimate.mean()) + interval);
        }

        /**
         * The rule of the audit: whether a logged reading is within rounding of some reruns, or within their own
         * spread. Both come from the reruns, since logged numbers must not set their own tolerance.
         */
        boolean explainedBy(List<Reading> reruns) {
            Reading first = reruns.get(0);
            double rounding = first.size * (verdict.equals(first.verdict) ? TOLERANCE : TIE);
            return reruns.stream().allMatch(rerun -> rerun.numbers.length == numbers.length)
                    && IntStream.range(0, numbers.length).allMatch(i -> {
                        Estimate spread = Estimate.ofMean(reruns.stream()
                                .mapToDouble(rerun -> rerun.numbers[i])
                                .toArray());
                        double deviation = spread.hasInterval() ? spread.standardError() * Math.sqrt(spread.n()) : 0;
                        return Math.abs(numbers[i] - spread.mean()) <= rounding + DEVIATIONS * deviation;
                    });
        }

        @Override
        public String toString() {
            return verdict.isEmpty() ? shown : "\"" + verdict + "\", at " + shown;
        }
    }

    /** Nothing where the results lack a column, or have other sizes. */
    Optional<Reading> in(LoggedRuns view) {
        try {
            return Optional.of(read.apply(view));
        } catch (BadInputException | IllegalArgumentException | NoSuchElementException misfit) {
            return Optional.empty();
        }
    }

    static String brief(double value) {
        return String.format(Locale.ROOT, "%.6g", value);
    }
}
