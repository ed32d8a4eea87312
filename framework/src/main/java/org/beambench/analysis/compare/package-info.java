/** Sets a candidate's logged runs against a baseline's, point by point. This package is internal. */
@NullMarked
package org.beambench.analysis.compare;

import org.jspecify.annotations.NullMarked;
