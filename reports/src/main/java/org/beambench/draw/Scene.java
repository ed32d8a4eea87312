package org.beambench.draw;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * A drawing as plain shapes and lines of text, for the formats other than SVG. It is read from the drawing's own SVG,
 * so all formats show the same. It knows only what {@link Svg} writes.
 *
 * @param width in SVG's pixels, with y pointing down
 * @param height the same
 * @param marks from the bottom up
 */
record Scene(double width, double height, List<Mark> marks) {
    /** Something on the page. */
    sealed interface Mark permits Outline, Label {}

    /**
     * A filled or stroked shape.
     *
     * @param dashes the lengths of dashes and gaps, or none
     * @param clip the area outside which nothing shows
     */
    record Outline(
            Shape shape,
            @Nullable Color fill,
            @Nullable Color stroke,
            float strokeWidth,
            float[] dashes,
            Rectangle2D clip)
            implements Mark {}

    /**
     * A line of text.
     *
     * @param place from its baseline's anchor to the page
     * @param anchor 0 if it starts there, 0.5 if it is centred, and 1 if it ends there
     */
    record Label(AffineTransform place, double anchor, Color color, boolean bold, List<Piece> pieces) implements Mark {}

    /** Text of one size, at a distance below the baseline. */
    record Piece(String text, double size, double drop) {}

    /** The SVG leaves room for a wider face than ours, so text can be larger, which helps at a column's width. */
    private static final double TEXT_SCALE = 1.12;

    private static final Pattern TRANSFORM = Pattern.compile("(translate|rotate)\\(([^)]*)\\)");

    static Scene of(String svg) {
        try {
            XMLStreamReader xml = XMLInputFactory.newDefaultFactory().createXMLStreamReader(new StringReader(svg));
            xml.nextTag();
            Rectangle2D page = new Rectangle2D.Double(0, 0, number(xml, "width", 0), number(xml, "height", 0));
            Rectangle2D clip = page;
            List<Mark> marks = new ArrayList<>();
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.END_ELEMENT
                        && xml.getLocalName().equals("svg")) {
                    clip = page;
                } else if (event == XMLStreamConstants.START_ELEMENT) {
                    switch (xml.getLocalName()) {
                        case "svg" -> clip = box(xml, page);
                        case "text" -> marks.add(label(xml));
                        case "rect", "path", "polyline", "polygon" -> marks.add(outline(xml, page, clip));
                        default -> {}
                    }
                }
            }
            return new Scene(page.getWidth(), page.getHeight(), marks);
        } catch (XMLStreamException e) {
            throw new IllegalStateException("a drawing is not valid SVG", e);
        }
    }

    private static String text(XMLStreamReader xml, String attribute, String otherwise) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, attribute), otherwise);
    }

    private static double number(XMLStreamReader xml, String attribute, double otherwise) {
        return Double.parseDouble(text(xml, attribute, "" + otherwise));
    }

    private static Rectangle2D box(XMLStreamReader xml, Rectangle2D page) {
        return text(xml, "width", "").endsWith("%")
                ? page
                : new Rectangle2D.Double(
                        number(xml, "x", 0), number(xml, "y", 0), number(xml, "width", 0), number(xml, "height", 0));
    }

    private static AffineTransform transform(XMLStreamReader xml) {
        AffineTransform transform = new AffineTransform();
        for (Matcher step = TRANSFORM.matcher(text(xml, "transform", "")); step.find(); ) {
            double[] values = Arrays.stream(step.group(2).split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (step.group(1).equals("rotate")) {
                double angle = Math.toRadians(values[0]);
                transform.concatenate(new AffineTransform(
                        StrictMath.cos(angle),
                        StrictMath.sin(angle),
                        -StrictMath.sin(angle),
                        StrictMath.cos(angle),
                        0,
                        0));
            } else {
                transform.translate(values[0], values[1]);
            }
        }
        return transform;
    }

    private static @Nullable Color color(String text, double opacity) {
        return text.equals("none")
                ? null
                : new Color(
                        (int) Math.round(255 * opacity) << 24
                                | Integer.parseInt(text.equals("#fff") ? "ffffff" : text.substring(1), 16),
                        true);
    }

    private static Outline outline(XMLStreamReader xml, Rectangle2D page, Rectangle2D clip) {
        Shape shape;
        if (xml.getLocalName().equals("rect")) {
            Rectangle2D box = box(xml, page);
            double arc = 2 * number(xml, "rx", 0);
            shape = arc == 0
                    ? box
                    : new RoundRectangle2D.Double(box.getX(), box.getY(), box.getWidth(), box.getHeight(), arc, arc);
        } else {
            shape = PathData.parse(text(
                    xml,
                    "d",
                    "M" + text(xml, "points", "") + (xml.getLocalName().equals("polygon") ? "z" : "")));
        }
        double opacity = number(xml, "opacity", 1);
        String[] dashes = text(xml, "stroke-dasharray", "none").split(" ", -1);
        return new Outline(
                new Path2D.Double(shape, transform(xml)),
                color(text(xml, "fill", Svg.INK), opacity),
                color(text(xml, "stroke", "none"), opacity),
                (float) number(xml, "stroke-width", 1),
                dashes.length < 2
                        ? new float[0]
                        : new float[] {Float.parseFloat(dashes[0]), Float.parseFloat(dashes[1])},
                clip);
    }

    private static Label label(XMLStreamReader xml) throws XMLStreamException {
        AffineTransform place = transform(xml);
        place.translate(number(xml, "x", 0), number(xml, "y", 0));
        double size = TEXT_SCALE * number(xml, "font-size", Svg.FONT_SIZE);
        Label label = new Label(
                place,
                List.of("start", "middle", "end").indexOf(text(xml, "text-anchor", "start")) / 2.0,
                Objects.requireNonNull(color(text(xml, "fill", Svg.INK), 1)),
                text(xml, "font-weight", "").equals("bold"),
                new ArrayList<>());
        double drop = 0;
        double share = 1;
        while (xml.next() != XMLStreamConstants.END_ELEMENT
                || !xml.getLocalName().equals("text")) {
            if (xml.isCharacters()) {
                label.pieces.add(new Piece(xml.getText().replaceAll("[\\u200B\\n]", ""), share * size, drop));
            } else {
                drop += xml.isStartElement() ? number(xml, "dy", 0) : 0;
                share = xml.isStartElement() && text(xml, "font-size", "").endsWith("%") ? 0.75 : 1;
            }
        }
        return label;
    }
}
