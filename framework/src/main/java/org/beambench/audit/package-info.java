/** Checks logged results, computes them again, and packs them for a reviewer. This package is internal. */
@NullMarked
package org.beambench.audit;

import org.jspecify.annotations.NullMarked;
