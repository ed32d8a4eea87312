package org.beambench.io.text;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as MATLAB, NumPy, pandas and spreadsheets write them. */
public final class NumberLiterals {
    private static final String SIZE = "(?:(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[-+]?\\d++)?|nan|inf(?:inity)?)";
    private static final Pattern REAL = Pattern.compile("(?i)[-+]?" + SIZE);
    private static final Pattern COMPLEX =
            Pattern.compile("(?i)(?:([-+]?" + SIZE + ") *(?=[-+]))?(\\+-|[-+]?) *(" + SIZE + ")?\\*?[ij]");

    /** A number, and whether it was written with an imaginary part. */
    public record Complex(double re, double im, boolean imaginary) {}

    private NumberLiterals() {}

    /** Without the typographic signs and spaces that a spreadsheet may have put in. */
    public static String plain(String cell) {
        return cell.replace('\u2212', '-').replace('\u00a0', ' ').strip();
    }

    public static OptionalDouble real(String text) {
        if (!REAL.matcher(text).matches()) {
            return text.equals("NA") ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
        }
        char last = Character.toLowerCase(text.charAt(text.length() - 1));
        if (last == 'f' || last == 'y') {
            return OptionalDouble.of(text.charAt(0) == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        }
        return OptionalDouble.of(last == 'n' ? Double.NaN : Double.parseDouble(text));
    }

    /** Such as {@code 1+2i}, {@code (1-2j)}, {@code 1 + 2i}, {@code -i} or {@code 3}. */
    public static Optional<Complex> complex(String text) {
        String bare = text.startsWith("(") && text.endsWith(")")
                ? text.substring(1, text.length() - 1).strip()
                : text;
        Matcher parts = COMPLEX.matcher(bare);
        if (!parts.matches()) {
            return real(bare).stream().mapToObj(re -> new Complex(re, 0, false)).findAny();
        }
        double size = real(Objects.toString(parts.group(3), "1")).orElseThrow();
        return Optional.of(new Complex(
                real(Objects.toString(parts.group(1), "0")).orElseThrow(),
                parts.group(2).endsWith("-") ? -size : size,
                true));
    }
}
