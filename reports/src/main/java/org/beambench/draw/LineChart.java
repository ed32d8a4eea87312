package org.beambench.draw;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beambench.support.stats.Estimate;

/**
 * Curves with their 95% intervals, and a legend below.
 *
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param curves in the legend's order
 * @param claimed what a source says of them
 * @param source the name of those values in the legend
 */
public record LineChart(Axis x, Axis y, List<Curve> curves, List<Claimed> claimed, String source) implements Drawing {
    /**
     * A value from a source, drawn as a ring.
     *
     * @param curve the place of the curve that it is about
     * @param text its tooltip
     */
    public record Claimed(int curve, double x, double y, String text) {}

    public LineChart(Axis x, Axis y, List<Curve> curves) {
        this(x, y, curves, List.of(), "");
    }

    private static final String RING = "M-6.5 0a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0 -13 0z";
    private static final double WIDTH = 480;
    private static final double LEFT = 62;
    private static final double RIGHT = WIDTH - 10;
    private static final double TOP = 10;
    private static final double BOTTOM = 330;
    private static final double LEGEND_TOP = BOTTOM + 62;
    private static final double LEGEND_ROW = 18;
    private static final double KEY_WIDTH = 34;

    @Override
    public String svg(boolean linked) {
        double widest = curves.stream()
                .mapToDouble(curve -> Math.max(
                        Text.width(curve.look().label(), Svg.FONT_SIZE),
                        claimed.isEmpty() ? 0 : Text.width(source, Svg.FONT_SIZE)))
                .max()
                .orElse(0);
        int columns =
                Math.max(1, Math.min(Math.min(3, curves.size()), (int) ((WIDTH - 20) / (widest + KEY_WIDTH + 8))));
        int rows = (curves.size() + Math.min(1, claimed.size()) + columns - 1) / columns;
        Svg svg = new Svg(WIDTH, LEGEND_TOP + rows * LEGEND_ROW - 4, y.label() + " against " + x.label());
        drawAxes(svg);
        drawPlot(svg, linked);
        double columnWidth = Math.min((WIDTH - 20) / columns, widest + KEY_WIDTH + 24);
        double first = Math.min(LEFT, WIDTH - 4 - columns * columnWidth);
        for (int i = 0; i < curves.size(); i++) {
            int column = i / rows;
            svg.open("g", "class=key data-key=?", i);
            drawKey(
                    svg,
                    curves.get(i).look(),
                    first + column * columnWidth,
                    LEGEND_TOP + (i % rows) * LEGEND_ROW,
                    columnWidth);
            svg.close("g");
        }
        if (!claimed.isEmpty()) {
            int column = curves.size() / rows;
            double middle = LEGEND_TOP + (curves.size() % rows) * LEGEND_ROW;
            drawRing(svg, first + column * columnWidth + 14, middle, Svg.INK);
            svg.text(first + column * columnWidth + KEY_WIDTH, middle + 4.5, "start", source);
        }
        return svg.finish();
    }

    private void drawPlot(Svg svg, boolean linked) {
        String size = Svg.number(RIGHT - LEFT) + " " + Svg.number(BOTTOM - TOP);
        // A nested viewport clips without an id, which would clash among the charts of one page.
        svg.open(
                "svg",
                "x=? y=? width=? height=? viewBox=? class=plot data-min=? data-max=? data-log=?",
                LEFT,
                TOP,
                RIGHT - LEFT,
                BOTTOM - TOP,
                Svg.number(LEFT) + " " + Svg.number(TOP) + " " + size,
                "" + y.min(),
                "" + y.max(),
                "" + y.log());
        IntStream.range(0, curves.size()).forEach(i -> inSeries(svg, i, () -> drawUncertainty(svg, curves.get(i))));
        // Rings lie under the markers, which must stay within reach of a click.
        for (Claimed mark : claimed) {
            Curve curve = curves.get(mark.curve);
            String run = curve.points().stream()
                    .filter(point -> linked && point.x() == mark.x)
                    .map(Curve.Point::run)
                    .findFirst()
                    .orElse(null);
            inSeries(
                    svg,
                    mark.curve,
                    () -> svg.target(
                            run,
                            mark.text,
                            () -> drawRing(
                                    svg, px(mark.x), py(mark.y), curve.look().color())));
        }
        for (int i = curves.size() - 1; i >= 0; i--) {
            int index = i;
            inSeries(svg, i, () -> drawCurve(svg, curves.get(index), (double) index / curves.size(), linked));
        }
        svg.close("svg");
    }

