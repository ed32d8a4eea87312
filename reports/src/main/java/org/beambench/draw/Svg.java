package org.beambench.draw;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds an SVG document. Attributes come as names and values in turn, and all values and texts are escaped. */
final class Svg {
    static final String INK = "#1b1f24";
    static final String GRID = "#e3e6ea";
    static final double FONT_SIZE = 13;

    private final StringBuilder out = new StringBuilder();

    Svg(double width, double height, String description) {
        open(
                "svg",
                "xmlns",
                "http://www.w3.org/2000/svg",
                "width",
                number(width),
                "height",
                number(height),
                "viewBox",
                "0 0 " + number(width) + " " + number(height),
                "font-family",
                "Helvetica, Arial, 'Liberation Sans', sans-serif",
                "font-size",
                number(FONT_SIZE),
                "fill",
                INK,
                "role",
                "group",
                "aria-label",
                Text.plain(description));
        element("rect", "width", "100%", "height", "100%", "fill", "#fff");
    }

    /** To a tenth of a pixel. */
    static String number(double value) {
        long tenths = Math.round(Math.abs(value) * 10);
        return (value < 0 && tenths > 0 ? "-" : "") + tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10);
    }

    void open(String tag, String... attributes) {
        start(tag, attributes);
        out.append('>');
    }

    void close(String tag) {
        out.append("</").append(tag).append(">\n");
    }

    void element(String tag, String... attributes) {
        start(tag, attributes);
        out.append("/>\n");
    }

    private void start(String tag, String[] attributes) {
        out.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            out.append(' ')
                    .append(attributes[i])
                    .append("=\"")
                    .append(Text.escape(attributes[i + 1]))
                    .append('"');
        }
    }

    void line(double x1, double y1, double x2, double y2, String color, double width) {
        element(
                "path",
                "d",
                "M" + number(x1) + " " + number(y1) + "L" + number(x2) + " " + number(y2),
                "stroke",
                color,
                "stroke-width",
                number(width));
    }

    void text(double x, double y, String anchor, String text, String... attributes) {
        open(
                "text",
                Stream.concat(Stream.of("x", number(x), "y", number(y), "text-anchor", anchor), Stream.of(attributes))
                        .toArray(String[]::new));
        out.append(Text.svg(text));
        close("text");
    }

    /** Draws something with a tooltip and, if {@code run} is given, a link to that run. */
    void target(@Nullable String run, String tooltip, Runnable content) {
        if (run == null) {
            open("g");
        } else {
            open("a", "href", "#run-" + run);
        }
        open("title");
        out.append(Text.escape(Text.plain(tooltip)));
        close("title");
        content.run();
        close(run == null ? "g" : "a");
    }

    String finish() {
        close("svg");
        return out.toString();
    }
}
