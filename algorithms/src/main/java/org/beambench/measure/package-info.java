/** The numbers that every run logs, and their names. This package is internal. */
@NullMarked
package org.beambench.measure;

import org.jspecify.annotations.NullMarked;
