package org.beambench.record.experiment;

import java.util.List;
import org.beambench.InvalidSettingException;
import org.jspecify.annotations.Nullable;

/**
 * A block diagram, in pixels from the top left.
 *
 * @param width of the canvas
 * @param height of the canvas
 * @param boxes drawn in order
 * @param arrows each a list x1, y1, x2, y2 and so on, with the head at the last point
 */
public record Diagram(int width, int height, List<Box> boxes, List<List<Double>> arrows) {
    /** How a box is drawn. */
    public enum Look {
        /** A fixed operation. */
        PLAIN,
        /** An operation with learned weights. */
        LEARNED,
        /** An operation of the sub-connected designs. */
        MASK,
        /** Text alone. */
        TEXT,
        /** A bold heading that starts at x. */
        HEADING
    }

    /**
     * A box.
     *
     * @param x its centre
     * @param y its centre
     * @param w its width, if it has a frame
     * @param text its lines
     * @param look how it is drawn
     */
    public record Box(double x, double y, @Nullable Double w, String text, Look look) {}

    /** Checks that arrows are made of whole points. */
    public Diagram {
        if (arrows.stream().anyMatch(arrow -> arrow.size() < 4 || arrow.size() % 2 != 0)) {
            throw new InvalidSettingException("arrows", "must each list two or more points, as x1, y1, x2, y2");
        }
    }
}
