/** Measures speed, as ratios within one run. This package is internal. */
@NullMarked
package org.beambench.benchmarks;

import org.jspecify.annotations.NullMarked;
