/** The checks that every algorithm must pass, for use in any test framework. */
@NullMarked
package org.beambench.contract;

import org.jspecify.annotations.NullMarked;
