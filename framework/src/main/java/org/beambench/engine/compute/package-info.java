/** Turns a job into numbers, as a pure function: nothing here reads or writes the store. This package is internal. */
@NullMarked
package org.beambench.engine.compute;

import org.jspecify.annotations.NullMarked;
