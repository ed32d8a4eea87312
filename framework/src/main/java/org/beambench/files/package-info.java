/** Internal. Reads and writes users' files. */
@NullMarked
package org.beambench.files;

import org.jspecify.annotations.NullMarked;
