/** The built-in channel models. This package is internal. */
@NullMarked
package org.beambench.model;

import org.jspecify.annotations.NullMarked;
