/** Looks parts up by name. It lies below the public interface, which uses it too. This package is internal. */
@NullMarked
package org.beambench.catalog;

import org.jspecify.annotations.NullMarked;
