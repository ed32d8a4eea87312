package org.beambench.draw;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.beambench.stats.Estimate;

/**
 * Curves with their 95% intervals, and a legend below.
 *
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param curves in the legend's order
 */
public record LineChart(Axis x, Axis y, List<Curve> curves) implements Drawing {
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
                .mapToDouble(curve -> Text.width(curve.look().label(), Svg.FONT_SIZE))
                .max()
                .orElse(0);
        int columns =
                Math.max(1, Math.min(Math.min(3, curves.size()), (int) ((WIDTH - 20) / (widest + KEY_WIDTH + 8))));
        int rows = (curves.size() + columns - 1) / columns;
        Svg svg = new Svg(WIDTH, LEGEND_TOP + rows * LEGEND_ROW - 4, y.label() + " against " + x.label());
        drawAxes(svg);
        String size = Svg.number(RIGHT - LEFT) + " " + Svg.number(BOTTOM - TOP);
        // A nested viewport clips without an id, which would clash among the charts of one page.
        svg.open(
                "svg",
                "x",
                Svg.number(LEFT),
                "y",
                Svg.number(TOP),
                "width",
                Svg.number(RIGHT - LEFT),
                "height",
                Svg.number(BOTTOM - TOP),
                "viewBox",
                Svg.number(LEFT) + " " + Svg.number(TOP) + " " + size);
        curves.forEach(curve -> drawUncertainty(svg, curve));
        for (int i = curves.size() - 1; i >= 0; i--) {
            drawCurve(svg, curves.get(i), (double) i / curves.size(), linked);
        }
        svg.close("svg");
        double columnWidth = Math.min((WIDTH - 20) / columns, widest + KEY_WIDTH + 24);
        double first = Math.min(LEFT, WIDTH - 4 - columns * columnWidth);
        for (int i = 0; i < curves.size(); i++) {
            int column = i / rows;
            drawKey(
                    svg,
                    curves.get(i).look(),
                    first + column * columnWidth,
                    LEGEND_TOP + (i % rows) * LEGEND_ROW,
                    columnWidth);
        }
        return svg.finish();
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
        for (double tick : y.ticks()) {
            svg.line(LEFT, py(tick), RIGHT, py(tick), Svg.GRID, 1);
            svg.text(LEFT - 6, py(tick) + 4.5, "end", y.tickLabel(tick));
        }
        svg.element(
                "rect",
                "x",
                Svg.number(LEFT),
                "y",
                Svg.number(TOP),
                "width",
                Svg.number(RIGHT - LEFT),
                "height",
                Svg.number(BOTTOM - TOP),
                "fill",
                "none",
                "stroke",
                Svg.INK,
                "stroke-width",
                "0.8");
        svg.text((LEFT + RIGHT) / 2, BOTTOM + 38, "middle", x.label(), "font-size", "14");
        svg.text(-(TOP + BOTTOM) / 2, 15, "middle", y.label(), "font-size", "14", "transform", "rotate(-90)");
    }

    private String coordinates(List<Curve.Point> points, ToDoubleFunction<Estimate> value) {
        return points.stream()
                .map(point -> Svg.number(px(point.x())) + "," + Svg.number(py(value.applyAsDouble(point.y()))))
                .collect(Collectors.joining(" "));
    }

    private void drawUncertainty(Svg svg, Curve curve) {
        String color = curve.look().color();
        if (!curve.background().isEmpty()) {
            svg.element(
                    "polyline",
                    "points",
                    coordinates(curve.background(), Estimate::mean),
                    "fill",
                    "none",
                    "stroke",
                    color,
                    "stroke-width",
                    "0.5",
                    "opacity",
                    "0.22");
        } else if (curve.dense()) {
            List<Curve.Point> back = new ArrayList<>(curve.points());
            Collections.reverse(back);
            svg.element(
                    "polygon",
                    "points",
                    coordinates(curve.points(), Estimate::high) + " " + coordinates(back, Estimate::low),
                    "fill",
                    color,
                    "opacity",
                    "0.13");
        } else {
            for (Curve.Point point : curve.points()) {
                String top = Svg.number(py(point.y().high()));
                String bottom = Svg.number(py(point.y().low()));
                String left = Svg.number(px(point.x()) - 3);
                if (!top.equals(bottom)) {
                    svg.element(
                            "path",
                            "d",
                            "M" + left + " " + top + "h6h-3V" + bottom + "h-3h6",
                            "fill",
                            "none",
                            "stroke",
                            color,
                            "stroke-width",
                            "0.9",
                            "opacity",
                            "0.7");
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
                () -> svg.element(
                        "polyline",
                        "points",
                        coordinates(curve.points(), Estimate::mean),
                        "fill",
                        "none",
                        "stroke",
                        look.color(),
                        "stroke-width",
                        "1.6",
                        "stroke-linejoin",
                        "round",
                        "stroke-dasharray",
                        look.dashed() ? "6 3" : "none"));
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
                "d",
                "M" + Svg.number(left) + " " + Svg.number(middle) + "h28",
                "stroke",
                look.color(),
                "stroke-width",
                "1.6",
                "stroke-dasharray",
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
                .append("  legend style={at={(0.5,-0.2)}, anchor=north, draw=none, font=\\footnotesize}]\n");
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
            Pgf.coordinates(
                    out,
                    curve.points(),
                    point -> Pgf.pair(point.x(), point.y().mean())
                            + (curve.dense()
                                    ? ""
                                    : " +- " + Pgf.pair(0, point.y().margin())));
            out.append(";\n\\addlegendentry{")
                    .append(Text.latex(curve.look().label()))
                    .append("}\n");
        }
        return out.append(Pgf.END).toString();
    }
}
