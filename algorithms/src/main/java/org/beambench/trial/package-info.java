/**
 * Finds the parts of a trial and puts them together, for the framework and for the contracts. This package is internal.
 */
@NullMarked
package org.beambench.trial;

import org.jspecify.annotations.NullMarked;
