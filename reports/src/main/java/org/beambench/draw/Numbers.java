package org.beambench.draw;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.beambench.support.stats.Estimate;

/** Numbers for people, the same in every locale. */
public final class Numbers {
    private static final List<String> PREFIXES = List.of("", " k", " M", " G", " T");

    private Numbers() {}

    public static String fixed(double value, int decimals) {
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }

    public static String significant(double value, int digits) {
        return new BigDecimal(value)
                .round(new MathContext(digits, RoundingMode.HALF_EVEN))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** An exact value, such as 12.75 M. */
    public static String compact(double value) {
        if (tiny(value)) {
            return Math.abs(value) < 1e-9
                    ? minus(significant(value * 1e12, 6)) + " p"
                    : minus(significant(value * 1e9, 6)) + " n";
        }
        int group = group(value, 1000);
        return minus(significant(value / StrictMath.pow(1000, group), 6)) + PREFIXES.get(group);
    }

    /** Delays are of this size. Anything smaller is rounding error. */
    private static boolean tiny(double value) {
        return Math.abs(value) >= 1e-14 && Math.abs(value) < 1e-6;
    }

    /** A value on an axis: in full, unless it is a million or more, or below a millionth. */
    public static String tick(double value) {
        return Math.abs(value) < 1e6 && !tiny(value) ? minus(significant(value, 6)) : compact(value);
    }

    private static int group(double value, double from) {
        int group = 0;
        for (double rest = Math.abs(value); rest >= from && group < PREFIXES.size() - 1; rest /= 1000) {
            group++;
        }
        return group;
    }

    /**
     * The mean and its interval, to the same number of decimals: 1.23 ± 0.20, or 1.23 +0.37/−0.20 where it is lopsided.
     */
    public static String withMargin(Estimate estimate, int decimals) {
        String above = fixed(estimate.above(), decimals);
        String below = fixed(estimate.below(), decimals);
        String interval =
                !above.equals(below) ? " +" + above + "/−" + below : above.matches("[0.]+") ? "" : " ± " + above;
        return minus(fixed(estimate.mean(), decimals)) + interval;
    }

    /** The same with about three significant digits, in thousands or millions where that is shorter. */
    public static String compact(Estimate estimate) {
        int group = group(estimate.mean(), 10_000);
        group = group == 0 ? 0 : group(estimate.mean(), 1000);
        Estimate scaled = estimate.times(StrictMath.pow(1000, -group));
        double size = Math.abs(scaled.mean());
        boolean whole = group == 0 && scaled.margin() == 0 && size == Math.rint(size);
        int decimals = whole ? 0 : Math.max(0, Math.min(9, 2 - (int) Math.floor(StrictMath.log10(size))));
        return withMargin(scaled, decimals) + PREFIXES.get(group);
    }

    private static String minus(String number) {
        return number.replace('-', '−');
    }
}
