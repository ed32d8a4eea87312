/** What ManNet and the baselines both use. This package is internal. */
@NullMarked
package org.beambench.shared;

import org.jspecify.annotations.NullMarked;
