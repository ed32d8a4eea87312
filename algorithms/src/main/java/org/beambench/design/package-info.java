/**
 * The built-in designs, by where they come from. This package itself holds what several of them share. All of this is
 * internal.
 */
@NullMarked
package org.beambench.design;

import org.jspecify.annotations.NullMarked;
