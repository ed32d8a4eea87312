/** Precoder files, and the names and scalings under which files and scripts hand over precoders. Internal. */
@NullMarked
package org.beambench.io.precoder;

import org.jspecify.annotations.NullMarked;
