package org.beambench.draw;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns drawings' SVGs into PDFs and PNGs. Not for use by several threads. */
public final class Renditions {
    /** The endings of their files. */
    public static final List<String> FORMATS = List.of("pdf", "png");

    /** The face has no bold form, so bold letters get an outline this wide. */
    static final float BOLDNESS = 0.5f;

    private @Nullable Typeface face;

    /** Whether they are drawn: the runtime can draw, and they were not {@link #switchedOff}. */
    public static boolean available() {
        return !switchedOff() && ModuleLayer.boot().findModule("java.desktop").isPresent();
    }

    /** Whether the user did without them, to save time, with {@code -Dbeambench.pictures=false}. */
    public static boolean switchedOff() {
        return "false".equals(System.getProperty("beambench.pictures"));
    }

    public byte[] render(String svg, String format) {
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        try {
            if (face == null) {
                face = new Typeface();
            }
            return format.equals("pdf") ? Pdf.of(Scene.of(svg), face) : Png.of(Scene.of(svg), face);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
