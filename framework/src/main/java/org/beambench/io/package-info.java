/** Reads and writes users' files. This package is internal. */
@NullMarked
package org.beambench.io;

import org.jspecify.annotations.NullMarked;
