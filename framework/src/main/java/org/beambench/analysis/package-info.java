/** Conclusions from logged runs, and checks of them. */
@NullMarked
package org.beambench.analysis;

import org.jspecify.annotations.NullMarked;
