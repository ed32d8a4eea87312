/** Internal. Decides what must be computed, runs it on all cores, and logs it to the store. */
@NullMarked
package org.beambench.plan;

import org.jspecify.annotations.NullMarked;
