/** The faults that reach a user as one line, and help with wording them. This package is internal. */
@NullMarked
package org.beambench.support.error;

import org.jspecify.annotations.NullMarked;
