/** Builds the report from logged runs alone. The same store gives the same bytes. This package is internal. */
@NullMarked
package org.beambench.report;

import org.jspecify.annotations.NullMarked;