    /** The page's script hides and moves a series by these groups. */
    private static void inSeries(Svg svg, int index, Runnable content) {
        svg.open("g", "data-series=?", index);
        content.run();
        svg.close("g");
    }

    private static void drawRing(Svg svg, double x, double y, String color) {
        svg.element(
                "path",
                "d=? transform=? fill=none stroke=? stroke-width=1.3",
                RING,
                "translate(" + Svg.number(x) + " " + Svg.number(y) + ")",
                color);
    }

    private double px(double value) {
        return LEFT + (RIGHT - LEFT) * x.fraction(value);
    }

    private double py(double value) {
        return BOTTOM - (BOTTOM - TOP) * y.fraction(value);
    }

    private void drawAxes(Svg svg) {
        for (double tick : x.ticks()) {
            svg.line(px(tick), TOP, px(tick), BOTTOM, Svg.GRID, 1);
            svg.text(px(tick), BOTTOM + 17, "middle", x.tickLabel(tick));
        }
        svg.open("g", "class=ticks");
        for (double tick : y.ticks()) {
            svg.line(LEFT, py(tick), RIGHT, py(tick), Svg.GRID, 1);
            svg.text(LEFT - 6, py(tick) + 4.5, "end", y.tickLabel(tick));
        }
        svg.close("g");
        svg.element(
                "rect",
                "x=? y=? width=? height=? fill=none stroke=? stroke-width=0.8",
                LEFT,
                TOP,
                RIGHT - LEFT,
                BOTTOM - TOP,
                Svg.INK);
        svg.text((LEFT + RIGHT) / 2, BOTTOM + 38, "middle", x.label(), "font-size=14");
        svg.text(-(TOP + BOTTOM) / 2, 15, "middle", y.label(), "font-size=14 transform=rotate(-90)");
    }

    private String coordinates(List<Curve.Point> points, ToDoubleFunction<Estimate> value) {
        return points.stream()
                .map(point -> Svg.number(px(point.x())) + "," + Svg.number(py(value.applyAsDouble(point.y()))))
                .collect(Collectors.joining(" "));
    }

    private void drawUncertainty(Svg svg, Curve curve) {
        String color = curve.look().color();
        if (!curve.background().isEmpty()) {
            curve.pieces(curve.background())
                    .forEach(piece -> svg.element(
                            "polyline",
                            "points=? fill=none stroke=? " + "stroke-width=0.5 opacity=0.22",
                            coordinates(piece, Estimate::mean),
                            color));
        } else if (curve.dense()) {
            List<Curve.Point> back = new ArrayList<>(curve.points());
            Collections.reverse(back);
            svg.element(
                    "polygon",
                    "points=? fill=? opacity=0.13",
                    coordinates(curve.points(), Estimate::high) + " " + coordinates(back, Estimate::low),
                    color);
        } else {
            for (Curve.Point point : curve.points()) {
                String top = Svg.number(py(point.y().high()));
                String bottom = Svg.number(py(point.y().low()));
                String left = Svg.number(px(point.x()) - 3);
                if (!top.equals(bottom)) {
                    svg.element(
                            "path",
                            "d=? fill=none stroke=? stroke-width=0.9 opacity=0.7",
                            "M" + left + " " + top + "h6h-3V" + bottom + "h-3h6",
                            color);
                }
            }
        }
    }

    private void drawCurve(Svg svg, Curve curve, double shift, boolean linked) {
        Look look = curve.look();
        // A dense curve comes from one run, so all of it can lead there.
        svg.target(
                linked && curve.dense() ? curve.points().get(0).run() : null,
                look.label(),
                () -> curve.pieces(curve.points())
                        .forEach(piece -> svg.element(
                                "polyline",
                                "points=? fill=none stroke=? stroke-width=1.6 "
                                        + "stroke-linejoin=round stroke-dasharray=?",
                                coordinates(piece, Estimate::mean),
                                look.color(),
                                look.dashed() ? "6 3" : "none")));
        for (Curve.Point point : curve.marked(x, shift)) {
            svg.target(
                    linked ? point.run() : null,
                    look.label() + " at " + Numbers.tick(point.x()) + ": " + point.text(),
                    () -> look.drawMarker(svg, px(point.x()), py(point.y().mean())));
        }
    }

