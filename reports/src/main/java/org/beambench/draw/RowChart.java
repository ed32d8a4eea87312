package org.beambench.draw;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beambench.support.stats.Estimate;

/**
 * One value with its 95% interval for each series, in rows: the chart of an experiment without a sweep.
 *
 * @param axis along which the values lie
 * @param curves each with one point
 */
public record RowChart(Axis axis, List<Curve> curves) implements Drawing {
    private static final double WIDTH = 480;
    private static final double RIGHT = WIDTH - 14;
    private static final double TOP = 8;
    private static final double ROW = 21;

    @Override
    public String svg(boolean linked) {
        double widest = curves.stream()
                .mapToDouble(curve -> Text.width(curve.look().label(), Svg.FONT_SIZE))
                .max()
                .orElse(0);
        double left = Math.min(250, widest + 12);
        double bottom = TOP + ROW * curves.size();
        DoubleUnaryOperator px = value -> left + (RIGHT - left) * axis.fraction(value);
        Svg svg = new Svg(WIDTH, bottom + 46, axis.label() + " of each series");
        double lastLabel = Double.NEGATIVE_INFINITY;
        for (double tick : axis.ticks()) {
            double at = px.applyAsDouble(tick);
            svg.line(at, TOP, at, bottom, Svg.GRID, 1);
            if (at - lastLabel > Text.width(axis.tickLabel(tick), Svg.FONT_SIZE) + 8) {
                svg.text(at, bottom + 17, "middle", axis.tickLabel(tick));
                lastLabel = at;
            }
        }
        svg.line(left, bottom, RIGHT, bottom, Svg.INK, 0.8);
        svg.text(
                Math.min((left + RIGHT) / 2, WIDTH - 4 - Text.width(axis.label(), 14) / 2),
                bottom + 38,
                "middle",
                axis.label(),
                "font-size=14");
        for (int i = 0; i < curves.size(); i++) {
            Look look = curves.get(i).look();
            Curve.Point point = curves.get(i).points().get(0);
            double middle = TOP + ROW * (i + 0.5);
            svg.line(left, middle, RIGHT, middle, Svg.GRID, 0.6);
            svg.text(left - 8, middle + 4.5, "end", Text.fit(look.label(), Svg.FONT_SIZE, left - 10));
            svg.target(linked ? point.run() : null, look.label() + ": " + point.text(), () -> {
                svg.line(
                        px.applyAsDouble(point.y().low()),
                        middle,
                        px.applyAsDouble(point.y().high()),
                        middle,
                        look.color(),
                        1.6);
                look.drawMarker(svg, px.applyAsDouble(point.y().mean()), middle);
            });
        }
        return svg.finish();
    }

    @Override
    public String latex() {
        StringBuilder out = Pgf.begin(curves);
        String labels = curves.stream()
                .map(curve -> "{" + Text.latex(curve.look().label()) + "}")
                .collect(Collectors.joining(","));
        String rows =
                IntStream.range(0, curves.size()).mapToObj(Integer::toString).collect(Collectors.joining(","));
        out.append("\\begin{axis}[width=6.5cm, y=0.45cm, grid=major, grid style={black!10}, scaled ticks=false,\n")
                .append(axis.pgf("x"))
                .append("  y dir=reverse, ymin=-0.6, ymax=" + (curves.size() - 1) + ".6, ytick={" + rows + "},\n")
                .append("  yticklabels={" + labels + "}, tick label style={font=\\footnotesize}]\n");
        for (int i = 0; i < curves.size(); i++) {
            Estimate value = curves.get(i).points().get(0).y();
            out.append("\\addplot[color=series" + i + ", "
                            + curves.get(i).look().pgfMarker() + ", error bars/.cd, x dir=both, x explicit]\n")
                    .append("  coordinates {" + Pgf.pair(value.mean(), i)
                            + Pgf.errors(value, reach -> Pgf.pair(reach, 0)) + "};\n");
        }
        return out.append(Pgf.END).toString();
    }
}
