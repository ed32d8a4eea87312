/** Means, intervals and tests over channels. This package is internal. */
@NullMarked
package org.beambench.support.stats;

import org.jspecify.annotations.NullMarked;
