/**
 * Internal. Turns a job into numbers, as a pure function: nothing here reads or writes the store. The code fingerprint
 * covers this package, {@code config}, {@code files} and the algorithms.
 */
@NullMarked
package org.beambench.compute;

import org.jspecify.annotations.NullMarked;
