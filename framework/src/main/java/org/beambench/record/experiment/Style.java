package org.beambench.record.experiment;

import org.beambench.InvalidSettingException;
import org.jspecify.annotations.Nullable;

/**
 * How a series looks. The report chooses a colour and a marker where none is given.
 *
 * @param label its name in legends
 * @param color as {@code #RRGGBB}
 * @param marker the shape of its points
 * @param dashed whether its line is broken
 * @param note a remark for tables, such as a complexity formula
 */
public record Style(
        String label,
        @Nullable String color,
        @Nullable Marker marker,
        boolean dashed,
        @Nullable String note) {
    /** The shapes of points. */
    public enum Marker {
        CIRCLE,
        SQUARE,
        TRIANGLE,
        DIAMOND,
        TRIANGLE_DOWN,
        PENTAGON,
        PLUS,
        CROSS,
        STAR,
        NONE
    }

    /** Checks the colour, which goes into SVG and LaTeX as it is. */
    public Style {
        if (color != null && !color.matches("#[0-9A-Fa-f]{6}")) {
            throw new InvalidSettingException("color", "must look like \"#0072B2\", with the quotes");
        }
    }
}
