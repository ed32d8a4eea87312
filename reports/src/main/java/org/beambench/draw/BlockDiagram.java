package org.beambench.draw;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beambench.record.experiment.Diagram;

/**
 * Draws a spec's boxes and arrows.
 *
 * @param diagram the drawing
 * @param description what it shows, for screen readers
 */
public record BlockDiagram(Diagram diagram, String description) implements Drawing {
    private static final double LINE = 17;

    private static List<String> lines(Diagram.Box box) {
        return box.text().lines().toList();
    }

    private static double height(Diagram.Box box) {
        return LINE * lines(box).size() + 15;
    }

    private static double width(Diagram.Box box) {
        return Objects.requireNonNullElse(box.w(), height(box));
    }

    private static Optional<String> fill(Diagram.Box box) {
        return switch (box.look()) {
            case PLAIN -> Optional.of("F1F3F5");
            case LEARNED -> Optional.of("FBDCC4");
            case MASK -> Optional.of("CDE6F7");
            case TEXT, HEADING -> Optional.empty();
        };
    }

    @Override
    public String svg(boolean linked) {
        Svg svg = new Svg(diagram.width(), diagram.height(), description);
        diagram.arrows().forEach(arrow -> drawArrow(svg, arrow));
        for (Diagram.Box box : diagram.boxes()) {
            fill(box)
                    .ifPresent(fill -> svg.element(
                            "rect",
                            "x=? y=? width=? height=? rx=5 fill=? stroke=? stroke-width=0.9",
                            box.x() - width(box) / 2,
                            box.y() - height(box) / 2,
                            width(box),
                            height(box),
                            "#" + fill,
                            Svg.INK));
            boolean heading = box.look() == Diagram.Look.HEADING;
            List<String> lines = lines(box);
            for (int i = 0; i < lines.size(); i++) {
                svg.text(
                        box.x(),
                        box.y() + 4.5 + LINE * (i - (lines.size() - 1) / 2.0),
                        heading ? "start" : "middle",
                        lines.get(i),
                        "font-weight=?",
                        heading ? "bold" : "normal");
            }
        }
        return svg.finish();
    }

    private static void drawArrow(Svg svg, List<Double> arrow) {
        int last = arrow.size() - 2;
        double degrees = Math.toDegrees(
                StrictMath.atan2(arrow.get(last + 1) - arrow.get(last - 1), arrow.get(last) - arrow.get(last - 2)));
        svg.element(
                "polyline",
                "points=? fill=none stroke=? stroke-width=1.1",
                arrow.stream().map(Svg::number).collect(Collectors.joining(" ")),
                Svg.INK);
        svg.element(
                "path",
                "d=? transform=?",
                "M0 0l-8 -3.5v7z",
                "translate(" + Svg.number(arrow.get(last)) + " " + Svg.number(arrow.get(last + 1)) + ") rotate("
                        + Svg.number(degrees) + ")");
    }

    @Override
    public String latex() {
        StringBuilder out = new StringBuilder("% Needs \\usepackage{tikz}.\n")
                .append("\\begin{tikzpicture}[x=0.5pt, y=-0.5pt,"
                        + " font=\\sffamily\\fontsize{6.5}{8.5}\\selectfont, align=center]\n");
        for (List<Double> arrow : diagram.arrows()) {
            out.append(IntStream.range(0, arrow.size() / 2)
                    .mapToObj(i -> Pgf.pair(arrow.get(2 * i), arrow.get(2 * i + 1)))
                    .collect(Collectors.joining(" -- ", "\\draw[-latex] ", ";\n")));
        }
        for (Diagram.Box box : diagram.boxes()) {
            fill(box)
                    .ifPresent(fill ->
                            out.append("\\definecolor{box}{HTML}{" + fill + "}\\draw[fill=box, rounded corners=2pt] "
                                    + Pgf.pair(box.x() - width(box) / 2, box.y() - height(box) / 2) + " rectangle +"
                                    + Pgf.pair(width(box), height(box)) + ";\n"));
            String text = lines(box).stream().map(Text::latex).collect(Collectors.joining("\\\\"));
            boolean heading = box.look() == Diagram.Look.HEADING;
            out.append("\\node" + (heading ? "[anchor=west, inner sep=0]" : "") + " at " + Pgf.pair(box.x(), box.y())
                    + " {" + (heading ? "\\bfseries " : "") + text + "};\n");
        }
        return out.append("\\end{tikzpicture}\n").toString();
    }
}
