/** Designs for delay lines: wideband beams, the score behind delays, and the published delay-phase precoding. */
@NullMarked
package org.beambench.delay;

import org.jspecify.annotations.NullMarked;
