/** The product's own JSON, CSV and hashes, and text that is safe to log or to type. This package is internal. */
@NullMarked
package org.beambench.support.text;

import org.jspecify.annotations.NullMarked;
