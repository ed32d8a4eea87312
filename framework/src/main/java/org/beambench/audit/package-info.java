/** Internal. Checks logged results, computes them again, and packs them for a reviewer. */
@NullMarked
package org.beambench.audit;

import org.jspecify.annotations.NullMarked;
