/** Finds users' files by their hashes. The subpackages read and write them. All of this is internal. */
@NullMarked
package org.beambench.io;

import org.jspecify.annotations.NullMarked;
