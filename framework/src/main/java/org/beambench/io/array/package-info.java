/** What a file of arrays holds, whatever its format, and how arrays in it are picked by name. Internal. */
@NullMarked
package org.beambench.io.array;

import org.jspecify.annotations.NullMarked;
