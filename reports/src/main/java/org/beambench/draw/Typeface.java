package org.beambench.draw;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/**
 * Liberation Sans, which comes with PDFBox, so that no font of the machine is needed. Not for use by several threads.
 */
final class Typeface {
    final TrueTypeFont font;
    private final CmapLookup glyphs;

    Typeface() throws IOException {
        try (InputStream in = Objects.requireNonNull(
                Typeface.class.getResourceAsStream("/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"))) {
            font = new TTFParser().parse(new RandomAccessReadBuffer(in));
        }
        // Ligatures and the like cost more time than all the rest.
        font.setEnableGsub(false);
        glyphs = font.getUnicodeCmapLookup();
    }

    /** The text with a question mark for each character that the face lacks. */
    String printable(String text) {
        return text.replace('⊙', '×')
                .codePoints()
                .mapToObj(c -> glyphs.getGlyphId(c) == 0 || Character.isISOControl(c) ? "?" : Character.toString(c))
                .collect(Collectors.joining());
    }

    double width(Scene.Piece piece) throws IOException {
        double units = 0;
        for (int c : printable(piece.text()).codePoints().toArray()) {
            units += font.getAdvanceWidth(glyphs.getGlyphId(c));
        }
        return units * piece.size() / font.getUnitsPerEm();
    }

    /** Where each of a label's pieces starts, with y pointing up from its baseline. */
    List<AffineTransform> starts(Scene.Label label) throws IOException {
        double total = 0;
        for (Scene.Piece piece : label.pieces()) {
            total += width(piece);
        }
        List<AffineTransform> starts = new ArrayList<>();
        double x = -label.anchor() * total;
        for (Scene.Piece piece : label.pieces()) {
            AffineTransform start = new AffineTransform(label.place());
            start.translate(x, piece.drop());
            start.scale(1, -1);
            starts.add(start);
            x += width(piece);
        }
        return starts;
    }

    /** The letters' outlines, from the origin. */
    Shape outline(Scene.Piece piece) throws IOException {
        Path2D all = new Path2D.Double();
        AffineTransform pen = AffineTransform.getScaleInstance(
                piece.size() / font.getUnitsPerEm(), piece.size() / font.getUnitsPerEm());
        for (int c : printable(piece.text()).codePoints().toArray()) {
            GlyphData glyph = font.getGlyph().getGlyph(glyphs.getGlyphId(c));
            if (glyph != null) {
                all.append(glyph.getPath().getPathIterator(pen), false);
            }
            pen.translate(font.getAdvanceWidth(glyphs.getGlyphId(c)), 0);
        }
        return all;
    }
}
