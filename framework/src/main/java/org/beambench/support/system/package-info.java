/** Care for the heap and the disk: what fits, and files that survive a kill. This package is internal. */
@NullMarked
package org.beambench.support.system;

import org.jspecify.annotations.NullMarked;
