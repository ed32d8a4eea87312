package org.beambench.draw;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Reads the commands of an SVG path that our drawings use. An arc is always a level half circle, as in a round marker.
 */
final class PathData {
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z]|-?(?:\\d+\\.?\\d*|\\.\\d+)");

    /** How far a cubic's control points stand out to make a quarter circle. */
    private static final double BULGE = 0.5523;

    private PathData() {}

    static Path2D parse(String data) {
        Deque<String> tokens =
                TOKEN.matcher(data).results().map(MatchResult::group).collect(Collectors.toCollection(ArrayDeque::new));
        DoubleSupplier next = () -> Double.parseDouble(tokens.remove());
        Path2D path = new Path2D.Double();
        char command = 'M';
        while (!tokens.isEmpty()) {
            if (Character.isLetter(tokens.element().charAt(0))) {
                command = tokens.remove().charAt(0);
            }
            Point2D at = Objects.requireNonNullElseGet(path.getCurrentPoint(), Point2D.Double::new);
            if (command == 'z') {
                path.closePath();
            } else if (!tokens.isEmpty()) {
                follow(command, next, at, path);
            }
            command = command == 'M' ? 'L' : command;
        }
        return path;
    }

    private static void follow(char command, DoubleSupplier next, Point2D at, Path2D path) {
        switch (command) {
            case 'M' -> path.moveTo(next.getAsDouble(), next.getAsDouble());
            case 'L' -> path.lineTo(next.getAsDouble(), next.getAsDouble());
            case 'l' -> path.lineTo(at.getX() + next.getAsDouble(), at.getY() + next.getAsDouble());
            case 'H' -> path.lineTo(next.getAsDouble(), at.getY());
            case 'h' -> path.lineTo(at.getX() + next.getAsDouble(), at.getY());
            case 'V' -> path.lineTo(at.getX(), next.getAsDouble());
            case 'v' -> path.lineTo(at.getX(), at.getY() + next.getAsDouble());
            case 'a' -> {
                double radius = DoubleStream.generate(next).limit(7).toArray()[5] / 2;
                double x = at.getX() + radius;
                double y = at.getY();
                path.curveTo(x - radius, y + BULGE * radius, x - BULGE * radius, y + radius, x, y + radius);
                path.curveTo(x + BULGE * radius, y + radius, x + radius, y + BULGE * radius, x + radius, y);
            }
            default -> throw new IllegalArgumentException("no drawing should use the path command " + command);
        }
    }
}
