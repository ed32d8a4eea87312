/** Conclusions from logged runs, and checks of them. All of this is internal. */
@NullMarked
package org.beambench.analysis;

import org.jspecify.annotations.NullMarked;
