/** Internal. Measures speed, as ratios within one run. */
@NullMarked
package org.beambench.benchmarks;

import org.jspecify.annotations.NullMarked;
