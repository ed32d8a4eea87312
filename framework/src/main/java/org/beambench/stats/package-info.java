/** Internal. Means, intervals and tests over channels. */
@NullMarked
package org.beambench.stats;

import org.jspecify.annotations.NullMarked;
