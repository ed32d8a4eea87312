/** Reads and writes users' files. This package is internal. */
@NullMarked
package org.beambench.files;

import org.jspecify.annotations.NullMarked;
