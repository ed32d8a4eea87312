package org.beambench.draw;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Paints a scene as a PNG, at 300 dots an inch of a column's width. */
final class Png {
    private static final double DOTS_A_PIXEL = 1050.0 / 480;

    /** A table of many rows is painted smaller, so that it fits a small heap. */
    private static final double MAX_DOTS = 2.5e6;

    private Png() {}

    static byte[] of(Scene scene, Typeface face) throws IOException {
        double scale = Math.min(DOTS_A_PIXEL, Math.sqrt(MAX_DOTS / scene.width() / scene.height()));
        BufferedImage image = new BufferedImage(
                Math.max(1, (int) (scene.width() * scale)),
                Math.max(1, (int) (scene.height() * scale)),
                BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D out = image.createGraphics();
        out.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        out.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        out.scale(scale, scale);
        for (Scene.Mark mark : scene.marks()) {
            if (mark instanceof Scene.Outline outline) {
                draw(out, outline);
            } else {
                write(out, (Scene.Label) mark, face);
            }
        }
        out.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", stream);
        }
        return bytes.toByteArray();
    }

    private static void draw(Graphics2D out, Scene.Outline outline) {
        out.setClip(outline.clip());
        if (outline.fill() != null) {
            out.setColor(outline.fill());
            out.fill(outline.shape());
        }
        if (outline.stroke() != null) {
            out.setColor(outline.stroke());
            out.setStroke(new BasicStroke(
                    outline.strokeWidth(),
                    BasicStroke.CAP_BUTT,
                    BasicStroke.JOIN_ROUND,
                    4,
                    outline.dashes().length == 0 ? null : outline.dashes(),
                    0));
            out.draw(outline.shape());
        }
    }

    private static void write(Graphics2D out, Scene.Label label, Typeface face) throws IOException {
        out.setClip(null);
        out.setColor(label.color());
        out.setStroke(new BasicStroke(Renditions.BOLDNESS));
        List<AffineTransform> starts = face.starts(label);
        for (int i = 0; i < starts.size(); i++) {
            Shape letters = starts.get(i)
                    .createTransformedShape(face.outline(label.pieces().get(i)));
            out.fill(letters);
            if (label.bold()) {
                out.draw(letters);
            }
        }
    }
}
