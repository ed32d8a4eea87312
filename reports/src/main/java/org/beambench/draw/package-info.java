/**
 * Charts, tables and diagrams as SVG and as LaTeX.
 *
 * <p>The SVG is written directly, not by a plotting library: each point must link to its run, the bytes must be the
 * same on every machine so that an audit can compare them, and no font may be needed. This package is internal.
 */
@NullMarked
package org.beambench.draw;

import org.jspecify.annotations.NullMarked;
