package org.beambench.draw;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;

/**
 * Writes a scene as a vector PDF with its TrueType font embedded. A chart is as wide as a column of IEEE's, 3.5 inches.
 */
final class Pdf {
    private static final double POINTS_A_PIXEL = 252.0 / 480;

    private Pdf() {}

    static byte[] of(Scene scene, Typeface face) throws IOException {
        try (PDDocument document = new PDDocument()) {
            // The id would otherwise come from the clock.
            document.setDocumentId(0L);
            PDPage page = new PDPage(new PDRectangle(
                    (float) (scene.width() * POINTS_A_PIXEL), (float) (scene.height() * POINTS_A_PIXEL)));
            document.addPage(page);
            PDType0Font font = PDType0Font.load(document, face.font, true);
            try (PDPageContentStream out = new PDPageContentStream(document, page)) {
                out.transform(new Matrix(new AffineTransform(
                        POINTS_A_PIXEL, 0, 0, -POINTS_A_PIXEL, 0, scene.height() * POINTS_A_PIXEL)));
                out.setLineJoinStyle(1);
                for (Scene.Mark mark : scene.marks()) {
                    out.saveGraphicsState();
                    if (mark instanceof Scene.Outline outline) {
                        draw(out, outline);
                    } else {
                        write(out, (Scene.Label) mark, face, font);
                    }
                    out.restoreGraphicsState();
                }
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes, CompressParameters.NO_COMPRESSION);
            return bytes.toByteArray();
        }
    }

    private static void draw(PDPageContentStream out, Scene.Outline outline) throws IOException {
        trace(out, outline.clip());
        out.clip();
        Color fill = outline.fill();
        Color stroke = outline.stroke();
        Color any = Objects.requireNonNullElse(stroke, Objects.requireNonNullElse(fill, Color.WHITE));
        if (any.getAlpha() < 255) {
            PDExtendedGraphicsState state = new PDExtendedGraphicsState();
            state.setStrokingAlphaConstant(any.getAlpha() / 255f);
            state.setNonStrokingAlphaConstant(any.getAlpha() / 255f);
            out.setGraphicsStateParameters(state);
        }
        out.setNonStrokingColor(Objects.requireNonNullElse(fill, any));
        out.setStrokingColor(any);
        out.setLineWidth(outline.strokeWidth());
        out.setLineDashPattern(outline.dashes(), 0);
        trace(out, outline.shape());
        if (stroke == null) {
            out.fill();
        } else if (fill == null) {
            out.stroke();
        } else {
            out.fillAndStroke();
        }
    }

    private static void trace(PDPageContentStream out, Shape shape) throws IOException {
        float[] at = new float[6];
        for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
            switch (path.currentSegment(at)) {
                case PathIterator.SEG_MOVETO -> out.moveTo(at[0], at[1]);
                case PathIterator.SEG_LINETO -> out.lineTo(at[0], at[1]);
                case PathIterator.SEG_CUBICTO -> out.curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
                default -> out.closePath();
            }
        }
    }

    private static void write(PDPageContentStream out, Scene.Label label, Typeface face, PDType0Font font)
            throws IOException {
        out.setNonStrokingColor(label.color());
        out.setStrokingColor(label.color());
        out.setLineWidth(Renditions.BOLDNESS);
        out.beginText();
        out.setRenderingMode(label.bold() ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
        List<AffineTransform> starts = face.starts(label);
        for (int i = 0; i < starts.size(); i++) {
            out.setFont(font, (float) label.pieces().get(i).size());
            out.setTextMatrix(new Matrix(starts.get(i)));
            out.showText(face.printable(label.pieces().get(i).text()));
        }
        out.endText();
    }
}
