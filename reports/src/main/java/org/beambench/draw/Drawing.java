package org.beambench.draw;

/** Something that can be put in a page and in a paper. */
public interface Drawing {
    /**
     * A whole SVG document.
     *
     * @param linked whether points link to their runs, which makes sense only within the page
     */
    String svg(boolean linked);

    /** LaTeX for {@code \input}, whose first line names the packages that it needs. */
    String latex();
}
