package org.beambench.draw;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.beambench.support.stats.Estimate;

/** What the pgfplots forms of all charts share. */
final class Pgf {
    static final String END = "\\end{axis}\n\\end{tikzpicture}\n";

    private Pgf() {}

    /** Opens a picture, in which the i-th curve's colour is {@code series<i>}. */
    static StringBuilder begin(List<Curve> curves) {
        StringBuilder out = new StringBuilder(
                "% Needs \\usepackage{pgfplots} and \\pgfplotsset{compat=1.16}.\n\\begin{tikzpicture}\n");
        for (int i = 0; i < curves.size(); i++) {
            out.append("\\definecolor{series" + i + "}{HTML}{"
                    + curves.get(i).look().color().substring(1).toUpperCase(Locale.ROOT) + "}\n");
        }
        return out;
    }

    static String pair(double x, double y) {
        return "(" + Numbers.significant(x, 6) + "," + Numbers.significant(y, 6) + ")";
    }

    /**
     * A coordinate's error bar.
     *
     * @param along writes a distance as a pair in the bar's direction
     */
    static String errors(Estimate value, DoubleFunction<String> along) {
        return value.above() == value.below()
                ? " +- " + along.apply(value.above())
                : " += " + along.apply(value.above()) + " -= " + along.apply(value.below());
    }

    static <T> StringBuilder coordinates(StringBuilder out, List<T> points, Function<T, String> coordinate) {
        out.append(" coordinates {");
        for (int i = 0; i < points.size(); i++) {
            out.append(i % 4 == 0 ? "\n  " : " ").append(coordinate.apply(points.get(i)));
        }
        return out.append("}");
    }
}
