package org.beambench.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Values from 0 to 1 on a grid, in ten shades that also part in grey, with a dashed line up its middle.
 *
 * @param title stands above it
 * @param run the id of the run behind it
 * @param x the horizontal axis, which the columns fill
 * @param y the vertical axis, which the rows fill from below
 * @param values by row and then column
 * @param scale what the shades mean
 * @param middle what the dashed line marks
 */
public record HeatMap(String title, String run, Axis x, Axis y, double[][] values, String scale, String middle)
        implements Drawing {
    private static final List<String> SHADES =
            List.of("FFFFFF", "FFF0C2", "FEDC8C", "FDC05E", "FB9D3F", "F2752A", "DB4E1E", "B52E1C", "84161D", "4A0A16");
    private static final double WIDTH = 480;
    private static final double LEFT = 62;
    private static final double RIGHT = WIDTH - 10;
    private static final double TOP = 44;
    private static final double BOTTOM = 320;

    /** Neighbours of one shade in a row, as shares of the axes. */
    private record Patch(double left, double right, double low, double high, int shade) {}

    private List<Patch> patches() {
        List<Patch> patches = new ArrayList<>();
        for (int row = 0; row < values.length; row++) {
            int[] shades = Arrays.stream(values[row])
                    .mapToInt(value -> Math.min(SHADES.size() - 1, (int) (value * SHADES.size())))
                    .toArray();
            int from = 0;
            for (int to = 1; to <= shades.length; to++) {
                if (to == shades.length || shades[to] != shades[from]) {
                    patches.add(new Patch(
                            (double) from / shades.length,
                            (double) to / shades.length,
                            (double) row / values.length,
                            (row + 1.0) / values.length,
                            shades[from]));
                    from = to;
                }
            }
        }
        return patches.stream().filter(patch -> patch.shade > 0).toList();
    }

    @Override
    public String svg(boolean linked) {
        Svg svg = new Svg(WIDTH, BOTTOM + 102, title + ". " + scale);
        svg.target(linked ? run : null, title, () -> {
            svg.text(
                    (LEFT + RIGHT) / 2,
                    16,
                    "middle",
                    Text.fit(title, 14, WIDTH - LEFT),
                    "font-size=14 font-weight=bold");
            patches()
                    .forEach(patch -> box(
                            svg,
                            LEFT + (RIGHT - LEFT) * patch.left,
                            BOTTOM - (BOTTOM - TOP) * patch.high,
                            (RIGHT - LEFT) * (patch.right - patch.left),
                            (BOTTOM - TOP) * (patch.high - patch.low),
                            "#" + SHADES.get(patch.shade),
                            "none"));
        });
        box(svg, LEFT, TOP, RIGHT - LEFT, BOTTOM - TOP, "none", Svg.INK);
        double centre = (LEFT + RIGHT) / 2;
        svg.element(
                "path",
                "d=? stroke=#1E9BE0 stroke-width=1.6 stroke-dasharray=?",
                "M" + Svg.number(centre) + " " + Svg.number(TOP - 5) + "V" + Svg.number(BOTTOM),
                "6 4");
        svg.text(centre, TOP - 9, "middle", middle, "fill=#0072B2");
        x.ticks()
                .forEach(tick ->
                        svg.text(LEFT + (RIGHT - LEFT) * x.fraction(tick), BOTTOM + 17, "middle", x.tickLabel(tick)));
        y.ticks()
                .forEach(tick ->
                        svg.text(LEFT - 6, BOTTOM - (BOTTOM - TOP) * y.fraction(tick) + 4.5, "end", y.tickLabel(tick)));
        svg.text(centre, BOTTOM + 38, "middle", x.label(), "font-size=14");
        svg.text(-(TOP + BOTTOM) / 2, 15, "middle", y.label(), "font-size=14 transform=rotate(-90)");
        for (int shade = 0; shade < SHADES.size(); shade++) {
            box(svg, centre - 110 + 22 * shade, BOTTOM + 58, 22, 12, "#" + SHADES.get(shade), Svg.GRID);
        }
        svg.text(centre - 116, BOTTOM + 69, "end", "0%");
        svg.text(centre + 116, BOTTOM + 69, "start", "100%");
        svg.text(centre, BOTTOM + 88, "middle", scale);
        return svg.finish();
    }

    private static void box(Svg svg, double left, double top, double width, double height, String fill, String stroke) {
        svg.element(
                "rect",
                "x=? y=? width=? height=? fill=? stroke=? stroke-width=0.6",
                left,
                top,
                width,
                height,
                fill,
                stroke.equals("none") ? fill : stroke);
    }

    @Override
    public String latex() {
        StringBuilder out = Pgf.begin(List.of());
        IntStream.range(0, SHADES.size())
                .forEach(shade -> out.append("\\definecolor{shade" + shade + "}{HTML}{" + SHADES.get(shade) + "}\n"));
        out.append("\\begin{axis}[width=7.4cm, height=6.5cm, axis on top, title={" + Text.latex(title) + "},\n")
                .append(x.pgf("x"))
                .append(y.pgf("y"))
                .append("  colormap={shades}{"
                        + IntStream.range(0, SHADES.size())
                                .mapToObj(shade -> "color=(shade" + shade + ")")
                                .collect(Collectors.joining(" "))
                        + "},\n")
                .append("  colorbar, colorbar style={width=2mm}, point meta min=0, point meta max=1]\n");
        for (Patch patch : patches()) {
            out.append("\\fill[shade" + patch.shade + "] " + place(patch.left, patch.low) + " rectangle "
                    + place(patch.right, patch.high) + ";\n");
        }
        return out.append("\\addplot[cyan, thick, dashed] coordinates {" + place(0.5, 0) + " " + place(0.5, 1) + "};\n")
                .append(Pgf.END)
                .toString();
    }

    private String place(double across, double up) {
        return Pgf.pair(x.min() + across * (x.max() - x.min()), y.min() + up * (y.max() - y.min()));
    }
}
