/** What the designs for delay lines share: wideband beams, and the score behind delays. */
@NullMarked
package org.beambench.delay;

import org.jspecify.annotations.NullMarked;
