/** Chooses between plain loops and their twins on the JDK's Vector API. This package is internal. */
@NullMarked
package org.beambench.simd;

import org.jspecify.annotations.NullMarked;
