/** Gradient descent on Tribuo's parameter and optimiser interfaces. This package is internal. */
@NullMarked
package org.beambench.training;

import org.jspecify.annotations.NullMarked;
