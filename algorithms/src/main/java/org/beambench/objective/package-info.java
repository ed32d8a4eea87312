/** The built-in objectives. This package is internal. */
@NullMarked
package org.beambench.objective;

import org.jspecify.annotations.NullMarked;