    private static void drawKey(Svg svg, Look look, double left, double middle, double width) {
        svg.element(
                "path",
                "d=? stroke=? stroke-width=1.6 stroke-dasharray=?",
                "M" + Svg.number(left) + " " + Svg.number(middle) + "h28",
                look.color(),
                look.dashed() ? "6 3" : "none");
        look.drawMarker(svg, left + 14, middle);
        svg.text(left + KEY_WIDTH, middle + 4.5, "start", Text.fit(look.label(), Svg.FONT_SIZE, width - KEY_WIDTH));
    }

    @Override
    public String latex() {
        StringBuilder out = Pgf.begin(curves);
        out.append("\\begin{axis}[width=8.6cm, height=7cm, grid=major, grid style={black!10}, scaled ticks=false,\n")
                .append(x.pgf("x"))
                .append(y.pgf("y"))
                .append("  legend columns=2, legend cell align=left, legend image post style={mark indices={2}},\n")
                .append("  legend style={at={(0.5,-0.2)}, anchor=north, draw=none, font=\\footnotesize,\n")
                .append("    /tikz/every even column/.append style={column sep=6pt}}]\n");
        for (int i = 0; i < curves.size(); i++) {
            Curve curve = curves.get(i);
            if (!curve.background().isEmpty()) {
                out.append("\\addplot[color=series" + i + ", very thin, opacity=0.22, forget plot]");
                Pgf.coordinates(
                                out,
                                curve.background(),
                                point -> Pgf.pair(point.x(), point.y().mean()))
                        .append(";\n");
            } else if (curve.dense()) {
                List<String> outline = new ArrayList<>();
                curve.points()
                        .forEach(point ->
                                outline.add(Pgf.pair(point.x(), point.y().high())));
                curve.points()
                        .forEach(point ->
                                outline.add(0, Pgf.pair(point.x(), point.y().low())));
                out.append("\\addplot[draw=none, fill=series" + i + ", fill opacity=0.13, forget plot]");
                Pgf.coordinates(out, outline, pair -> pair).append(" -- cycle;\n");
            }
            String marks = curve.marked(x, (double) i / curves.size()).stream()
                    .map(point -> Integer.toString(curve.points().indexOf(point) + 1))
                    .collect(Collectors.joining(","));
            out.append("\\addplot[color=series" + i + ", semithick, "
                            + (curve.look().dashed() ? "dashed, " : "")
                            + curve.look().pgfMarker())
                    .append(
                            curve.dense()
                                    ? ", mark indices={" + marks + "}]"
                                    : ",\n  error bars/.cd, y dir=both, y explicit, error bar style={solid, thin}]");
            // An empty line breaks the plot.
            List<Curve.Point> afterGaps = curve.pieces(curve.points()).stream()
                    .skip(1)
                    .map(piece -> piece.get(0))
                    .toList();
            Pgf.coordinates(
                    out,
                    curve.points(),
                    point -> (afterGaps.contains(point) ? "\n\n" : "")
                            + Pgf.pair(point.x(), point.y().mean())
                            + (curve.dense() ? "" : Pgf.errors(point.y(), reach -> Pgf.pair(0, reach))));
            out.append(";\n\\addlegendentry{")
                    .append(Text.latex(curve.look().label()))
                    .append("}\n");
        }
        if (!claimed.isEmpty()) {
            out.append("\\addlegendimage{draw opacity=0, mark options={draw opacity=1}, mark=o, mark"
                    + " size=3.5pt}\\addlegendentry{"
                    + Text.latex(source) + "}\n");
        }
        claimed.forEach(mark -> Pgf.coordinates(
                        out.append("\\addplot[color=series" + mark.curve
                                + ", only marks, mark=o, mark size=3.5pt, forget plot]"),
                        List.of(mark),
                        one -> Pgf.pair(one.x, one.y))
                .append(";\n"));
        return out.append(Pgf.END).toString();
    }
}
