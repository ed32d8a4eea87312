package org.beambench.draw;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds an SVG document. Attributes are written as in {@code "x=? fill=none"}, where each question mark takes the next
 * value. Numbers are rounded to a tenth of a pixel, and all values and texts are escaped.
 */
final class Svg {
    static final String INK = "#1b1f24";
    static final String GRID = "#e3e6ea";
    static final double FONT_SIZE = 13;

    private final StringBuilder out = new StringBuilder();

    Svg(double width, double height, String description) {
        open(
                "svg",
                "xmlns=http://www.w3.org/2000/svg width=? height=? viewBox=?"
                        + " font-family=? font-size=? fill=? role=group aria-label=?",
                width,
                height,
                "0 0 " + number(width) + " " + number(height),
                "Helvetica, Arial, 'Liberation Sans', sans-serif",
                FONT_SIZE,
                INK,
                Text.plain(description));
        element("rect", "width=100% height=100% fill=#fff");
    }

    /** To a tenth of a pixel. */
    static String number(double value) {
        long tenths = Math.round(Math.abs(value) * 10);
        return (value < 0 && tenths > 0 ? "-" : "") + tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10);
    }

    void open(String tag, String attributes, Object... values) {
        start(tag, attributes, values);
        out.append('>');
    }

    void close(String tag) {
        out.append("</").append(tag).append(">\n");
    }

    void element(String tag, String attributes, Object... values) {
        start(tag, attributes, values);
        out.append("/>\n");
    }

    private void start(String tag, String attributes, Object[] values) {
        out.append('<').append(tag);
        int next = 0;
        for (String attribute : attributes.isEmpty() ? new String[0] : attributes.split(" ", -1)) {
            int start = attribute.indexOf('=') + 1;
            Object value = attribute.endsWith("=?") ? values[next++] : attribute.substring(start);
            String text = value instanceof Number number ? number(number.doubleValue()) : value.toString();
            out.append(' ')
                    .append(attribute, 0, start)
                    .append('"')
                    .append(Text.escape(text))
                    .append('"');
        }
    }

    void line(double x1, double y1, double x2, double y2, String color, double width) {
        element(
                "path",
                "d=? stroke=? stroke-width=?",
                "M" + number(x1) + " " + number(y1) + "L" + number(x2) + " " + number(y2),
                color,
                width);
    }

    void text(double x, double y, String anchor, String text) {
        text(x, y, anchor, text, "");
    }

    void text(double x, double y, String anchor, String text, String attributes, Object... values) {
        open(
                "text",
                ("x=? y=? text-anchor=? " + attributes).strip(),
                Stream.concat(Stream.of(x, y, anchor), Stream.of(values)).toArray());
        out.append(Text.svg(text));
        close("text");
    }

    /** Draws something with a tooltip and, if {@code run} is given, a link to that run. */
    void target(@Nullable String run, String tooltip, Runnable content) {
        if (run == null) {
            open("g", "");
        } else {
            open("a", "href=?", "#run-" + run);
        }
        open("title", "");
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
