package org.beambench.draw;

import org.beambench.record.experiment.Style;

/**
 * A series' appearance, with nothing left open.
 *
 * @param label its name in legends
 * @param color as {@code #RRGGBB}
 * @param marker the shape of its points
 * @param dashed whether its line is broken
 */
public record Look(String label, String color, Style.Marker marker, boolean dashed) {
    /** Sub-connected designs are dashed, and their markers hollow, so that the two families part in grey print too. */
    void drawMarker(Svg svg, double x, double y) {
        boolean strokes = marker == Style.Marker.PLUS || marker == Style.Marker.CROSS;
        svg.element(
                "path",
                "d=? transform=? fill=? stroke=? stroke-width=?",
                outline(),
                "translate(" + Svg.number(x) + " " + Svg.number(y) + ")",
                dashed ? "#fff" : color,
                color,
                strokes ? "1.9" : "1.2");
    }

    private String outline() {
        return switch (marker) {
            case CIRCLE -> "M-3.3 0a3.3 3.3 0 1 0 6.6 0a3.3 3.3 0 1 0 -6.6 0z";
            case SQUARE -> "M-2.9 -2.9h5.8v5.8h-5.8z";
            case TRIANGLE -> "M0 -4L3.7 2.6h-7.4z";
            case TRIANGLE_DOWN -> "M0 4L3.7 -2.6h-7.4z";
            case DIAMOND -> "M0 -4.2L3.5 0L0 4.2L-3.5 0z";
            case PENTAGON -> "M0 -3.8L3.6 -1.2L2.2 3.1h-4.4L-3.6 -1.2z";
            case PLUS -> "M-4.2 0h8.4M0 -4.2v8.4";
            case CROSS -> "M-3.3 -3.3L3.3 3.3M-3.3 3.3L3.3 -3.3";
            case NONE -> "M0 0";
            case STAR -> "M0 -4.2L1 -1.3H4L1.6 .5L2.5 3.4L0 1.7L-2.5 3.4L-1.6 .5L-4 -1.3H-1z";
        };
    }

    /** The same marker as pgfplots options. */
    String pgfMarker() {
        String name = switch (marker) {
            case CIRCLE -> "*";
            case SQUARE -> "square*";
            case TRIANGLE, TRIANGLE_DOWN -> "triangle*";
            case DIAMOND -> "diamond*";
            case PENTAGON -> "pentagon*";
            case PLUS -> "+";
            case CROSS -> "x";
            case STAR -> "star";
            case NONE -> "none";
        };
        return "mark=" + name + ", mark options={solid" + (dashed ? ", fill=white" : "")
                + (marker == Style.Marker.TRIANGLE_DOWN ? ", rotate=180" : "") + "}";
    }

    public Look labelled(String text) {
        return new Look(text, color, marker, dashed);
    }
}
