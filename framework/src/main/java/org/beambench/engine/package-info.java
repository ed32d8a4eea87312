/**
 * Turns experiments into runs: what to reuse, in which order to work, and the computing itself. All of this is
 * internal.
 */
@NullMarked
package org.beambench.engine;

import org.jspecify.annotations.NullMarked;
