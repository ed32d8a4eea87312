/** Decides what must be computed, runs it on all cores, and logs it to the store. This package is internal. */
@NullMarked
package org.beambench.engine.plan;

import org.jspecify.annotations.NullMarked;
