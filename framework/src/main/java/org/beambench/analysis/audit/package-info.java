/** Checks logged results, computes them again, and packs them for a reviewer. This package is internal. */
@NullMarked
package org.beambench.analysis.audit;

import org.jspecify.annotations.NullMarked;
