/** Tells which code a run depends on, so that an edit recomputes those runs and no others. This package is internal. */
@NullMarked
package org.beambench.engine.fingerprint;

import org.jspecify.annotations.NullMarked;
