/** The built-in hardware. This package is internal. */
@NullMarked
package org.beambench.hardware;

import org.jspecify.annotations.NullMarked;
