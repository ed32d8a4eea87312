package org.beambench.draw;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table of text.
 *
 * @param title what its values are, or empty
 * @param header the columns' names
 * @param textColumns how many columns, from the left, hold words; the rest hold numbers
 * @param rows its cells
 */
public record Table(String title, List<String> header, int textColumns, List<List<Cell>> rows) implements Drawing {
    private static final double ROW = 24;
    private static final double GAP = 18;

    /**
     * One cell.
     *
     * @param text its content
     * @param run the id of the run behind it
     */
    public record Cell(String text, @Nullable String run) {
        public static final Cell NONE = of("–");

        public static Cell of(String text) {
            return new Cell(text, null);
        }
    }

    private List<List<String>> lines() {
        return Stream.concat(
                        Stream.of(header),
                        rows.stream().map(row -> row.stream().map(Cell::text).toList()))
                .toList();
    }

    @Override
    public String svg(boolean linked) {
        List<List<String>> lines = lines();
        double[] edges = new double[header.size() + 1];
        for (int c = 0; c < header.size(); c++) {
            int column = c;
            edges[c + 1] = edges[c]
                    + GAP
                    + 1.05
                            * lines.stream()
                                    .mapToDouble(line -> Text.width(line.get(column), Svg.FONT_SIZE))
                                    .max()
                                    .orElse(0);
        }
        double width = edges[header.size()];
        Svg svg = new Svg(width, ROW * lines.size() + 8, title);
        for (int r = 0; r < lines.size(); r++) {
            for (int c = 0; c < header.size(); c++) {
                boolean words = c < textColumns;
                svg.text(
                        words ? edges[c] + GAP / 2 : edges[c + 1] - GAP / 2,
                        ROW * r + 20,
                        words ? "start" : "end",
                        lines.get(r).get(c),
                        "font-weight=?",
                        r == 0 ? "bold" : "normal");
            }
        }
        IntStream.of(0, 1, lines.size())
                .forEach(r -> svg.line(0, ROW * r + 4, width, ROW * r + 4, Svg.INK, r == 1 ? 0.6 : 1.2));
        return svg.finish();
    }

    @Override
    public String latex() {
        List<String> lines = lines().stream()
                .map(line -> line.stream().map(Text::latex).collect(Collectors.joining(" & ", "", " \\\\\n")))
                .toList();
        return "% Needs \\usepackage{booktabs}.\n\\begin{tabular}{" + "l".repeat(textColumns)
                + "r".repeat(header.size() - textColumns) + "}\n" + "\\toprule\n" + lines.get(0) + "\\midrule\n"
                + String.join("", lines.subList(1, lines.size())) + "\\bottomrule\n\\end{tabular}\n";
    }
}
