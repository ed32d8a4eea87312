/** Internal. Gradient descent on Tribuo's parameter and optimiser interfaces. */
@NullMarked
package org.beambench.training;

import org.jspecify.annotations.NullMarked;
